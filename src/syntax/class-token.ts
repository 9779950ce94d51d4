import type { ArbitraryValue, ClassToken } from "./facts.js";

const LABEL = /^(?:--[\w-]+|-?[a-z][a-z-]*):(?!\/\/)/;

/** Takes one class apart. `start` is its offset in the file. Any string is accepted. */
export function parseClassToken(text: string, start = 0): ClassToken {
  const variants: string[] = [];
  let from = 0;
  let slash = -1;
  let open = -1;
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === "[" || char === "(") {
      if (depth++ === 0 && open < 0 && slash < 0) open = index;
    } else if (char === "]" || char === ")") {
      depth = Math.max(0, depth - 1);
    } else if (depth === 0 && char === ":") {
      variants.push(text.slice(from, index));
      from = index + 1;
      slash = open = -1;
    } else if (depth === 0 && char === "/") {
      slash = index;
    }
  }

  const leading = text[from] === "!";
  if (leading) from++;
  const trailing = text.length > from && text.endsWith("!");
  const negative = text[from] === "-";
  if (negative) from++;
  const last = trailing ? text.length - 1 : text.length;
  const to = slash < 0 ? last : slash;

  const bracketed = open === from || text[open - 1] === "-";
  const closed = open >= from && text[to - 1] === (text[open] === "[" ? "]" : ")");
  const arbitrary =
    bracketed && closed ? readArbitrary(text.slice(open, to), start + open, open === from) : undefined;
  return {
    text,
    range: { start, end: start + text.length },
    variants,
    important: leading || trailing,
    negative,
    utility: text.slice(from, arbitrary ? Math.max(from, open - 1) : to),
    baseRange: { start: start + from, end: start + to },
    arbitrary,
    modifier: slash < 0 ? undefined : text.slice(slash + 1, last),
  };
}

function readArbitrary(bracketed: string, start: number, standsAlone: boolean): ArbitraryValue {
  const inside = bracketed.slice(1, -1);
  const label = LABEL.exec(inside)?.[0] ?? "";
  const written = inside.slice(label.length);
  const shorthand = bracketed.startsWith("(");
  const name = label.slice(0, -1) || undefined;
  return {
    value: shorthand ? `var(${written})` : withSpaces(written),
    range: { start: start + 1 + label.length, end: start + bracketed.length - 1 },
    hint: standsAlone ? undefined : name,
    property: standsAlone ? name : undefined,
    shorthand,
  };
}

/** As in Tailwind, an underscore stays in a URL, in a variable's name and after a backslash. */
function withSpaces(written: string): string {
  return written.replace(/url\([^)]*|var\(--[\w-]+|\\_|_/g, (match) => (match === "_" ? " " : match));
}
