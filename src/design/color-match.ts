import { type Color, colorDistance, hexOf } from "./color.js";
import { type ColorRole, isPaletteName, roleOfName, widgetOf, wordsOf } from "./names.js";

/** A colour that code could name instead of spelling it out. */
export interface ColorChoice {
  name: string;
  color: Color;
  hex: string;
  /** The `name` of the choice that it only points at. */
  aliasOf?: string;
}

export type ColorMatch<T> =
  | { kind: "exact"; choice: T }
  /** Several have the value and fit the role, or those that have the value are for something else. */
  | { kind: "ambiguous" | "other-role"; choices: T[] }
  | { kind: "near"; choice: T; distance: number };

function narrowed<T>(list: T[], keep: (item: T) => boolean): T[] {
  const kept = list.filter(keep);
  return kept.length > 0 ? kept : list;
}

function fitsRole(name: string, role: ColorRole | undefined): boolean {
  const own = roleOfName(name);
  return own === undefined || own === role || (own === "border" && role === "ring");
}

/** The token for a colour in a role. Undefined only when there is nothing to choose from. */
export function matchColor<T extends ColorChoice>(
  color: Color,
  role: ColorRole | undefined,
  choices: readonly T[],
): ColorMatch<T> | undefined {
  const hex = hexOf(color);
  const equal = choices.filter((choice) => choice.hex === hex);
  if (equal.length === 0)
    return nearestOf(
      color,
      narrowed([...choices], ({ name }) => fitsRole(name, role) && !widgetOf(name)),
    );

  const fitting = equal.filter(({ name }) => fitsRole(name, role));
  if (fitting.length === 0) return { kind: "other-role", choices: equal };
  let best = narrowed(fitting, ({ name }) => !widgetOf(name));
  best = narrowed(best, ({ name }) => !isPaletteName(name));
  // `$link-color: $primary` and `--card-foreground` are narrower uses of `$primary` and `--foreground`.
  const names = new Set(best.map(({ name }) => name));
  best = narrowed(best, ({ aliasOf }) => aliasOf === undefined || !names.has(aliasOf));
  best = narrowed(
    best,
    ({ name }) => role !== undefined && roleOfName(name) === role && !isQualified(name, best),
  );
  const general = best;
  best = narrowed(best, (choice) => !general.some((other) => isNarrower(choice.name, other.name)));
  const [choice] = best;
  return choice && best.length === 1 ? { kind: "exact", choice } : { kind: "ambiguous", choices: best };
}

/** `--hover-bg` has the role of a background, but `--primary` with the same value is no worse a guess. */
function isQualified(name: string, others: readonly ColorChoice[]): boolean {
  const extra = wordsOf(name).filter((word) => !/^colou?rs?$/.test(word) && roleOfName(word) === undefined);
  return extra.length > 0 && others.some((other) => roleOfName(other.name) === undefined);
}

function isNarrower(name: string, than: string): boolean {
  const [words, others] = [wordsOf(name), wordsOf(than)];
  return words.length > others.length && others.every((word) => words.includes(word));
}

function nearestOf<T extends ColorChoice>(color: Color, choices: readonly T[]): ColorMatch<T> | undefined {
  let best: { kind: "near"; choice: T; distance: number } | undefined;
  for (const choice of narrowed([...choices], (each) => (each.color.alpha ?? 1) === 1)) {
    const distance = colorDistance(color, choice.color);
    const isTie = best && distance === best.distance && choice.name.length < best.choice.name.length;
    if (!best || distance < best.distance || isTie) best = { kind: "near", choice, distance };
  }
  return best;
}
