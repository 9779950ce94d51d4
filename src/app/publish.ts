import { checkDraft } from "../evidence/check-draft.js";
import type { CheckDraft } from "../evidence/types.js";
import { type Conversation, keepComment } from "../github/comments.js";
import { repositoryOf } from "../github/remote.js";
import { syncReview } from "../github/review.js";
import { type Evaluation, isAdvisory } from "./evaluate.js";
import { causeOf, evidenceRemark, isWorthAComment, summaryComment } from "./outcome.js";
import { isFinal } from "./retry.js";
import type { Work } from "./work.js";

export const EVIDENCE_FAILURE = "The evidence pack could not be written";

export interface Published {
  /** Markdown for the check run: the evidence pack, and whatever could not be posted. */
  remarks: string[];
  /** A failure that another attempt may mend. It must not hold the verdict back. */
  retry?: Error;
}

/** Everything a check leaves beside its check run: the evidence pack, the review and the summary comment. */
export async function publish(work: Work, evaluation: Evaluation, isOverruled: boolean): Promise<Published> {
  const published: Published = { remarks: [] };
  const step = async (failure: string, act: () => Promise<string | void>): Promise<void> => {
    try {
      const remark = await act();
      if (remark) published.remarks.push(remark);
    } catch (error) {
      const willRetry = !isFinal(work, error);
      if (willRetry) published.retry = error as Error;
      work.log.warn({ cause: (error as Error).message, willRetry }, failure);
      const next = willRetry ? "vyb will try again." : "Comment `/vyb recheck` to try again.";
      published.remarks.push(`**${failure}:** ${causeOf(error).replace(/\.$/, "")}. ${next}`);
    }
  };

  if (!isOverruled) await step(EVIDENCE_FAILURE, () => seal(work, evaluation));
  if (!evaluation.pull) return published;

  // With no spec these start nothing, but clear what an earlier head that had one left behind.
  const { remote } = work;
  const { number } = evaluation.pull;
  const conversation = async (): Promise<Conversation> => ({ remote, number, login: await work.login() });
  await step("The suggestions could not be posted", async () => suggest(await conversation(), evaluation));
  await step("The summary comment could not be posted", async () => {
    const overruled = isOverruled
      ? ["The check fails because another pull request with this commit does."]
      : [];
    const text = summaryComment(evaluation, remote.url, [...overruled, ...published.remarks]);
    await keepComment(await conversation(), "summary", text, isWorthAComment(evaluation));
  });
  return published;
}

async function seal(work: Work, evaluation: Evaluation): Promise<string | undefined> {
  if (evaluation.report.verdict !== "pass" || !evaluation.policy?.settings.evidence.enabled) return undefined;
  const draft = draftOf(work, evaluation);
  return draft && evidenceRemark(await work.evidence.append(work.remote, draft));
}

/** Undefined when the policy is invalid. */
export function draftOf({ remote }: Work, evaluation: Evaluation): CheckDraft | undefined {
  const { policy, report, pull, base, mergeBase, head } = evaluation;
  if (!policy) return undefined;
  return checkDraft({
    repository: repositoryOf(remote),
    pullRequest: pull,
    base,
    mergeBase,
    head: { commit: head },
    policy,
    report,
    time: new Date(),
  });
}

async function suggest(conversation: Conversation, evaluation: Evaluation): Promise<string | undefined> {
  const { policy, head, change, report } = evaluation;
  if (!policy) return undefined;
  const wanted = isAdvisory(evaluation) ? "off" : policy.settings.suggestions;
  if (await syncReview(conversation, { head, change, report, wanted })) return undefined;
  return "GitHub refused the suggestions. Each fix is in its annotation, and `vyb check --fix` applies them all.";
}
