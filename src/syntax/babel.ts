import type * as Babel from "@babel/parser";
import type { Comment, Node, Program } from "@babel/types";
import type { Draft } from "./draft.js";
import type { Range } from "./facts.js";
import { asFailure, inWords, ParseFailure } from "./failure.js";
import { rangeOf } from "./nodes.js";

export type ScriptLanguage = "js" | "jsx" | "ts" | "tsx";

export interface ScriptParser {
  /** Throws a `ParseFailure`. */
  program(draft: Draft, range: Range, language: ScriptLanguage): Program;
  /** An expression in a template, or nothing when it is not JavaScript. */
  expression(draft: Draft, range: Range): Node | undefined;
}

const COMMON: Babel.ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deprecatedImportAssert",
  "exportDefaultFrom",
];

/** The usual syntax first; the rest is tried only when that fails. */
const SYNTAXES: Record<ScriptLanguage, Babel.ParserPlugin[][]> = {
  js: [
    ["jsx", "decorators-legacy"],
    ["jsx", "flow", "decorators"],
  ],
  get jsx() {
    return this.js;
  },
  ts: [
    ["typescript", "decorators-legacy"],
    ["typescript", "decorators"],
  ],
  tsx: [
    ["typescript", "jsx", "decorators-legacy"],
    ["typescript", "jsx", "decorators"],
  ],
};

/** Errors of meaning, or of a mode the file may not run in, that leave the tree whole. */
const HARMLESS =
  /^(?:VarRedeclaration|Duplicate|Strict|UnexpectedReservedWord|UnsupportedParameterDecorator|DeclarationMissingInitializer)|Ambient/;

const OPTIONS: Babel.ParserOptions = {
  sourceType: "unambiguous",
  errorRecovery: true,
  attachComment: false,
  allowAwaitOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
};

export async function loadScriptParser(): Promise<ScriptParser> {
  // Once bundled, a CommonJS package has only its default export.
  const { default: babel } = await import("@babel/parser");
  return {
    program(draft, range, language) {
      // TypeScript lets `export declare global` pass in declaration files; Babel stops at it.
      const code = draft.slice(range).replace(/^export(?= declare global\b)/gm, "      ");
      let furthest: ParseFailure | undefined;
      for (const syntax of SYNTAXES[language]) {
        try {
          const plugins = [...syntax, ...COMMON];
          const file = babel.parse(code, { ...OPTIONS, startIndex: range.start, plugins });
          const error = file.errors?.find(({ reasonCode }) => !HARMLESS.test(reasonCode));
          if (error) throw failureOf(error, range);
          addComments(draft, file.comments);
          return file.program;
        } catch (error) {
          const failure = failureOf(error, range);
          if (!furthest || failure.offset > furthest.offset) furthest = failure;
        }
      }
      throw asFailure(furthest);
    },
    expression(draft, range) {
      try {
        const options = { ...OPTIONS, errorRecovery: false, startIndex: range.start };
        const node = babel.parseExpression(draft.slice(range), { ...options, plugins: ["typescript"] });
        addComments(draft, (node as { comments?: Comment[] }).comments);
        return node;
      } catch {
        return undefined;
      }
    },
  };
}

function addComments(draft: Draft, comments: Comment[] | null | undefined): void {
  for (const comment of comments ?? []) draft.file.comments.push(draft.span(rangeOf(comment)));
}

function failureOf(error: unknown, range: Range): ParseFailure {
  const { reasonCode, loc } = error as { reasonCode?: string; loc?: { index: number } };
  if (!reasonCode) return asFailure(error, range.start);
  return new ParseFailure(inWords(reasonCode), loc?.index ?? range.start);
}
