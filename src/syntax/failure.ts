/** Why code does not parse. The message never quotes the source, which may hold a secret. */
export class ParseFailure extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Parsers' own messages quote the source, so only the kind of an unexpected error is kept. */
export function asFailure(error: unknown, offset = 0): ParseFailure {
  if (error instanceof ParseFailure) return error;
  return new ParseFailure(error instanceof RangeError ? "nested too deeply" : "invalid syntax", offset);
}

/** A parser's error code as words: `UnexpectedToken` and `unexpected_token` alike. */
export function inWords(code: string): string {
  return code.replace(/([a-z])([A-Z])|_/g, "$1 $2").toLowerCase();
}
