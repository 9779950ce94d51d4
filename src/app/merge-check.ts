import { type MergeCheck, NO_CHECK } from "../evidence/merge-draft.js";
import type { CheckDraft, CheckRunRecord, MergeResults } from "../evidence/types.js";
import { branchMark, type CheckRun, CheckRuns } from "../github/check-runs.js";
import type { WrittenEvidencePack } from "../github/evidence-writer.js";
import type { MergedPull } from "../github/merges.js";
import { withRuns } from "./check-head.js";
import { evaluate, type Subject } from "./evaluate.js";
import { evidenceRemark } from "./outcome.js";
import { draftOf, EVIDENCE_FAILURE } from "./publish.js";
import { isFinal } from "./retry.js";
import type { Work } from "./work.js";

interface Found {
  run: CheckRun;
  record: CheckRunRecord;
  subject: Subject;
}

/** The check that stood when the pull request was merged: its merge group's, or else its head's. */
export async function checkBehind(work: Work, pull: MergedPull): Promise<MergeCheck> {
  const found = (await lastRun(work, pull, "group")) ?? (await lastRun(work, pull, "head"));
  if (!found) return NO_CHECK;
  const { run, record, subject } = found;
  const hasFailed = record.conclusion === "failure";

  const packs = hasFailed ? [] : await work.evidence.checkPacks(work.remote, subject.head);
  for (const { predicate, hash } of packs.toReversed()) {
    if (predicate.kind !== "check" || predicate.base?.ref !== pull.baseRef) continue;
    if (predicate.base.sha !== subject.base.sha && !run.summary.includes(hash)) continue;
    return {
      ...summed(record, predicate, "check-pack"),
      check: { sequence: predicate.chain.sequence, hash },
    };
  }

  const draft = await repeated(work, subject);
  if (!draft) return { ...NO_CHECK, checkRun: record, isAdvisory: record.conclusion === "neutral" };
  if (hasFailed || draft.verdict !== "pass" || !draft.policy.effective.settings.evidence.enabled) {
    return { ...summed(record, draft, "repeated"), check: null };
  }
  // The check passed but its pack is not written yet, and the retry will pass over a closed pull request.
  const pack = await work.evidence.append(work.remote, draft);
  await linkToPack(work, found, pack);
  return { ...summed(record, draft, "check-pack"), check: { sequence: pack.sequence, hash: pack.hash } };
}

async function lastRun(work: Work, pull: MergedPull, of: "group" | "head"): Promise<Found | undefined> {
  const head = of === "group" ? pull.merge.commit : pull.head;
  // Waiting for the commit's lock would let a check that is still running finish first.
  for (const run of await new CheckRuns(work.remote, work.appId, head).list()) {
    const { id, url, conclusion, completedAt: time, label } = run;
    const sha = label.bases?.[branchMark(pull.baseRef)];
    if (conclusion !== "success" && conclusion !== "failure" && conclusion !== "neutral") continue;
    if (!sha || !time || Date.parse(time) > Date.parse(pull.merge.time)) continue;
    if (of === "group" && label.group?.baseRef !== pull.baseRef) continue;
    const about = of === "group" ? { parent: label.group?.parent } : { pull };
    const subject = { head, base: { ref: pull.baseRef, sha }, ...about };
    return { run, subject, record: { id, url, commit: head, conclusion, time } };
  }
  return undefined;
}

/** Undefined when the check has no results to give. The merge is recorded all the same. */
async function repeated(work: Work, subject: Subject): Promise<CheckDraft | undefined> {
  try {
    return draftOf(work, await evaluate(work, subject));
  } catch (error) {
    if (!isFinal(work, error)) throw error;
    work.log.warn({ cause: (error as Error).message }, "check could not be repeated");
    return undefined;
  }
}

function summed(
  checkRun: CheckRunRecord,
  draft: CheckDraft,
  source: MergeResults["source"],
): Omit<MergeCheck, "check"> {
  const { verdict, policy, rules, suppressions } = draft;
  return {
    checkRun,
    results: { source, verdict, policy: { sha256: policy.sha256 }, rules },
    suppressions,
    // A run that several pull requests share concludes for the strictest of them.
    isAdvisory: policy.effective.settings.mode === "advisory",
  };
}

async function linkToPack(work: Work, { run, record }: Found, pack: WrittenEvidencePack): Promise<void> {
  const paragraphs = run.summary.split("\n\n");
  const at = paragraphs.findIndex((paragraph) => paragraph.startsWith(`**${EVIDENCE_FAILURE}:**`));
  if (at < 0) return;
  const summary = paragraphs.with(at, evidenceRemark(pack)).join("\n\n");
  const outcome = { conclusion: record.conclusion, title: run.title, summary, annotations: [] };
  await withRuns(work, record.commit, (runs) => runs.finish(run, outcome)).catch((error: unknown) =>
    work.log.warn({ cause: (error as Error).message }, "check run could not be linked to its pack"),
  );
}
