import { pushDraft } from "../evidence/push-draft.js";
import { type Commit, commitsBetween, firstParents, historyOf } from "../github/history.js";
import { type MergeMention, mergesWith, recentMerges } from "../github/merges.js";
import { repositoryOf, unlessMissing } from "../github/remote.js";
import type { JobOf } from "./jobs.js";
import { policyFlagsOf } from "./policy-at.js";
import { type Landed, readMerge, recordMerges } from "./record-merge.js";
import { NotYetKnownError } from "./retry.js";
import type { Work } from "./work.js";

type Push = JobOf<"push">["task"];

/** How many attempts look for a commit's pull request before it is called direct. */
const LOOKS = 3;
/** Keeps one huge push from using up the hour's requests. The list of recent merges speaks for the rest. */
const MAX_LOOKUPS = 250;

/** Records each merge in a push to the default branch, and then whatever no merge accounts for. */
export async function recordPush(work: Work, push: Push): Promise<void> {
  const { remote } = work;
  const { branch, before, after, forced } = push;
  const policyFlags = await policyFlagsOf(work, before, after);
  if (!policyFlags) return;

  const compared = before ? await commitsBetween(remote, before, after) : undefined;
  const pushed = compared ? { commits: compared, isPartial: false } : await historyOf(remote, after);
  const merges = await mergesIn(work, push, pushed.commits);
  await recordMerges(work, merges);

  const merged = new Set(merges.flatMap(({ commits }) => commits));
  const direct = pushed.commits.map(({ sha }) => sha).filter((sha) => !merged.has(sha));
  if (direct.length === 0 && !forced) return;
  if (direct.length > 0 && work.attempt < LOOKS && !work.isLastAttempt) {
    throw new NotYetKnownError(`GitHub names no pull request for ${direct.length} of the pushed commits`);
  }

  const removed = await removedBy(work, push);
  const draft = pushDraft({
    repository: repositoryOf(remote),
    ref: `refs/heads/${branch}`,
    before,
    head: { commit: after },
    pushedBy: push.by,
    forced,
    commits: direct,
    removed: removed.commits.map(({ sha }) => sha),
    ...((pushed.isPartial || removed.isPartial) && { partial: true }),
    policyFlags,
    time: new Date(),
  });
  const { sequence } = await work.evidence.append(remote, draft);
  work.log.info({ head: after, sequence, flags: draft.flags }, "push recorded");
}

/** Oldest first. A pull request counts only if this very push holds its merge commit. */
async function mergesIn(work: Work, { branch, after }: Push, commits: readonly Commit[]): Promise<Landed[]> {
  const places = new Map(commits.map(({ sha }, at) => [sha, at]));
  const merges = new Map<number, Landed>();
  const open = new Set(places.keys());
  async function take(mentions: MergeMention[]): Promise<void> {
    for (const { number, commit } of mentions) {
      if (!places.has(commit) || merges.has(number)) continue;
      const landed = await readMerge(work, number);
      merges.set(number, landed);
      for (const sha of landed.commits) open.delete(sha);
    }
  }

  let lookups = 0;
  for (const sha of new Set([...firstParents(commits, after), ...places.keys()])) {
    if (open.has(sha) && lookups++ < MAX_LOOKUPS) await take(await mergesWith(work.remote, sha, branch));
  }
  if (open.size > 0) await take(await recentMerges(work.remote, branch));
  const placeOf = ({ pull }: Landed): number => places.get(pull.merge.commit) ?? 0;
  return [...merges.values()].sort((a, b) => placeOf(a) - placeOf(b));
}

async function removedBy({ remote }: Work, { before, after, forced }: Push): ReturnType<typeof historyOf> {
  if (!forced || !before) return { commits: [], isPartial: false };
  const commits = await commitsBetween(remote, after, before);
  if (commits) return { commits, isPartial: false };
  return (await unlessMissing(historyOf(remote, before))) ?? { commits: [], isPartial: true };
}
