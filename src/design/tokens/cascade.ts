import { DEFAULT_THEME } from "../types.js";
import type { Definition } from "./definition.js";

/** Which of a name's definitions counts in each theme. */
export class Cascade {
  private readonly byName = new Map<string, Definition[]>();
  private readonly winners = new Map<string, Map<string, Definition>>();
  private readonly varying = new Set<string>();

  constructor(definitions: readonly Definition[]) {
    for (const definition of definitions) {
      const key = keyOf(definition.name);
      const all = this.byName.get(key) ?? [];
      all.push(definition);
      this.byName.set(key, all);
      if (!definition.isConditional) this.enter(key, definition);
    }
    for (const [key, all] of this.byName) {
      const winner = this.winner(key);
      const isRival = (other: Definition): boolean =>
        (other.isConditional === true || other.scope !== winner?.scope) && other.raw !== winner?.raw;
      if (all.some((other) => other.theme === DEFAULT_THEME && isRival(other))) this.varying.add(key);
    }
  }

  /** For each name that is a token, its winning definitions by theme. */
  tokens(): IterableIterator<ReadonlyMap<string, Definition>> {
    return this.winners.values();
  }

  all(name: string): readonly Definition[] {
    return this.byName.get(keyOf(name)) ?? [];
  }

  /** A theme falls back on the default one; `blue-dark` on `blue` and `dark` first. */
  winner(name: string, theme = DEFAULT_THEME): Definition | undefined {
    const themes = this.winners.get(keyOf(name));
    const [, palette = theme, mode = theme] = /^(.+)-(dark|light)$/.exec(theme) ?? [];
    return themes?.get(theme) ?? themes?.get(palette) ?? themes?.get(mode) ?? themes?.get(DEFAULT_THEME);
  }

  varies(name: string): boolean {
    return this.varying.has(keyOf(name));
  }

  private enter(key: string, definition: Definition): void {
    const themes = this.winners.get(key) ?? new Map<string, Definition>();
    this.winners.set(key, themes);
    const earlier = themes.get(definition.theme);
    if (earlier && earlier.raw !== "null") {
      if (definition.isFallback || (definition.rank ?? 0) < (earlier.rank ?? 0)) return;
      if (isSelfReference(definition) && definition.themeBlock) return;
      // Sass reads a variable as it stands at that line, and two modules may each have one of a name.
      const isOrdered = definition.format === "css" || definition.format === "less";
      const differs = (earlier.css ?? earlier.raw) !== (definition.css ?? definition.raw);
      if (!isOrdered && differs && definition.theme === DEFAULT_THEME) this.varying.add(key);
    }
    themes.set(definition.theme, definition);
  }
}

export function isSelfReference({ name, raw }: Definition): boolean {
  return raw.includes(`var(${name})`) || raw.includes(`var(${name},`);
}

/** To Sass, `-` and `_` are one letter, and a key is the same with or without quotes. */
function keyOf(name: string): string {
  if (name.startsWith("map-get(")) return name.replace(/[\s"']/g, "");
  return name.startsWith("$") ? name.replaceAll("_", "-") : name;
}
