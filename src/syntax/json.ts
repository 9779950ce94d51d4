import { inWords, ParseFailure } from "./failure.js";
import type { Draft } from "./draft.js";

/** Comments and trailing commas are allowed, as in tsconfig.json. */
export async function readJson(draft: Draft): Promise<void> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  visit(
    draft.text,
    {
      onComment(start, length) {
        draft.file.comments.push(draft.span({ start, end: Math.min(start + length, draft.text.length) }));
      },
      onError(code, offset) {
        throw new ParseFailure(inWords(printParseErrorCode(code)), offset);
      },
    },
    { allowTrailingComma: true },
  );
}
