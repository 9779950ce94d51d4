import { DEFAULT_THEME, type Location, type ScaleKind, type ScaleStep, type TokenKind } from "../types.js";
import { type Definition, deprecationIn } from "./definition.js";
import { is, type Member, memberOf, type StaticValue, textOf } from "./static-value.js";
import { SCALE_KINDS, scalesChangedBy } from "./tailwind-defaults.js";

const MAX_PRESETS = 20;
const MAX_DEPTH = 6;
const MAX_MEMBERS = 20_000;

const SECTIONS: Record<string, { kind: TokenKind; only?: ScaleStep["only"] }> = {
  colors: { kind: "color" },
  textColor: { kind: "color", only: "text" },
  backgroundColor: { kind: "color", only: "bg" },
  borderColor: { kind: "color", only: "border" },
  spacing: { kind: "spacing" },
  borderRadius: { kind: "radius" },
  fontSize: { kind: "font-size" },
  fontWeight: { kind: "font-weight" },
  lineHeight: { kind: "line-height" },
  fontFamily: { kind: "font-family" },
  letterSpacing: { kind: "letter-spacing" },
  boxShadow: { kind: "shadow" },
  transitionDuration: { kind: "duration" },
  transitionTimingFunction: { kind: "easing" },
  animation: { kind: "animation" },
  zIndex: { kind: "z-index" },
  screens: { kind: "breakpoint" },
};
/** These take the spacing scale unless they are set, and then `p-4` may not be its step 4. */
const SPACING_USERS = ["padding", "margin", "gap", "space", "width", "height"];

export interface ConfiguredStep extends Pick<ScaleStep, "key" | "only" | "lineHeight"> {
  definition: Definition;
}

export interface TailwindConfig extends Location {
  prefix: string;
  darkMode?: "class" | "media";
  steps: ConfiguredStep[];
  /** Scales that have none of Tailwind's own steps. */
  replaced: Set<ScaleKind>;
  uncertain: Set<ScaleKind>;
}

/** A Tailwind 3 config, from the value that its file exports. */
export function readTailwindConfig(exported: StaticValue, path: string): TailwindConfig {
  const config: TailwindConfig = {
    path,
    line: 1,
    prefix: "",
    steps: [],
    replaced: new Set(),
    uncertain: new Set(),
  };
  const layers = layersOf(exported, config.uncertain);
  const setting = (key: string): StaticValue | undefined =>
    layers.map((layer) => memberOf(layer, key)).findLast((value) => value !== undefined);

  const [prefix, darkMode] = [setting("prefix"), setting("darkMode")];
  if (typeof prefix === "string") config.prefix = prefix;
  else if (prefix !== undefined) for (const kind of SCALE_KINDS) config.uncertain.add(kind);
  const strategy = is(darkMode, "list") ? darkMode.items[0] : darkMode;
  if (typeof strategy === "string") config.darkMode = strategy === "media" ? "media" : "class";

  const themes = layers.map((layer) => shown(layer, "theme"));
  const extensions = themes.map((theme) => shown(theme, "extend"));
  for (const [section, { kind, only }] of Object.entries(SECTIONS)) {
    const scale = SCALE_KINDS.find((one) => one === kind);
    const base = themes.map((theme) => shown(theme, section)).findLast((value) => value !== undefined);
    const steps = new Map<string, ConfiguredStep>();
    const parts = [base, ...extensions.map((extension) => shown(extension, section))];
    const isRead = parts.map((part) => part === undefined || flatten(part, section, steps)).every(Boolean);
    for (const step of steps.values()) config.steps.push({ ...step, only });
    // A section of its own takes that utility away from `colors`.
    if (scale && (!isRead || (only && base !== undefined))) config.uncertain.add(scale);
    if (scale && is(base, "object") && !only) config.replaced.add(scale);
  }
  if (SPACING_USERS.some((section) => changesSpacing(themes, extensions, section)))
    config.uncertain.add("spacing");
  return config;
}

/** Like `memberOf`, but what is written shows even where a later spread may replace it. */
function shown(value: StaticValue | undefined, key: string): StaticValue | undefined {
  return (is(value, "object") ? value.members.get(key)?.value : undefined) ?? memberOf(value, key);
}

function changesSpacing(
  themes: (StaticValue | undefined)[],
  extensions: (StaticValue | undefined)[],
  section: string,
): boolean {
  const redefines = (value: StaticValue | undefined): boolean =>
    is(value, "object") &&
    [...value.members].some(
      ([key, step]) =>
        /^[\d.]+$/.test(key) &&
        textOf(step.value) !== `${Number(key) / 4}rem` &&
        textOf(step.value) !== `${Number(key) * 4}px` &&
        Number(key) <= 96,
    );
  return (
    themes.some((theme) => memberOf(theme, section) !== undefined) ||
    extensions.some((extension) => redefines(memberOf(extension, section)))
  );
}

/** The config and its presets, weakest first. */
function layersOf(exported: StaticValue, uncertain: Set<ScaleKind>): StaticValue[] {
  const layers: StaticValue[] = [];
  const doubt = (kinds: readonly ScaleKind[]): void => kinds.forEach((kind) => uncertain.add(kind));
  const pending = [exported];
  for (let count = 0, next; (next = pending.pop()) !== undefined; count++) {
    const wrapped = is(next, "unknown") ? next.call?.args[0] : undefined;
    if (!is(next, "object") || next.isOpen || count > MAX_PRESETS) doubt(SCALE_KINDS);
    if (count > MAX_PRESETS) break;
    if (is(wrapped, "object")) pending.push(wrapped);
    if (!is(next, "object")) continue;
    layers.unshift(next);
    const [presets, plugins] = [shown(next, "presets"), shown(next, "plugins")];
    // An empty list of presets switches Tailwind's defaults off.
    if (presets !== undefined && !(is(presets, "list") && presets.items.length > 0)) doubt(SCALE_KINDS);
    if (is(presets, "list")) pending.push(...presets.items);
    for (const plugin of is(plugins, "list") ? plugins.items : plugins === undefined ? [] : [plugins]) {
      if (is(plugin, "function")) continue;
      const { source, call } = is(plugin, "unknown") ? plugin : { source: undefined, call: undefined };
      if (!/^tailwindcss\/plugin/.test(source ?? "")) doubt(scalesChangedBy(source));
      else if (call?.args[1] !== undefined) pending.push(call.args[1]);
    }
  }
  return layers;
}

/** Adds a section's steps, and tells whether all of it could be read. */
function flatten(value: StaticValue, section: string, steps: Map<string, ConfiguredStep>): boolean {
  let visited = 0;
  const walk = (group: StaticValue, keys: string[]): boolean => {
    if (!is(group, "object") || keys.length > MAX_DEPTH || (visited += group.members.size) > MAX_MEMBERS) {
      return false;
    }
    const results = [...group.members].map(([key, member]) => {
      if (is(member.value, "object")) return walk(member.value, [...keys, key]);
      const step = stepOf(member, section, [...keys, key]);
      steps.set(step.key, step);
      return true;
    });
    return !group.isOpen && results.every(Boolean);
  };
  return walk(value, []);
}

function stepOf(member: Member, section: string, keys: string[]): ConfiguredStep {
  const { value, path, line, source, comment, isUnsure } = member;
  const [size, extra] = section === "fontSize" && is(value, "list") ? value.items : [value];
  const text = textOf(size);
  const lineHeight = textOf(is(extra, "object") ? memberOf(extra, "lineHeight") : extra);
  return {
    key: keys.filter((key) => key !== "DEFAULT").join("-"),
    ...(lineHeight !== undefined && { lineHeight }),
    definition: {
      name: [section, ...(keys.length > 1 && keys.at(-1) === "DEFAULT" ? keys.slice(0, -1) : keys)].join("."),
      format: "tailwind",
      theme: DEFAULT_THEME,
      kind: SECTIONS[section]?.kind,
      raw: text ?? source.replace(/\s+/g, " "),
      isOpaque: text === undefined || isUnsure,
      deprecated: deprecationIn(comment),
      path,
      line,
    },
  };
}
