import type { DesignProblem, Location, Theme, Token, TokenFormat, TokenKind } from "../types.js";

/** One place that gives a name a value, as a format's reader finds it. Nothing in it is resolved. */
export interface Definition extends Location {
  name: string;
  format: TokenFormat;
  theme: string;
  raw: string;
  /** What to resolve, when that is not `raw`: a token file's object as CSS, or a loop's value. */
  css?: string;
  /** Its value depends on something that was not read. */
  isOpaque?: boolean;
  /** It applies only under a media query, an `@if` or one component: it makes a token vary, but makes none. */
  isConditional?: boolean;
  /** Sass `!default`. */
  isFallback?: boolean;
  /** Its weight in the cascade. Among equals the last wins. */
  rank?: number;
  /** The class that holds it, when the root does not. */
  scope?: string;
  /** The kind of Tailwind `@theme` block that it stands in. */
  themeBlock?: "plain" | "inline" | "reference";
  /** The Sass `@each` around it, such as `$name, $value in $colors`. */
  loop?: string;
  /** What the file says that it is. */
  kind?: TokenKind;
  deprecated?: Token["deprecated"];
  description?: string;
}

export interface Reading {
  definitions: Definition[];
  /** `scope` is that of the definitions that showed it. */
  themes: (Theme & { scope?: string })[];
  problems: DesignProblem[];
}

export function emptyReading(): Reading {
  return { definitions: [], themes: [], problems: [] };
}

/** Reads `@deprecated Use --x` from a comment, with or without its delimiters. */
export function deprecationIn(comment: string | undefined): Token["deprecated"] {
  const note = /@deprecated\b(.*)/is.exec(comment ?? "")?.[1];
  return note === undefined ? undefined : deprecationOf(note.replace(/\*\/$|^[ \t]*\*/gm, ""));
}

export function deprecationOf(note: string): NonNullable<Token["deprecated"]> {
  const reason = note
    .replace(/\s+/g, " ")
    .replace(/^[\s:,-]+(?=[\s:,])|^:/, "")
    .trim();
  const named =
    /\b(?:use|prefer|replaced? (?:by|with)|renamed to|in favou?r of) [`'"{]?(?:var\()?([$@\w.-]+)/i;
  const word = named.exec(reason)?.[1]?.replace(/\.$/, "");
  const replacement = word && /^(?:--|[$@])|\w\.\w/.test(word) ? word : undefined;
  return { ...(replacement && { replacement }), ...(reason && { reason }) };
}

/** The lower-case words of a name in any case or spelling. */
export function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z\d])([A-Z])/g, "$1 $2").toLowerCase();
  return spaced.split(/[^a-z\d]+/).filter(Boolean);
}
