import { loadScriptParser } from "./babel.js";
import { addRootBlock } from "./blocks.js";
import { readClassLists } from "./class-lists.js";
import { Draft } from "./draft.js";
import type { Language, Range, SourceFile } from "./facts.js";
import { asFailure } from "./failure.js";
import { readHtml } from "./html.js";
import { readJson } from "./json.js";
import { rangeOf } from "./nodes.js";
import { readProgram } from "./script.js";
import { readStyleSources } from "./style-objects.js";
import { readSheet } from "./stylesheet.js";
import { readSvelte } from "./svelte.js";

/** A failure's message never quotes the source, which may hold a secret. */
export type ParseResult = { ok: true; file: SourceFile } | { ok: false; message: string; offset: number };

const LANGUAGES = new Map<string, Language>(
  Object.entries({
    js: "js",
    mjs: "js",
    cjs: "js",
    jsx: "jsx",
    ts: "ts",
    mts: "ts",
    cts: "ts",
    tsx: "tsx",
    css: "css",
    pcss: "css",
    postcss: "css",
    scss: "scss",
    less: "less",
    vue: "vue",
    svelte: "svelte",
    html: "html",
    htm: "html",
    json: "json",
    jsonc: "json",
  } as const),
);

export function languageOf(path: string): Language | undefined {
  const dot = path.lastIndexOf(".");
  return dot < 0 ? undefined : LANGUAGES.get(path.slice(dot + 1).toLowerCase());
}

/** `text` has no BOM and uses `\n` only. Gives nothing when no parser fits the path, and never throws. */
export async function parseFile(path: string, text: string): Promise<ParseResult | undefined> {
  const language = languageOf(path);
  if (!language) return undefined;
  const draft = new Draft(path, language, text);
  try {
    await readSource(draft);
    readStyleSources(draft);
    for (const sheet of draft.sheets) await readSheet(draft, sheet);
    readClassLists(draft);
    return { ok: true, file: finish(draft) };
  } catch (error) {
    const { message, offset } = asFailure(error);
    return { ok: false, message, offset: Math.max(0, Math.min(offset, text.length)) };
  }
}

async function readSource(draft: Draft): Promise<void> {
  const { language, text } = draft.file;
  const range = { start: 0, end: text.length };
  switch (language) {
    case "json":
      return readJson(draft);
    case "css":
    case "scss":
    case "less": {
      const root = addRootBlock(draft, { range, origin: "stylesheet", dialect: language });
      draft.sheets.push({ css: text, root, required: true });
      return;
    }
    case "vue":
    case "html":
      return readHtml(draft, await loadScriptParser());
    case "svelte":
      return readSvelte(draft, await loadScriptParser());
    default:
      return readProgram(draft, (await loadScriptParser()).program(draft, range, language));
  }
}

function finish(draft: Draft): SourceFile {
  const { file } = draft;
  for (const { event, node } of draft.handlers) {
    const definition = draft.scopes.resolve(node);
    if (definition) event.definition = draft.span(rangeOf(definition));
  }
  for (const element of file.elements) element.children.sort(bySource);
  const lists: { range: Range }[][] = [
    file.imports,
    file.declarations,
    file.atRules,
    file.blocks,
    file.classLists,
    file.classExpressions,
    file.calls,
    file.comparisons,
    file.bindings,
    file.skipped,
  ];
  for (const list of lists) list.sort(bySource);
  file.comments = onceEach(file.comments);
  file.customProperties = onceEach(file.customProperties);
  return file;
}

function bySource(a: { range: Range }, b: { range: Range }): number {
  return a.range.start - b.range.start;
}

function onceEach<Fact extends { range: Range }>(facts: Fact[]): Fact[] {
  return facts.sort(bySource).filter((fact, index) => fact.range.start !== facts[index - 1]?.range.start);
}
