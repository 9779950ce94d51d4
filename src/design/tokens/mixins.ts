import type { Block, SourceFile } from "../../syntax/facts.js";
import { mapEntries, splitList, unquoted } from "./lists.js";

export interface Mixin {
  file: SourceFile;
  /** Its name and parameters. */
  signature: string;
  body: Block;
  text: string;
}

export type Mixins = ReadonlyMap<string, Mixin>;

export function mixinsIn(file: SourceFile): [name: string, mixin: Mixin][] {
  return file.atRules.flatMap(({ name, params, body, range }): [string, Mixin][] => {
    if (name !== "mixin" || !body) return [];
    const text = file.text.slice(range.start, range.end);
    return [[/^[\w-]*/.exec(params)?.[0] ?? "", { file, signature: params, body, text }]];
  });
}

export function parametersOf({ signature }: Mixin): string[] {
  return signature.match(/\$[\w-]+/g) ?? [];
}

/** What `@use "x" with ($a: 1)` sets. */
export function configuredVariables(params: string): [name: string, value: string][] {
  return mapEntries(/\swith\s*(\(.*\))$/s.exec(params)?.[1] ?? "") ?? [];
}

/**
 * The properties of `@include themed((cta, (light: #123, dark: #def)))`. The mixin is not run: it only has to
 * build one property name from a variable, and be given names with a value for each mode.
 */
export function emittedByMixin(mixin: Mixin, args: string): { name: string; theme: string; raw: string }[] {
  const prefixes = new Set(mixin.text.match(/(?<![\w(-])--[\w-]*(?=#\{\$[\w-]+\}\s*:)/g));
  const [prefix] = prefixes;
  if (prefix === undefined || prefixes.size > 1) return [];
  const pairs = args.matchAll(/[(,]\s*["']?([\w-]+)["']?\s*[,:]\s*(\((?:[^()]|\([^()]*\))*\))/g);
  return [...pairs].flatMap(([, name = "", modes = ""]) => {
    const entries = mapEntries(modes)?.map(([key, raw]) => ({ theme: unquoted(key), raw })) ?? [];
    if (!entries.some(({ theme }) => theme === "dark")) return [];
    return entries.map(({ theme, raw }) => ({ name: prefix + name, theme, raw: `#{${raw}}` }));
  });
}

/** The rounds of `@each $a, $b in …`, each as what its variables stand for. */
export function roundsOf(loop: string, valueOf: (name: string) => string | undefined): Map<string, string>[] {
  const [, names = "", over = ""] = /^(.*?)\sin\s(.*)$/s.exec(loop) ?? [];
  const source = over.trim().replace(/^[\w-]+\.\$/, "$");
  const entries = mapEntries(source.startsWith("$") ? (valueOf(source) ?? "") : source) ?? [];
  const [key = "", value = ""] = splitList(names);
  return entries.map(
    ([name, text]) =>
      new Map([
        [key, unquoted(name)],
        [value, text],
      ]),
  );
}
