import { touchedPaths } from "../change/snapshot.js";
import type { Change, Snapshot } from "../change/types.js";
import { isSpecPath } from "../policy/load.js";
import { PolicyError } from "../policy/problem.js";
import type { Policy } from "../policy/types.js";
import { reportOf, verdictOf } from "./check.js";
import { invalidFindings, policyFileTest, tryLoad, validPolicy } from "./policy-findings.js";
import type { PolicyContext } from "./rule-packs.js";
import type { PathNote, Report } from "./types.js";

/** The policy that a change is checked under, and what the report must say about that choice. */
export interface PolicyChoice {
  policy: Policy;
  notes: string[];
  unscanned: PathNote[];
}

export function choiceOf(policy: Policy, ...notes: string[]): PolicyChoice {
  return { policy, notes, unscanned: [] };
}

function registryGap(policy: Policy | undefined): PathNote[] {
  const reason = policy?.registry?.problem;
  return reason === undefined ? [] : [{ path: ".", reason }];
}

/** Advisory mode excuses findings, but not a check that lacked the registry's standards. */
export function isAdvice(policy: Policy | undefined): boolean {
  return policy?.settings.mode === "advisory" && policy.registry?.problem === undefined;
}

/**
 * The policy at the tip of the base branch. The change's own counts only when the base has none, or an
 * invalid one. Undefined when there is no spec at all; throws a PolicyError when there is no valid one.
 */
export async function trustedPolicy(
  baseTip: Snapshot,
  change: Change,
  context?: PolicyContext,
): Promise<PolicyChoice | undefined> {
  const base = await tryLoad(baseTip, context);
  const touched = [...touchedPaths(change)];
  if (!(base instanceof PolicyError) && (base?.specPath !== undefined || !touched.some(isSpecPath))) {
    if (!base) return undefined;
    if (base.policy.registry || !touched.some(policyFileTest(base.policy))) return choiceOf(base.policy);
    // Merged, a spec that starts to extend a registry out of its reach would fail every later check.
    return {
      ...choiceOf(base.policy),
      unscanned: registryGap(validPolicy(await tryLoad(change.head, context))),
    };
  }

  const own = await tryLoad(change.head, context);
  if (own instanceof PolicyError) throw own;
  if (!(base instanceof PolicyError)) {
    const under = base ? "its own rules and the org policy" : "its own rules";
    // Under its own spec alone, a first spec could switch to advisory mode and so lift the ratchet's finding.
    const settings = own && {
      ...own.policy.settings,
      mode: base?.policy.settings.mode === "enforce" ? ("enforce" as const) : own.policy.settings.mode,
    };
    return (
      own &&
      settings &&
      choiceOf(
        { ...own.policy, settings },
        `This change adds the first spec, so it was checked under ${under}.`,
      )
    );
  }

  const isPolicyFile = (path: string): boolean =>
    policyFileTest(own?.policy)(path) || base.problems.some((problem) => problem.path === path);
  if (!own || !touched.some(isPolicyFile)) throw base;
  const reason =
    "the base branch has no valid spec to check it under; repair the spec in a pull request of its own";
  return {
    policy: own.policy,
    notes: [
      "The base branch's spec is invalid and this change repairs it, so it was checked under its own rules.",
    ],
    unscanned: [...touched.filter((path) => !isPolicyFile(path)).map((path) => ({ path, reason }))],
  };
}

export function withChoice(report: Report, choice: Omit<PolicyChoice, "policy">): Report {
  const unscanned = [
    ...choice.unscanned.filter(
      ({ reason }) => !report.unscanned.some((each) => each.path === "." && each.reason === reason),
    ),
    ...report.unscanned,
  ];
  return {
    ...report,
    unscanned,
    notes: [...choice.notes, ...report.notes].filter(
      (note) => !choice.unscanned.some(({ reason }) => reason === note),
    ),
    verdict: verdictOf(report.findings, unscanned),
  };
}

/** The report for a change that has no valid policy to be checked under. */
export function invalidPolicyReport(change: Change, error: PolicyError): Report {
  const note = "The policy is invalid, so no file was checked.";
  return { ...reportOf(change, [], [], invalidFindings(error)), notes: [note] };
}

export function uncheckedReport(change: Change): Report {
  return { ...reportOf(change, [], [], []), notes: [] };
}
