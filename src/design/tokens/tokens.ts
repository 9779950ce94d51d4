import type { Project } from "../project.js";
import {
  DEFAULT_THEME,
  type DesignOverrides,
  type Structure,
  type Tailwind,
  type Theme,
  type Token,
  type TokenSet,
} from "../types.js";
import { calculate } from "./arithmetic.js";
import { buildTokens } from "./build.js";
import { Cascade } from "./cascade.js";
import { gather, type Gathered } from "./gather.js";
import { withLightAsDefault, withoutLocals } from "./reach.js";
import { Resolver } from "./resolver.js";
import { expandSass } from "./sass.js";
import { defaultVariables } from "./tailwind-defaults.js";
import { buildTailwind } from "./tailwind.js";

const BROWSER_FONT_SIZE = 16;

export async function discoverTokens(
  project: Project,
  structure: Structure,
  overrides: DesignOverrides,
): Promise<TokenSet> {
  const found = await gather(project, structure, overrides);
  const { config, directives } = found;
  const written = withoutLocals(expandSass(found.definitions), Object.keys(overrides.themes ?? {}));
  const definitions = [
    ...withLightAsDefault(written),
    ...(config?.steps.map((step) => step.definition) ?? []),
  ];
  const cascade = new Cascade(definitions);
  const entry = tailwindEntryOf(found, structure);
  const rootFontSize = overrides.rootFontSize ?? rootFontSizeOf(found, cascade);
  const resolver = new Resolver(cascade, rootFontSize, entry?.version === 4 ? defaultVariables() : undefined);

  const firm = definitions.filter(({ isConditional }) => !isConditional);
  const inUse = new Set(firm.map(({ theme, scope }) => `${theme} ${scope}`));
  const themes = themesOf(found, inUse, entry?.version);
  const tokens = buildTokens(
    cascade,
    resolver,
    [...new Set(themes.map(({ name }) => name))],
    overrides.deprecated,
  );
  const tailwind =
    entry && buildTailwind({ entry, config, uncertain: directives.uncertain, definitions, tokens, resolver });
  const darkMode = overrides.darkMode ?? darkModeOf(themes, found);
  return {
    tokens,
    themes,
    ...(darkMode && { darkMode }),
    ...(tailwind && { tailwind }),
    rootFontSize,
    externalSheets: found.externalSheets,
    tokenFiles: filesOf(tokens),
    problems: [...found.problems, ...resolver.problems],
  };
}

function tailwindEntryOf(
  { config, directives: { entry } }: Gathered,
  { dependencies }: Structure,
): Pick<Tailwind, "path" | "line" | "version"> | undefined {
  if (dependencies.has("unocss") && !dependencies.has("tailwindcss")) return undefined;
  if (entry?.version === 4 || !config) return entry;
  return { path: config.path, line: config.line, version: 3 };
}

function rootFontSizeOf({ rootFontSizes }: Gathered, cascade: Cascade): number {
  const written = rootFontSizes.at(-1) ?? "";
  const format = written.includes("@") ? "less" : "scss";
  const size = calculate(
    new Resolver(cascade, BROWSER_FONT_SIZE).evaluate(written, format) ?? "",
    BROWSER_FONT_SIZE,
  );
  const units: Record<string, number> = { px: 1, "%": 0.16, em: BROWSER_FONT_SIZE, rem: BROWSER_FONT_SIZE };
  return Number(((size?.amount ?? 0) * (units[size?.unit ?? ""] ?? 0)).toFixed(4)) || BROWSER_FONT_SIZE;
}

/** One entry for each way in which a theme is switched on. */
function themesOf({ themes, directives }: Gathered, inUse: ReadonlySet<string>, version?: 3 | 4): Theme[] {
  const distinct = new Map<string, Theme>();
  for (const { scope, ...theme } of themes) {
    if (theme.selector === "@variant dark" && version === 4) {
      theme.selector = directives.darkSelector ?? "@media (prefers-color-scheme: dark)";
      theme.strategy = theme.selector.startsWith("@")
        ? "media"
        : theme.selector.startsWith("[")
          ? "attribute"
          : "class";
    }
    const key = `${theme.name} ${theme.strategy}`;
    if (theme.name !== DEFAULT_THEME && inUse.has(`${theme.name} ${scope}`) && !distinct.has(key))
      distinct.set(key, theme);
  }
  return [...distinct.values()];
}

function darkModeOf(themes: readonly Theme[], { config, directives }: Gathered): TokenSet["darkMode"] {
  const dark = themes.filter(({ name, strategy }) => name === "dark" && strategy !== "data");
  if (dark.length === 0) return undefined;
  const ways = new Set<TokenSet["darkMode"]>(
    dark.map(({ strategy }) => (strategy === "media" ? "media" : "class")),
  );
  const utilities = directives.darkMode ?? config?.darkMode;
  if (utilities === "both" || ways.size > 1) return "both";
  return [...ways][0];
}

function filesOf(tokens: ReadonlyMap<string, Token>): string[] {
  const paths = [...tokens.values()].flatMap(({ values }) => [...values.values()].map(({ path }) => path));
  return [...new Set(paths)].sort();
}
