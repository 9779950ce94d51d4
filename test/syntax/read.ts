import { expect } from "vitest";
import type { Condition, Range, SourceFile } from "../../src/syntax/facts.js";
import { parseFile } from "../../src/syntax/parse.js";
import { rangeFaults } from "./ranges.js";

/** The facts of a file that must parse, with every range checked against its text. */
export async function read(path: string, text: string): Promise<SourceFile> {
  const result = await parseFile(path, text);
  if (!result?.ok) throw new Error(`${path} does not parse: ${JSON.stringify(result)}`);
  expect(rangeFaults(result.file)).toEqual([]);
  return result.file;
}

export function slice(file: SourceFile, range: Range | undefined): string | undefined {
  return range && file.text.slice(range.start, range.end);
}

/** ` if a, !b`, or nothing. */
export function when(conditions: Condition[]): string {
  const tests = conditions.map(({ text, negated }) => (negated ? `!${text}` : text));
  return tests.length > 0 ? ` if ${tests.join(", ")}` : "";
}
