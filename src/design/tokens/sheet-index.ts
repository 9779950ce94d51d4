import { Lines } from "../../change/lines.js";
import type { SourceFile } from "../../syntax/facts.js";

export interface SheetIndex {
  lines: Lines;
  /** Each `@deprecated` comment, by the line that it speaks of. */
  notes: Map<number, string>;
}

/** A note speaks of the declaration on its line, or of the next line when there is none. */
export function indexSheet({ text: whole, comments }: SourceFile): SheetIndex {
  const lines = new Lines(whole);
  const notes = new Map<number, string>();
  for (const { text, range } of comments.filter((comment) => /@deprecated/i.test(comment.text))) {
    const { line, endLine } = lines.rangeOf(range);
    const before = whole.slice(lines.start(line), range.start).trim();
    const after = whole.slice(range.end, lines.end(endLine)).trim();
    notes.set(after ? endLine : before.endsWith(";") ? line : endLine + 1, text);
  }
  return { lines, notes };
}
