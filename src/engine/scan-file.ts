import type { Lines } from "../change/lines.js";
import { addedByPatch, everyLine, openFile } from "../change/open.js";
import type { Change, ChangedFile, Entry } from "../change/types.js";
import type { Scope } from "../policy/scope.js";
import type { Rule } from "../policy/types.js";
import { parseFile } from "../syntax/parse.js";
import { type FileFindings, findingsOf } from "./findings.js";
import type { Hit } from "./hit.js";
import type { PatternSearch } from "./pattern-search.js";
import type { Secrets } from "./secrets.js";

/** What the scans of all files in one check share. */
export interface Run {
  change: Change;
  scope: Scope;
  patterns: PatternSearch;
  secrets: Secrets;
}

export interface FileScan extends FileFindings {
  path: string;
  /** The rules that read at least one line. */
  rules: readonly Rule[];
  linesAdded: number;
  skipped?: string;
  unscanned: string[];
}

export function emptyScan(path: string): FileScan {
  return { path, rules: [], linesAdded: 0, findings: [], suppressed: [], unscanned: [] };
}

export async function scanFile(run: Run, file: ChangedFile, after: Entry): Promise<FileScan> {
  const { path } = after;
  const empty = emptyScan(path);
  const rules = run.scope.rulesFor(path);
  if (rules.length === 0) return { ...empty, skipped: run.scope.reasonToSkip(path) ?? "no rule applies" };

  // A file that moves into a rule's reach is new to that rule, even if not a line of it changed.
  const moved = file.before && file.before.path !== path;
  const knew = new Set(moved ? run.scope.rulesFor(file.before?.path ?? path) : rules);
  const [oldRules, newRules] = [
    rules.filter((rule) => knew.has(rule)),
    rules.filter((rule) => !knew.has(rule)),
  ];
  if (newRules.length === 0) {
    if (file.before?.id === after.id && file.before.kind === after.kind) return empty;
    const added = rules.every(({ patternMode }) => patternMode === "line") ? addedByPatch(file) : undefined;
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
  const { lines, added } = opened;
  const detections = [run.patterns.detect(new Set(oldRules), lines, added)];
  if (newRules.length > 0) detections.push(run.patterns.detect(new Set(newRules), lines, everyLine(lines)));

  const hits = detections.flatMap((detection) => detection.hits);
  return {
    path,
    rules: added.length > 0 ? rules : newRules,
    linesAdded: added.length,
    unscanned: detections.flatMap(({ failures }) => failures),
    ...(await findingsOf(path, hits, {
      lines,
      secrets: run.secrets,
      detect: redetect(run, path, rules, lines),
    })),
  };
}

/** A fix must keep a file parsing. One that did not parse to begin with is held to its rules alone. */
function redetect(
  run: Run,
  path: string,
  rules: readonly Rule[],
  original: Lines,
): (lines: Lines, numbers: number[]) => Promise<Hit[] | undefined> {
  const parses = async ({ content }: Lines): Promise<boolean> =>
    (await parseFile(path, content))?.ok !== false;
  return async (lines, numbers) => {
    if (lines !== original && !(await parses(lines)) && (await parses(original))) return undefined;
    const { hits, failures } = run.patterns.detect(new Set(rules), lines, numbers);
    return failures.length > 0 ? undefined : hits;
  };
}
