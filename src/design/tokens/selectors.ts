import { DEFAULT_THEME, type Theme } from "../types.js";
import { splitList } from "./lists.js";

const MAX_SELECTORS = 32;
const MAX_SELECTOR_LENGTH = 300;
const PART = /\[[^\]]*\]|::?[\w-]+(?:\([^)]*\))?|[.#]?[\w-]+|[^\s>]/g;
const ROOT = /^(?::root|:host|html|\*|::?(?:before|after|backdrop))$/;
const BELOW_ROOT = /^(?:body|#(?:app|root|__next|__nuxt))$/;
const MODE_CLASS =
  /^\.(?:is-|(?:\w+-+)?(?:theme|mode|scheme)[-_]*)?(dark|light)(?:[-_]*(?:theme|mode|scheme))?$/i;
const PALETTE_CLASS = /^\.(?:theme-+([\w-]+)|([\w-]+)-theme)$/;
/** Classes such as `.theme-toggle`, which name a part of the page. */
const NO_PALETTE =
  /(?:^|-)(?:container|wrapper|root|provider|toggle|switch(?:er)?|picker|select(?:or)?|preview|button|card|editor|app)$/;
const ROOT_MODE = /^(?::root|html|body)\.(black|dim|dimmed|sepia|oled|night|midnight|(?:high-)?contrast)$/;
const THEME_ATTRIBUTE = /^\[([\w-]+)\s*(?:[~*|^$]?=\s*["']?([\w -]*)["']?)?\s*\]$/;

/** What one selector means for the custom properties under it. */
export interface Placement {
  /** `DEFAULT_THEME` when it names none. */
  theme: string;
  strategy?: Theme["strategy"];
  /** `local` is one component or state; `scope` is a lone class, which may hold the whole app. */
  reach: "root" | "scope" | "local";
  scope?: string;
  /** `body` wins over `:root` for all that is drawn, and `:root` over `html`. */
  weight: number;
  selector: string;
}

/** A nested selector list, written out. */
export function nestSelectors(parents: readonly string[], list: string): string[] {
  const own = splitList(list.replace(/\s+/g, " ")).slice(0, MAX_SELECTORS);
  const nested = parents.flatMap((parent) =>
    own.map((child) => (child.includes("&") ? child.split("&").join(parent) : `${parent} ${child}`)),
  );
  return (parents.length > 0 ? nested : own)
    .slice(0, MAX_SELECTORS)
    .map((selector) => selector.slice(0, MAX_SELECTOR_LENGTH));
}

/** `named` is the selector of each theme that the spec names; with any, no other is a theme. */
export function placementsOf(selector: string, named: Readonly<Record<string, string>>): Placement[] {
  const alternatives = /^:(?:is|where)\(([^()]*)\)$/.exec(selector)?.[1];
  return (alternatives ? splitList(alternatives) : [selector]).map((one) => placementOf(one, named));
}

export function isSameCondition(a: string, b: string): boolean {
  const bare = (text: string): string => text.replace(/^@media|[\s"']/g, "");
  return bare(a) === bare(b);
}

/** `blue` in the dark is `blue-dark`. */
export function joinThemes(names: readonly string[]): string {
  const own = [...new Set(names)].filter((name) => name !== DEFAULT_THEME);
  const isMode = (name: string): number => Number(name === "dark" || name === "light");
  return own.sort((a, b) => isMode(a) - isMode(b)).join("-") || DEFAULT_THEME;
}

function placementOf(selector: string, named: Readonly<Record<string, string>>): Placement {
  const nameOf = (text: string): string | undefined =>
    Object.entries(named).find(([, list]) => splitList(list).some((one) => isSameCondition(one, text)))?.[0];
  const strategy: Theme["strategy"] = selector.replace(/:not\([^()]*\)/g, "").includes("[")
    ? "attribute"
    : "class";
  const guesses = Object.keys(named).length === 0;
  const given = nameOf(selector) ?? (guesses ? ROOT_MODE.exec(selector)?.[1] : undefined);
  if (given) return { theme: given, strategy, reach: "root", weight: 1, selector };

  const plain = selector
    .replace(/:not\([^()]*\)/g, "")
    .replace(/:(?:is|where|global|host|host-context)\(([^(),]*)(?:,[^()]*)?\)/g, " $1");
  const [themes, others]: [string[], string[]] = [[], []];
  let weight = plain.includes(":root") ? 1 : 0;
  for (const part of plain.match(PART) ?? []) {
    const theme = guesses ? themeIn(part) : nameOf(part);
    if (BELOW_ROOT.test(part)) weight = 50;
    else if (theme) themes.push(theme);
    else if (!ROOT.test(part)) others.push(part);
  }
  const theme = joinThemes(themes.filter((name) => !/^(?:auto|system)$/.test(name)));
  const [scope = ""] = others;
  const base = { theme, weight, selector, ...(theme !== DEFAULT_THEME && { strategy }) } as const;
  if (others.length === 0) return { ...base, reach: "root" };
  const isScope = others.length === 1 && /^[.#][\w-]+$/.test(scope) && !/(?:html|body|:root)\./.test(plain);
  return isScope ? { ...base, reach: "scope", scope } : { ...base, reach: "local" };
}

function themeIn(part: string): string | undefined {
  const mode = MODE_CLASS.exec(part)?.[1];
  if (mode) return mode.toLowerCase();
  const palette = PALETTE_CLASS.exec(part);
  const name = palette?.[1] ?? palette?.[2];
  if (name) return NO_PALETTE.test(name) ? undefined : name;
  const [, attribute = "", value] = THEME_ATTRIBUTE.exec(part) ?? [];
  if (value === undefined || value === "true") return /\b(dark|light)(?:-mode|-theme)?$/.exec(attribute)?.[1];
  if (attribute === "class") return MODE_CLASS.exec(`.${value}`)?.[1];
  if (/theme|scheme|color-?mode|appearance|palette|accent|brand/.test(attribute)) return value;
  return /mode$/.test(attribute) && /^(?:dark|light)$/.test(value) ? value : undefined;
}
