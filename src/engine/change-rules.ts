import { Lines } from "../change/lines.js";
import { openFile } from "../change/open.js";
import { touchedPaths } from "../change/snapshot.js";
import type { Change } from "../change/types.js";
import { designOf } from "../design/discover.js";
import { Project } from "../design/project.js";
import { type TokenDifference, tokenDifferences, writtenValues } from "../design/token-changes.js";
import { DEFAULT_THEME, type Token } from "../design/types.js";
import { findingSeverity } from "../policy/design.js";
import type { Scope } from "../policy/scope.js";
import type { Policy, Rule } from "../policy/types.js";
import { BUILT_IN_RULES } from "../rules/index.js";
import type { ChangeRuleContext, ChangeViolation } from "../rules/rule.js";
import { overridesOf } from "./design-overrides.js";
import { findingsOf } from "./findings.js";
import { emptyScan, type FileScan } from "./scan-file.js";
import type { Secrets } from "./secrets.js";

import type { TokenChange } from "./types.js";

export interface ChangeRun {
  policy: Policy;
  scope: Scope;
  change: Change;
  secrets: Secrets;
  isSelected: (path: string) => boolean;
  head: () => Promise<Project>;
}

/** Runs the built-in rules that are about a whole change: what it removes, or what it leaves out of step. */
export async function scanChange(
  run: ChangeRun,
): Promise<{ scans: FileScan[]; tokenChanges: TokenChange[] }> {
  const { policy, scope, change, isSelected } = run;
  const touched = new Map<Rule, string[]>();
  for (const path of [...touchedPaths(change)].filter(isSelected).sort()) {
    for (const rule of scope.rulesFor(path).filter(({ wholeChange }) => wholeChange)) {
      const paths = touched.get(rule) ?? [];
      paths.push(path);
      touched.set(rule, paths);
    }
  }
  if (touched.size === 0) return { scans: [], tokenChanges: [] };

  const head = await run.head();
  const base = await Project.open(change.base, head.parse);
  const files = new Map(change.files.map((file) => [file.after?.path, file]));
  const shared: Omit<ChangeRuleContext, "paths" | "report"> = {
    base,
    head,
    files: change.files,
    designOf: (project, path) => designOf(project, path, overridesOf(policy.design)),
    async added(path) {
      const file = files.get(path);
      const opened = file?.after && (await openFile(change, file, file.after));
      if (opened?.state === "unscanned") throw new Error(`${path} ${opened.reason}`);
      return opened?.state === "text" ? opened : undefined;
    },
  };
  const scans: FileScan[] = [];
  for (const [rule, paths] of touched) {
    const found: ChangeViolation[] = [];
    try {
      await BUILT_IN_RULES.get(rule.id)?.checkChange?.({
        ...shared,
        paths,
        report: (violation) => void found.push(violation),
      });
      scans.push({ ...emptyScan("."), rules: [rule] });
      for (const violation of found) scans.push(await scanOf(run, rule, violation, head));
    } catch (error) {
      scans.push({
        ...emptyScan(paths[0] ?? "."),
        unscanned: [`rule ${rule.id} could not finish: ${(error as Error).message}`],
      });
    }
  }
  // The rule has worked these out already, and has reported it if it could not.
  const paths = [...touched].find(([{ id }]) => id === "tok/removed")?.[1];
  const differences = paths ? await tokenDifferences(shared, paths).catch(() => []) : [];
  return { scans, tokenChanges: differences.map((each) => tokenChangeOf(each, run.secrets)) };
}

function tokenChangeOf(
  { name, path, before, after, reach, isPartial }: TokenDifference,
  secrets: Secrets,
): TokenChange {
  const shown = (token: Token | undefined): string | undefined => {
    const values =
      token &&
      writtenValues(token).map(([theme, raw]) => (theme === DEFAULT_THEME ? raw : `${theme}: ${raw}`));
    return values && secrets.maskRemark(values.join("; "), "").slice(0, 200);
  };
  const change = !before ? "added" : after ? "changed" : "removed";
  return { name, path, change, before: shown(before), after: shown(after), uses: reach, isPartial };
}

async function scanOf(
  { policy, secrets }: ChangeRun,
  rule: Rule,
  violation: ChangeViolation,
  head: Project,
): Promise<FileScan> {
  const { path, line, message, remediation } = violation;
  const { risk, confidence: usual = 100 } = BUILT_IN_RULES.get(rule.id) ?? {};
  const { confidence = usual, priority = rule.priority ?? "P2" } = violation;
  const detail = {
    message,
    remediation,
    priority,
    confidence,
    risk,
    severity: findingSeverity(rule, priority, confidence, policy.design),
  };
  // A finding about the file as a whole, or about one that is gone, quotes no line.
  const lines = new Lines(line === undefined ? "" : ((await head.text(path)) ?? ""));
  const hit = { rule, start: lines.start(line ?? 1), end: lines.end(line ?? 1), detail };
  return {
    ...emptyScan(path),
    ...(await findingsOf(path, [hit], { lines, secrets, detect: () => Promise.resolve(undefined) })),
  };
}
