import type { Review } from "../evidence/merge-draft.js";
import { commitsBetween, type Commit, getCommit } from "./history.js";
import type { Merge, Pull } from "./pulls.js";
import type { Remote } from "./remote.js";

export type MergedPull = Pull & { merge: Merge };

/** What a merge did to its base branch. */
export interface Landing {
  /** The branch's tip just before. */
  onto: string;
  /** Oldest first. */
  commits: string[];
}

export interface MergeMention {
  number: number;
  commit: string;
}

interface ListedPull {
  number: number;
  merged_at: string | null;
  merge_commit_sha: string | null;
  base: { ref: string; repo: { id: number } };
}

function mergesAmong(pulls: readonly ListedPull[], remote: Remote, branch: string): MergeMention[] {
  return pulls.flatMap(({ number, merged_at, merge_commit_sha: commit, base }) =>
    merged_at && commit && base.ref === branch && base.repo.id === remote.id ? { number, commit } : [],
  );
}

/** The merges into `branch` that GitHub connects with a commit. It may not know them until a moment later. */
export async function mergesWith(remote: Remote, sha: string, branch: string): Promise<MergeMention[]> {
  const { client, at } = remote;
  const list = client.rest.repos.listPullRequestsAssociatedWithCommit;
  return mergesAmong(await client.paginate(list, { ...at, commit_sha: sha, per_page: 100 }), remote, branch);
}

export async function recentMerges(remote: Remote, branch: string): Promise<MergeMention[]> {
  const query = { state: "closed", base: branch, sort: "updated", direction: "desc", per_page: 100 } as const;
  return mergesAmong((await remote.client.rest.pulls.list({ ...remote.at, ...query })).data, remote, branch);
}

/** Submitted reviews, oldest first. */
export async function reviewsOf({ client, at }: Remote, number: number): Promise<Review[]> {
  const query = { ...at, pull_number: number, per_page: 100 };
  const reviews = await client.paginate(client.rest.pulls.listReviews, query);
  return reviews.flatMap(({ user, state, commit_id, submitted_at: time }) =>
    time
      ? { by: user?.login ?? "ghost", isBot: user?.type === "Bot", state, commit: commit_id ?? "", time }
      : [],
  );
}

/** GitHub does not say how a pull request was merged, so the commits have to. */
export async function landingOf(remote: Remote, pull: MergedPull): Promise<Landing> {
  const last = await getCommit(remote, pull.merge.commit);
  // Pushing a pull request's own head to its base also merges it.
  const onto = last.sha === pull.head ? pull.merge.baseSha : (last.parents[0] ?? pull.merge.baseSha);
  const own = (await commitsBetween(remote, onto, pull.head)) ?? [];
  if (last.sha !== pull.head && last.parents.length < 2) return rewritten(remote, pull, last, own);
  return { onto, commits: [...new Set([...own.map(({ sha }) => sha), last.sha])] };
}

/** A squash lands one new commit. A rebase lands a copy of each, except those that would change nothing. */
async function rewritten(remote: Remote, pull: MergedPull, last: Commit, own: Commit[]): Promise<Landing> {
  const originals = own.filter(({ parents }) => parents.length < 2).map(({ authorship }) => authorship);
  function takeOriginalOf({ authorship }: Commit): boolean {
    const at = originals.indexOf(authorship);
    return at >= 0 && originals.splice(at, 1).length > 0;
  }

  const commits = [last.sha];
  let onto = last.parents[0] ?? pull.merge.baseSha;
  if (!takeOriginalOf(last)) return { onto, commits };
  while (originals.length > 0 && onto !== pull.merge.baseSha) {
    const commit = await getCommit(remote, onto);
    const [parent] = commit.parents;
    if (!parent || commit.committer !== last.committer || !takeOriginalOf(commit)) break;
    // The pull request below this one in a stack may have landed a copy of the same commit.
    const merges = await mergesWith(remote, onto, pull.baseRef);
    if (merges.some(({ number, commit }) => number !== pull.number && commit === onto)) break;
    commits.unshift(onto);
    onto = parent;
  }
  return { onto, commits };
}
