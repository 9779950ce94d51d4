import type { Lines } from "../change/lines.js";
import { addedByPatch, everyLine, openFile } from "../change/open.js";
import type { Change, ChangedFile, Entry } from "../change/types.js";
import type { Scope } from "../policy/scope.js";
import type { Rule } from "../policy/types.js";
import type { DesignSearch } from "./design-search.js";
import { type FileFindings, findingsOf } from "./findings.js";
import type { Bench } from "./fixes.js";
import type { PatternSearch } from "./pattern-search.js";
import type { Secrets } from "./secrets.js";

/** What the scans of all files in one check share. */
export interface Run {
  change: Change;
  scope: Scope;
  patterns: PatternSearch;
  secrets: Secrets;
  /** Files are read ahead together, but scanned one at a time: a syntax tree that dies young costs the least. */
  inTurn: <T>(work: () => Promise<T>) => Promise<T>;
  /** Undefined when the policy has no built-in rule. */
  design: DesignSearch | undefined;
}

export interface FileScan extends FileFindings {
  path: string;
  /** The rules that read at least one line. */
  rules: readonly Rule[];
  linesAdded: number;
  skipped?: string;
  unscanned: string[];
  notes: string[];
}

export function emptyScan(path: string): FileScan {
  return { path, rules: [], linesAdded: 0, findings: [], suppressed: [], unscanned: [], notes: [] };
}

export async function scanFile(run: Run, file: ChangedFile, after: Entry): Promise<FileScan> {
  const { path } = after;
  const empty = emptyScan(path);
  const applying = run.scope.rulesFor(path);
  if (applying.length === 0) return { ...empty, skipped: run.scope.reasonToSkip(path) ?? "no rule applies" };
  const rules = applying.filter(({ manual, wholeChange }) => !manual && !wholeChange);
  if (rules.length === 0) return empty;

  // A file that moves into a rule's reach is new to that rule, even if not a line of it changed.
  const moved = file.before && file.before.path !== path;
  const knew = new Set(moved ? run.scope.rulesFor(file.before?.path ?? path) : rules);
  const [oldRules, newRules] = [
    rules.filter((rule) => knew.has(rule)),
    rules.filter((rule) => !knew.has(rule)),
  ];
  if (newRules.length === 0) {
    if (file.before?.id === after.id && file.before.kind === after.kind) return empty;
    const added = rules.every((rule) => rule.patternMode === "line" && !isBuiltIn(rule))
      ? addedByPatch(file)
      : undefined;
    // Most files match nothing. When the patch shows that, the file need not be fetched.
    if (added && !run.patterns.mayMatch(new Set(rules), [...added.values()])) {
      return { ...empty, rules: added.size > 0 ? rules : [], linesAdded: added.size };
    }
  }

  const opened = await openFile(run.change, file, after);
  if (opened.state !== "text") {
    return opened.state === "skipped"
      ? { ...empty, skipped: opened.reason }
      : { ...empty, unscanned: [opened.reason] };
  }
  return run.inTurn(() =>
    scanText(run, { after, isNew: file.before?.path !== path, oldRules, newRules, ...opened }),
  );
}

interface OpenFile {
  after: Entry;
  isNew: boolean;
  lines: Lines;
  added: readonly number[];
  /** The rules that saw the file before, and so read its added lines; and those that read all of it. */
  oldRules: readonly Rule[];
  newRules: readonly Rule[];
}

function isBuiltIn({ pattern }: Rule): boolean {
  return pattern === undefined;
}

async function scanText(run: Run, open: OpenFile): Promise<FileScan> {
  const { after: entry, isNew, lines, added, oldRules, newRules } = open;
  const reading = added.length > 0 ? [...oldRules, ...newRules] : newRules;
  const detections = [run.patterns.detect(new Set(oldRules), lines, added)];
  if (newRules.length > 0) detections.push(run.patterns.detect(new Set(newRules), lines, everyLine(lines)));

  const builtIns = reading.filter(isBuiltIn);
  const [addedSet, readsAll] = [new Set(builtIns.length > 0 ? added : []), new Set(newRules)];
  const isAdded = (rule: Rule, line: number): boolean => addedSet.has(line) || readsAll.has(rule);
  const design =
    builtIns.length > 0
      ? await run.design?.detect(builtIns, { entry, lines, isTrial: false, isNew, isAdded })
      : undefined;
  if (design) detections.push(design);
  const gaps = design?.gaps ?? [];
  const isGate = builtIns.some(({ severity }) => severity === "block");

  const rules = reading.filter((rule) => !isBuiltIn(rule) || design?.hasRun);
  const hits = detections.flatMap((detection) => detection.hits);
  return {
    path: entry.path,
    rules,
    linesAdded: added.length,
    unscanned: [...detections.flatMap(({ failures }) => failures), ...(isGate ? gaps : [])],
    notes: isGate ? [] : gaps.map((gap) => `${entry.path} ${gap}.`),
    ...(await findingsOf(entry.path, hits, {
      lines,
      secrets: run.secrets,
      detect: redetect(run, open, rules),
    })),
  };
}

/** A fix must keep a file parsing. One that did not parse to begin with is held to its patterns alone. */
function redetect(
  run: Run,
  { after: entry, isNew, lines: original }: OpenFile,
  rules: readonly Rule[],
): Bench["detect"] {
  const builtIns = rules.filter(isBuiltIn);
  const parses = async ({ content }: Lines): Promise<boolean> =>
    (await (await import("../syntax/parse.js")).parseFile(entry.path, content))?.ok !== false;
  return async (lines, numbers) => {
    const isTrial = lines !== original;
    const wanted = new Set(numbers);
    const target = { entry, lines, isTrial, isNew, isAdded: (_: Rule, line: number) => wanted.has(line) };
    const design = builtIns.length > 0 ? await run.design?.detect(builtIns, target) : undefined;
    const isBroken = design ? !design.parses : isTrial && !(await parses(lines)) && (await parses(original));
    const detections = [run.patterns.detect(new Set(rules), lines, numbers), design ?? []].flat();
    if (isBroken || detections.some(({ failures }) => failures.length > 0)) return undefined;
    return detections.flatMap(({ hits }) => hits);
  };
}
