import { landedCommit, type MergeMethod } from "./merge.js";
import { DEFAULT_USER, account, timestamp, type IssueComment, type Review, type Thread } from "./model.js";
import { commentJson, issueJson, pullJson, pullSummaryJson, reviewJson } from "./pull-resources.js";
import type { Repository } from "./repository.js";
import type { Diff } from "./storage/diff.js";
import { moveThread, withSuggestion } from "./threads.js";

export interface PullOptions {
  head: string;
  base?: string;
  author?: string;
  title?: string;
  body?: string;
  draft?: boolean;
  /** Moves the head branch to the author's fork. Later commits to that branch go there. */
  fork?: boolean;
}

/** A pull request, and what people can do to it. Each action resolves once its webhooks are answered. */
export class PullRequest {
  readonly id: number;
  readonly url: string;
  readonly head: string;
  readonly author: string;
  readonly title: string;
  readonly body: string | null;
  readonly fork: boolean;
  readonly createdAt = timestamp();
  readonly comments: IssueComment[] = [];
  readonly reviews: Review[] = [];
  readonly threads: Thread[] = [];
  base: string;
  draft: boolean;
  state: "open" | "closed" = "open";
  headSha = "";
  /** The base's tip when the head last moved. As on GitHub, a push to the base leaves it stale. */
  baseSha = "";
  updatedAt = this.createdAt;
  closedAt: string | null = null;
  merged: { sha: string; onto: string; by: string; at: string } | undefined;
  private baseWhenClosed: string | undefined;

  constructor(
    readonly repo: Repository,
    readonly number: number,
    options: PullOptions & { base: string; fork: boolean },
  ) {
    this.id = repo.site.nextId();
    this.url = `${repo.url}/pull/${number}`;
    this.head = options.head;
    this.base = options.base;
    this.author = options.author ?? DEFAULT_USER;
    this.title = options.title ?? options.head;
    this.body = options.body ?? null;
    this.draft = options.draft ?? false;
    this.fork = options.fork;
    this.catchUp();
  }

  async comment(login: string, body: string): Promise<IssueComment> {
    const comment = this.addComment(login, body);
    await this.announceComment("created", comment);
    return comment;
  }

  async close(by = this.author): Promise<void> {
    this.markClosed();
    await this.announce("closed", by);
  }

  async reopen(by = this.author): Promise<void> {
    if (this.state === "open" || this.merged) throw new Error(`#${this.number} is open or merged`);
    this.state = "open";
    this.closedAt = null;
    this.baseWhenClosed = undefined;
    this.catchUp();
    await this.moveThreads();
    await this.announce("reopened", by);
  }

  async markReady(): Promise<void> {
    this.draft = false;
    await this.announce("ready_for_review");
  }

  async changeBase(branch: string): Promise<void> {
    const changes = { base: { ref: { from: this.base }, sha: { from: this.baseSha } } };
    this.baseSha = this.repo.requireTip(branch);
    this.base = branch;
    await this.moveThreads();
    await this.announce("edited", this.author, { changes });
  }

  /** Commits the suggestion and resolves its thread, as the button does. */
  async applySuggestion({ id }: { id: string }, by = this.author): Promise<string> {
    const thread = this.threads.find((candidate) => candidate.id === id);
    if (!thread) throw new Error(`#${this.number} has no thread ${id}`);
    const text = withSuggestion((await this.repo.readFile(this.headSha, thread.path)).toString(), thread);
    thread.isResolved = true;
    thread.resolvedBy = by;
    return this.repo.commit(
      this.head,
      { [thread.path]: text },
      { author: by, message: `Update ${thread.path}` },
    );
  }

  async review(
    login: string,
    state: "APPROVED" | "CHANGES_REQUESTED" | "COMMENTED",
    { commit = this.headSha, bot = false }: { commit?: string; bot?: boolean } = {},
  ): Promise<Review> {
    const user = account(bot && !login.endsWith("[bot]") ? `${login}[bot]` : login);
    const id = this.repo.site.nextId();
    const review = { id, user, state, body: "", commit_id: commit, submitted_at: timestamp() };
    this.reviews.push(review);
    await this.announceReview("submitted", review, user.login);
    return review;
  }

  async dismiss({ id }: { id: number }, by = DEFAULT_USER): Promise<void> {
    const review = this.reviews.find((candidate) => candidate.id === id);
    if (!review) throw new Error(`#${this.number} has no review ${id}`);
    review.state = "DISMISSED";
    await this.announceReview("dismissed", review, by);
  }

  /** Resolves to the base's new tip. No branch protection applies, so a failing check does not stop it. */
  async merge({
    method = "merge",
    by = DEFAULT_USER,
  }: { method?: MergeMethod; by?: string } = {}): Promise<string> {
    const onto = this.baseTip();
    const sha = await landedCommit(this, onto, method, by);
    if (this.baseTip() !== onto) throw new Error(`${this.base} moved while #${this.number} was being merged`);
    this.markMerged(sha, onto, by);
    const announcePush = this.repo.moveBranch(this.base, sha, by);
    await this.announce("closed", by);
    await announcePush();
    return sha;
  }

  markMerged(sha: string, onto: string, by: string): void {
    this.markClosed();
    this.merged = { sha, onto, by, at: this.updatedAt };
  }

  /** Starts a merge group behind those that wait for the same base. Resolves to the group's commit. */
  async enqueue(by = this.author, method: MergeMethod = "merge"): Promise<string> {
    const queue = (this.repo.queues.get(this.base) ?? []).filter(
      ({ pull }) => pull !== this && pull.state === "open",
    );
    const onto = queue.at(-1)?.sha ?? this.baseTip();
    const sha = await landedCommit(this, onto, method, by);
    this.repo.queues.set(this.base, [...queue, { pull: this, sha, onto, by }]);
    const branch = `gh-readonly-queue/${this.base}/pr-${this.number}-${onto}`;
    await this.repo.setBranch(branch, sha, by);
    const { tree, message, author, committer } = await this.repo.history.commit(sha);
    await this.repo.emit("merge_group", by, {
      action: "checks_requested",
      merge_group: {
        head_sha: sha,
        head_ref: `refs/heads/${branch}`,
        base_sha: onto,
        base_ref: `refs/heads/${this.base}`,
        head_commit: { id: sha, tree_id: tree, message, timestamp: committer.date, author, committer },
      },
    });
    return sha;
  }

  /** Three-dot: from the merge base. */
  async diff(head = this.headSha): Promise<Diff> {
    const base = this.baseTip();
    return this.repo.history.diff((await this.repo.history.mergeBase(base, head)) ?? base, head);
  }

  commits(): Promise<string[]> {
    return this.repo.history.between(this.baseTip(), this.headSha);
  }

  catchUp(): void {
    this.headSha = this.repo.requireTip(this.head);
    this.baseSha = this.baseTip();
    this.updatedAt = timestamp();
    this.repo.refs.set(`refs/pull/${this.number}/head`, this.headSha);
  }

  async moveThreads(): Promise<void> {
    for (const thread of this.threads) await moveThread(this, thread);
  }

  addComment(login: string, body: string): IssueComment {
    const [id, now] = [this.repo.site.nextId(), timestamp()];
    const comment = { id, user: account(login), body, created_at: now, updated_at: now, reactions: [] };
    this.comments.push(comment);
    return comment;
  }

  async announce(action: string, by = this.author, fields: object = {}): Promise<void> {
    const payload = { action, number: this.number, ...fields, pull_request: await pullJson(this) };
    await this.repo.emit("pull_request", by, payload);
  }

  announceComment(action: string, comment: IssueComment, fields: object = {}): Promise<void> {
    const payload = { action, ...fields, issue: issueJson(this), comment: commentJson(this, comment) };
    return this.repo.emit("issue_comment", comment.user.login, payload);
  }

  private announceReview(action: string, review: Review, by: string): Promise<void> {
    return this.repo.emit("pull_request_review", by, {
      action,
      // Webhooks spell the state in lower case, the REST API in upper case.
      review: { ...reviewJson(this, review), state: review.state.toLowerCase() },
      pull_request: pullSummaryJson(this),
    });
  }

  private baseTip(): string {
    return this.baseWhenClosed ?? this.repo.requireTip(this.base);
  }

  private markClosed(): void {
    if (this.state === "closed") throw new Error(`#${this.number} is already closed`);
    this.baseWhenClosed = this.baseTip();
    this.state = "closed";
    this.closedAt = this.updatedAt = timestamp();
  }
}
