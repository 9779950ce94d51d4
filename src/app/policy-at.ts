import { tryLoad } from "../engine/policy-findings.js";
import type { Flag } from "../evidence/flags.js";
import { unlessMissing } from "../github/remote.js";
import { ORG_PATH } from "../policy/org.js";
import { PolicyError, startOf } from "../policy/problem.js";
import type { Policy } from "../policy/types.js";
import { policyContextOf } from "./org-policy.js";
import type { Work } from "./work.js";

/** The policy in force at a commit, under today's org policy. Undefined when there is none. */
export async function policyAt(work: Work, commit: string): Promise<Policy | PolicyError | undefined> {
  const files = work.objects.snapshot(work.remote, commit);
  const { context, lost } = await policyContextOf(work, files);
  if (lost) return new PolicyError([{ ...startOf(ORG_PATH), message: lost }]);
  const loaded = await tryLoad(files, context);
  return loaded instanceof PolicyError ? loaded : loaded?.policy;
}

/**
 * What a pack must say about the policy when a branch moves; undefined when no pack is wanted. Either side
 * is enough, so that neither switching evidence off nor breaking the spec escapes the record.
 */
export async function policyFlagsOf(
  work: Work,
  before: string | null,
  after: string,
): Promise<Flag[] | undefined> {
  // A commit that was forced off its branch may be gone.
  const sides = await Promise.all([
    before ? unlessMissing(policyAt(work, before)) : undefined,
    policyAt(work, after),
  ]);
  const [wasOn, isOn] = sides.map((side) => side instanceof PolicyError || side?.settings.evidence.enabled);
  if (!wasOn && !isOn) return undefined;
  const flags: Flag[] = [];
  if (sides.some((side) => side instanceof PolicyError)) flags.push("policy-invalid");
  if (!isOn) flags.push("evidence-switched-off");
  return flags;
}
