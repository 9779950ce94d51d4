import type { Severity } from "../../policy/types.js";
import { frameworkTitle } from "../controls.js";
import type { CheckDraft, ControlEvidence, RecordedFinding } from "../types.js";
import { code, COLOR, quiet, type Cell, type Sheet, type Span } from "./sheet.js";

const SEVERITY_COLOR: Record<Severity, string> = { block: COLOR.bad, warn: COLOR.warn, info: COLOR.quiet };
const VERDICT = { pass: "Passed", fail: "Failed", incomplete: "Incomplete" };

export function drawCheck(sheet: Sheet, check: CheckDraft): void {
  drawVerdict(sheet, check);
  drawChange(sheet, check);
  drawRules(sheet, check);
  drawFindings(sheet, check);
  drawExceptions(sheet, check);
  drawLeftOut(sheet, check);
  drawControls(sheet, check);
}

function drawVerdict(sheet: Sheet, check: CheckDraft): void {
  const { stats, verdict } = check;
  const ran = check.rules.filter(({ status }) => status !== "not-applicable").length;
  const findings = count(check.findings.length + check.findingsOmitted, "finding");
  const detail =
    `${count(ran, "rule")} ran on ${count(stats.linesAdded, "added line")} in ${stats.filesScanned} of ` +
    `${count(stats.filesChanged, "changed file")}: ${findings}, ${check.suppressions.length} suppressed.`;
  const caveats = [
    ran === 0 && "no rule applied",
    check.leftOut.onlyFiles.length > 0 && "chosen files only",
    check.policy.effective.settings.mode === "advisory" && "advisory mode",
  ].filter(Boolean);
  const title = VERDICT[verdict] + (caveats.length > 0 ? ` (${caveats.join(", ")})` : "");
  const passColor = caveats.length > 0 ? COLOR.warn : COLOR.good;
  sheet.banner(title, detail, verdict === "pass" ? passColor : COLOR.bad);
  for (const note of check.notes) sheet.paragraph(quiet(note), 2);
}

function drawChange(
  sheet: Sheet,
  { pullRequest: pull, base, mergeBase, head, diff, policy }: CheckDraft,
): void {
  const facts: [string, Cell][] = [];
  if (pull) {
    facts.push(
      ["Pull request", [{ text: `#${pull.number} ${pull.title}` }, quiet(pull.url)]],
      ["Author", pull.author],
    );
  }
  facts.push("commit" in head ? ["Head commit", code(head.commit)] : ["Staged tree", code(head.tree)]);
  if (base) facts.push(["Base", [{ text: base.ref }, code(base.sha)]]);
  facts.push(
    ["Merge base", mergeBase ? code(mergeBase) : "None: every file counted as new"],
    ["Diff digest", code(diff.sha256)],
    ["Policy", [code(policy.sha256), quiet(policy.sources.map(({ name }) => name).join(", "))]],
  );
  sheet.heading("Change");
  sheet.facts(facts);
}

function drawRules(sheet: Sheet, { rules }: CheckDraft): void {
  sheet.heading("Rules");
  if (rules.length === 0) return sheet.paragraph(quiet("The policy has no rule in force."));
  const order = ["fail", "pass", "not-applicable"];
  const rows = rules
    .toSorted((a, b) => order.indexOf(a.status) - order.indexOf(b.status))
    .map(({ id, name, severity, status, findings }) => {
      const results = {
        pass: { text: "✓ Pass", color: COLOR.good },
        fail: { text: `✗ ${count(findings, "finding")}`, color: SEVERITY_COLOR[severity] },
        "not-applicable": quiet("Not applicable"),
      };
      return [code(id), name === id ? "" : name, severity, results[status]];
    });
  sheet.table({ Rule: 0.34, Name: 0.37, Severity: 0.12, Result: 0.17 }, rows);
}

function drawFindings(sheet: Sheet, { findings, findingsOmitted }: CheckDraft): void {
  if (findings.length === 0) return;
  sheet.heading("Findings");
  const rows = findings.map((finding) => [
    { text: finding.severity, color: SEVERITY_COLOR[finding.severity] },
    place(finding),
    [{ text: finding.message }, { ...code(finding.excerpt.trim()), color: COLOR.quiet }],
  ]);
  sheet.table({ Severity: 0.11, "Place and rule": 0.37, Finding: 0.52 }, rows);
  if (findingsOmitted > 0) sheet.paragraph(quiet(`Another ${findingsOmitted} are counted but not listed.`));
}

function drawExceptions(sheet: Sheet, { suppressions, waivers }: CheckDraft): void {
  sheet.heading("Suppressions and waivers");
  const rows: Cell[][] = [
    ...suppressions.map((finding) => [finding.severity, place(finding), finding.reason]),
    ...waivers.map(({ rule, paths, reason, expires }) => [
      "waived",
      [code(paths.join(", ")), quiet(rule)],
      expires ? `${reason} (until ${expires})` : reason,
    ]),
  ];
  if (rows.length === 0) sheet.paragraph(quiet("None."));
  else sheet.table({ Severity: 0.11, "Place and rule": 0.37, "Reason given": 0.52 }, rows);
}

function drawLeftOut(sheet: Sheet, { leftOut }: CheckDraft): void {
  sheet.heading("Left out");
  const rows: Cell[][] = [
    ...leftOut.unscanned.map(({ path, reason }) => [
      code(path),
      { text: `Not read: ${reason}`, color: COLOR.bad },
    ]),
    ...leftOut.onlyFiles.map((glob) => [code(glob), "Only files that match --files were checked"]),
    ...leftOut.excludes.map((glob) => [code(glob), "The policy excludes files that match"]),
    ...leftOut.skipped.map(({ path, reason }) => [code(path), reason]),
  ];
  if (rows.length === 0) sheet.paragraph(quiet("Nothing."));
  else sheet.table({ Path: 0.48, Why: 0.52 }, rows);
}

function drawControls(sheet: Sheet, { controls }: CheckDraft): void {
  sheet.heading("Controls");
  sheet.paragraph(
    quiet("These mappings are a starting point. Whether a control is met is for an auditor to judge."),
  );
  const groups = new Map<string, ControlEvidence[]>();
  for (const entry of controls) {
    const group = JSON.stringify([entry.framework, entry.basis, entry.status, entry.rules]);
    groups.set(group, [...(groups.get(group) ?? []), entry]);
  }
  const results = {
    pass: { text: "✓ Pass", color: COLOR.good },
    fail: { text: "✗ Findings", color: COLOR.warn },
    "not-evaluated": quiet("No rule ran"),
  };
  const rows = [...groups.values()].flatMap((group) =>
    group
      .slice(0, 1)
      .map(({ framework, basis, rules, status }) => [
        `${frameworkTitle(framework)}: ${group.map(({ control }) => control).join(", ")}`,
        basis === "record" ? "The record of this check" : code(rules.join(", ")),
        results[status],
      ]),
  );
  sheet.table({ "Evidence for": 0.5, From: 0.33, "Check result": 0.17 }, rows);
}

function place({ path, line, rule }: RecordedFinding): Span[] {
  return [code(`${path}:${line}`), quiet(rule)];
}

function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en-US")} ${noun}${amount === 1 ? "" : "s"}`;
}
