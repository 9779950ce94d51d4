import { mergeDraft } from "../evidence/merge-draft.js";
import type { MergeDraft } from "../evidence/types.js";
import { type Landing, landingOf, type MergedPull, reviewsOf } from "../github/merges.js";
import { getPull } from "../github/pulls.js";
import { repositoryOf } from "../github/remote.js";
import { checkBehind } from "./merge-check.js";
import { policyFlagsOf } from "./policy-at.js";
import { NotYetKnownError } from "./retry.js";
import type { Work } from "./work.js";

export interface Landed extends Landing {
  pull: MergedPull;
}

export async function readMerge(work: Work, number: number): Promise<Landed> {
  const { merge, ...rest } = await getPull(work.remote, number);
  if (!merge) throw new NotYetKnownError(`GitHub does not show #${number} as merged`);
  const pull = { ...rest, merge };
  return { pull, ...(await landingOf(work.remote, pull)) };
}

/** Writes the packs in the order given. A merge that has its pack gets no second one. */
export async function recordMerges(work: Work, merges: readonly Landed[]): Promise<void> {
  const drafts: MergeDraft[] = [];
  for (const landed of merges) {
    const draft = await draftFor(work, landed);
    if (draft) drafts.push(draft);
  }
  await Promise.all(
    drafts.map(async (draft) => {
      const { sequence } = await work.evidence.append(work.remote, draft);
      work.log.info({ pull: draft.pullRequest.number, sequence, flags: draft.flags }, "merge recorded");
    }),
  );
}

async function draftFor(work: Work, { pull, onto, commits }: Landed): Promise<MergeDraft | undefined> {
  const { number, title, author, url, merge } = pull;
  const policyFlags = await policyFlagsOf(work, onto, merge.commit);
  if (!policyFlags) return undefined;
  return mergeDraft({
    repository: repositoryOf(work.remote),
    pullRequest: { number, title, author, url },
    base: { ref: pull.baseRef, sha: onto },
    head: { commit: pull.head },
    mergeCommit: merge.commit,
    mergedBy: merge.by,
    mergedAt: merge.time,
    commits,
    reviews: await reviewsOf(work.remote, number),
    ...(await checkBehind(work, pull)),
    policyFlags,
    time: new Date(),
  });
}
