import { Cascade } from "./cascade.js";
import type { Definition } from "./definition.js";
import { mapEntries, unquoted } from "./lists.js";
import { roundsOf } from "./mixins.js";
import { Resolver } from "./resolver.js";

const MAX_MAP_DEPTH = 3;
const MAX_ROUNDS = 20_000;

/** Adds each entry of a Sass map, as `map-get($map, key)`, and writes out names that are interpolated. */
export function expandSass(definitions: readonly Definition[]): Definition[] {
  const written = new Cascade(definitions);
  const entries = definitions.flatMap((definition) => {
    const isMap = definition.format === "scss" && written.winner(definition.name) === definition;
    if (!isMap) return [];
    const isOpaque = definition.isOpaque || written.varies(definition.name);
    return entriesOf({ ...definition, isOpaque }, []);
  });
  const cascade = new Cascade([...definitions, ...entries]);
  const resolver = new Resolver(cascade, 16);
  const mapOf = (name: string): string | undefined =>
    (cascade.winner(name)?.raw.startsWith("(") ? cascade.winner(name) : cascade.all(name)[0])?.raw;
  let rounds = 0;

  const unrolled = definitions.flatMap((definition): Definition[] => {
    if (definition.loop === undefined || rounds > MAX_ROUNDS) return definition.loop ? [] : [definition];
    const source = /\$[\w-]+$/.exec(definition.loop)?.[0] ?? "";
    return roundsOf(definition.loop, mapOf).map((round) => {
      rounds++;
      const fill = (text: string): string => text.replace(/\$[\w-]+/g, (name) => round.get(name) ?? name);
      const isOpaque = definition.isOpaque || cascade.varies(source);
      return { ...definition, name: fill(definition.name), css: fill(definition.raw), isOpaque };
    });
  });
  const named = unrolled.flatMap((definition) => {
    const name = definition.name.replace(
      /#\{([^{}]*)\}|@\{([\w-]+)\}/g,
      (all, sass?: string, less?: string) => {
        const text = resolver.evaluate(sass ?? `@${less}`, sass === undefined ? "less" : "scss");
        return text === undefined ? all : unquoted(text);
      },
    );
    if (name === definition.name) return name.includes("{") && name.startsWith("--") ? [] : [definition];
    return name.includes("{") ? [] : [{ ...definition, name }];
  });
  return [...named, ...entries];
}

function entriesOf(map: Definition, keys: string[], value = map.raw): Definition[] {
  const entries = keys.length < MAX_MAP_DEPTH ? mapEntries(value) : undefined;
  if (entries) return entries.flatMap(([key, inner]) => entriesOf(map, [...keys, key], inner));
  if (keys.length === 0) return [];
  return [{ ...map, name: `map-get(${[map.name, ...keys].join(", ")})`, raw: value, kind: undefined }];
}
