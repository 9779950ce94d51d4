import { DEFAULT_THEME, type DesignOverrides, type Token, type TokenValue } from "../types.js";
import type { Cascade } from "./cascade.js";
import type { Definition } from "./definition.js";
import { channelsOf, kindOf } from "./kind.js";
import type { Resolver } from "./resolver.js";

/** Every token is resolved again in each theme, to see what it inherits. */
const MAX_INHERITING_THEMES = 40;

/** One token for each name, with its value in each theme. */
export function buildTokens(
  cascade: Cascade,
  resolver: Resolver,
  themes: readonly string[],
  deprecated: DesignOverrides["deprecated"],
): Map<string, Token> {
  const wrappers = wrappersOf(cascade);
  const replacements = new Map(Object.entries(deprecated ?? {}));
  const tokens = new Map<string, Token>();
  for (const own of cascade.tokens()) {
    const main = own.get(DEFAULT_THEME) ?? [...own.values()][0];
    if (!main || main.name.includes("*") || isNoValue(main)) continue;
    const { name, format } = main;
    const base = resolver.resolve(main, main.theme);
    const bare = base.text ?? "";
    const channels = format === "css" ? channelsOf(name, bare, wrappers.get(name)) : undefined;

    const values = new Map<string, TokenValue>();
    for (const theme of new Set([DEFAULT_THEME, ...themes.slice(0, MAX_INHERITING_THEMES), ...own.keys()])) {
      const definition = own.get(theme) ?? (own.has(DEFAULT_THEME) ? main : undefined);
      if (!definition) continue;
      const { text, isThemed } = resolver.resolve(definition, theme);
      const inherited = !own.has(theme);
      if (inherited && (!isThemed || (text === base.text && text !== undefined))) continue;
      const wrapper = format === "css" && text && channelsOf(name, text, channels ?? wrappers.get(name));
      const resolved = wrapper ? `${wrapper}(${text})` : text;
      const aliasOf = resolver.aliasOf(definition, theme);
      values.set(theme, {
        path: definition.path,
        line: definition.line,
        raw: definition.raw,
        ...(resolved !== undefined && { resolved }),
        ...(aliasOf !== undefined && { aliasOf }),
        ...(inherited && { inherited }),
      });
    }

    const known = [...values.values()].find(({ resolved }) => resolved !== undefined)?.resolved;
    const kind = main.kind ?? kindOf(name, known, main.css ?? main.raw);
    if (kind === "other" && (format === "script" || name.startsWith("map-get("))) continue;
    const all = cascade.all(name);
    const replacement = replacements.get(name);
    const noted = deprecated ? undefined : all.find((definition) => definition.deprecated)?.deprecated;
    const deprecation = replacement === undefined ? noted : replacement ? { replacement } : {};
    tokens.set(name, {
      name,
      format,
      kind,
      values,
      isEmitted: all.some(({ themeBlock }) => themeBlock === undefined || themeBlock === "plain"),
      varies: cascade.varies(name) || base.varies,
      ...(channels && { channels }),
      ...(main.scope && { scope: main.scope }),
      ...(deprecation && { deprecated: deprecation }),
      ...(main.description && { description: main.description }),
    });
  }
  return withKindsOfTargets(tokens);
}

/** Tailwind's way to remove a step, and Sass's switches and maps. */
function isNoValue({ format, raw, themeBlock, kind }: Definition): boolean {
  if (themeBlock) return raw === "initial";
  return format === "scss" && (kind === "other" || /^(?:null|true|false|\(\))$/.test(raw));
}

function wrappersOf(cascade: Cascade): Map<string, Token["channels"]> {
  const wrappers = new Map<string, Token["channels"]>();
  for (const own of cascade.tokens()) {
    for (const { raw } of own.values()) {
      for (const [, wrapper, name = ""] of raw.matchAll(/\b(hsl|rgb|oklch)a?\( ?var\((--[\w-]+)\)/g)) {
        wrappers.set(name, wrapper as Token["channels"]);
      }
    }
  }
  return wrappers;
}

/** An alias whose value and name tell nothing is of the kind that it points at. */
function withKindsOfTargets(tokens: Map<string, Token>): Map<string, Token> {
  for (const token of tokens.values()) {
    const [value] = token.values.values();
    const target = tokens.get(value?.aliasOf ?? "");
    if (token.kind === "other" && target && value?.resolved === undefined) token.kind = target.kind;
  }
  return tokens;
}
