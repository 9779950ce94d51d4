import type { ScriptParser } from "./babel.js";
import { addRootBlock } from "./blocks.js";
import type { Draft } from "./draft.js";
import type { Dialect, Range } from "./facts.js";
import { asFailure } from "./failure.js";
import { readProgram } from "./script.js";

/** The content of a `<script>` or `<style>`, with the tag's `lang` or `type`. */
export interface Embedded {
  range: Range;
  lang: string | undefined;
  /** False where a server's template language may have a hand in the content. */
  required: boolean;
}

const DIALECTS = new Map<string, Dialect>([
  ["", "css"],
  ["css", "css"],
  ["pcss", "css"],
  ["postcss", "css"],
  ["tailwindcss", "css"],
  ["scss", "scss"],
  ["less", "less"],
]);

function bareName(lang: string | undefined): string {
  return (lang ?? "").toLowerCase().replace(/^(?:text|application)\//, "");
}

export function readStyleTag(draft: Draft, { range, lang, required }: Embedded): void {
  const dialect = DIALECTS.get(bareName(lang));
  if (!dialect) return draft.skip(range, "styles in a language other than CSS, SCSS or Less");
  const root = addRootBlock(draft, { range, origin: "style-block", dialect });
  draft.sheets.push({ css: draft.slice(range), root, required });
}

export function readScriptTag(draft: Draft, parser: ScriptParser, { range, lang, required }: Embedded): void {
  const name = bareName(lang);
  if (/json|importmap|speculationrules/.test(name)) return;
  if (!/^(?:|module|babel|[jt]sx?|(?:java|type)script)$/.test(name)) {
    return draft.skip(range, "script in a language other than JavaScript or TypeScript");
  }
  try {
    readProgram(
      draft,
      parser.program(draft, range, name === "tsx" ? name : name.startsWith("t") ? "ts" : "js"),
    );
  } catch (error) {
    if (required) throw error;
    draft.skip(range, `embedded script does not parse: ${asFailure(error).message}`);
  }
}
