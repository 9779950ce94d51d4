import { labelOf } from "../github/check-runs.js";
import { acknowledge, keepComment } from "../github/comments.js";
import { canWrite, getPull, openPullsAt } from "../github/pulls.js";
import { checkHead, reportCrash, withRuns } from "./check-head.js";
import type { JobOf, Task } from "./jobs.js";
import { readMerge, recordMerges } from "./record-merge.js";
import { recordPush } from "./record-push.js";
import { replyTo } from "./replies.js";
import { isFinal } from "./retry.js";
import type { Work } from "./work.js";

export async function perform(work: Work, task: Task): Promise<void> {
  switch (task.kind) {
    case "pull":
      await checkPull(work, task);
      return task.before ? afterLeaving(work, task.number, task.before) : undefined;
    case "closed":
      return afterClosing(work, task);
    case "push":
      return recordPush(work, task);
    case "command":
      return obey(work, task);
    case "rerun":
      return rerun(work, task);
    case "group":
      return checkHead(work, { head: task.head, group: task, isFresh: false });
  }
}

/** Events come late and out of order, so the pull request is fetched again and its current head is checked. */
function checkPull(
  work: Work,
  { number, head, isFresh }: Omit<JobOf<"pull">["task"], "kind">,
): Promise<void> {
  return work.locks.hold(`${work.remote.id}#${number}`, async () => {
    const pull = await getPull(work.remote, number).catch(async (error: unknown) => {
      if (isFinal(work, error))
        await withRuns(work, head, (runs) => reportCrash(runs, { pulls: [number] }, error));
      throw error;
    });
    if (!pull.isOpen || pull.head !== head) await abandon(work, number, head);
    if (pull.isOpen) await checkHead(work, { head: pull.head, pull, isFresh });
  });
}

/** A failure of one step must not cost the other. */
async function afterClosing(work: Work, { number, head, isMerged }: JobOf<"closed">["task"]): Promise<void> {
  try {
    if (isMerged) await recordMerges(work, [await readMerge(work, number)]);
  } finally {
    await afterLeaving(work, number, head);
  }
}

/** An earlier attempt may have left a run open on a commit that no longer matters. */
function abandon(work: Work, number: number, head: string): Promise<void> {
  return withRuns(work, head, async (runs) => {
    const own = (await runs.list()).filter(({ label }) => label.pulls.includes(number));
    await runs.cancel(own, "The pull request was closed or got a newer commit before this check finished.");
  });
}

/** A pull request that was closed, or moved on, no longer holds down the verdict of those that shared its head. */
async function afterLeaving(work: Work, number: number, head: string): Promise<void> {
  const earlier = await withRuns(work, head, (runs) => runs.list());
  for (const other of new Set(earlier.flatMap(({ label }) => label.pulls))) {
    if (other !== number) await checkPull(work, { number: other, head, isFresh: false });
  }
}

async function obey(
  work: Work,
  { number, login, commentId, words }: JobOf<"command">["task"],
): Promise<void> {
  const pull = await getPull(work.remote, number);
  if (!pull.isOpen || (pull.author !== login && !(await canWrite(work.remote, login)))) {
    work.log.info({ pull: number, login }, "command ignored");
    return;
  }
  if (words[0]?.toLowerCase() !== "recheck") {
    const conversation = { remote: work.remote, number, login: await work.login() };
    const reply = await replyTo(work, pull, words);
    return work.locks.hold(`${work.remote.id}#${number}`, () =>
      keepComment(conversation, `reply ${commentId}`, reply, true),
    );
  }
  await acknowledge(work.remote, commentId);
  await checkPull(work, { number, head: pull.head, isFresh: true });
}

async function rerun(work: Work, { head, externalId }: JobOf<"rerun">["task"]): Promise<void> {
  const labels = externalId
    ? [labelOf(externalId)]
    : (await withRuns(work, head, (runs) => runs.list())).map(({ label }) => label);
  const group = labels.find((label) => label.group)?.group;
  if (group) return checkHead(work, { head, group, isFresh: true });

  const known = [...new Set(labels.flatMap(({ pulls }) => pulls))];
  for (const number of known.length > 0 ? known : await openPullsAt(work.remote, head)) {
    // Re-run on a commit that the pull request has left behind must not replace the check of its current head.
    const { head: current } = await getPull(work.remote, number);
    await checkPull(work, { number, head, isFresh: current === head });
  }
}
