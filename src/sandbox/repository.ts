import { DEFAULT_USER, account, type CheckRun, type Permission, type Site } from "./model.js";
import { PullRequest, type PullOptions } from "./pull.js";
import { pushPayload } from "./push.js";
import { checkRunJson, checkSuiteJson, repositoryJson } from "./resources.js";
import { signature, writeCommit, type Signature } from "./storage/commits.js";
import { History } from "./storage/history.js";
import type { ObjectStore } from "./storage/objects.js";
import { Refs } from "./storage/refs.js";
import { findEntry, treeWithFiles, type Files } from "./storage/trees.js";

export interface CommitOptions {
  /** Where the commit starts. On a branch that exists, this makes a force-push. */
  from?: string;
  message?: string;
  author?: string;
}

/** A hosted repository, and what its users can do to it. Each action resolves once its webhooks are answered. */
export class Repository {
  readonly id: number;
  readonly fullName: string;
  readonly url: string;
  readonly apiUrl: string;
  readonly gitDir: string;
  readonly refs: Refs;
  readonly history: History;
  readonly pulls: PullRequest[] = [];
  readonly runs: CheckRun[] = [];
  /** The merge groups that wait for each base branch, first in line first. */
  readonly queues = new Map<string, { pull: PullRequest; sha: string; onto: string; by: string }[]>();
  /** Branches that live in a fork. The API shows them only as `refs/pull/N/head`. */
  topics: string[] = [];
  language: string | null = null;
  private readonly forkBranches = new Map<string, string>();
  private readonly permissions = new Map<string, Permission>();
  private readonly suites = new Map<string, number>();
  private lastCommitTime = 0;

  constructor(
    readonly site: Site,
    readonly objects: ObjectStore,
    readonly owner: string,
    readonly name: string,
    readonly defaultBranch: string,
    readonly installationId: number,
  ) {
    this.id = site.nextId();
    this.fullName = `${owner}/${name}`;
    this.url = `${site.origin}/${this.fullName}`;
    this.apiUrl = `${site.origin}/api/v3/repos/${this.fullName}`;
    this.gitDir = objects.gitDir;
    this.refs = new Refs(objects.gitDir);
    this.history = new History(objects);
  }

  async commit(branch: string, files: Files, options: CommitOptions = {}): Promise<string> {
    const { from, author = DEFAULT_USER, message = `Update ${branch}` } = options;
    const parent =
      from === undefined ? (this.tip(branch) ?? this.tip(this.defaultBranch)) : await this.commitAt(from);
    const sha = await this.storeCommit(parent, files, message, author);
    await this.setBranch(branch, sha, author);
    return sha;
  }

  async setBranch(branch: string, sha: string, by = DEFAULT_USER): Promise<void> {
    const after = await this.commitAt(sha);
    await this.moveBranch(branch, after, by)();
  }

  async readFile(ref: string, path: string): Promise<Buffer> {
    const { tree } = await this.history.commit(await this.commitAt(ref));
    const entry = await findEntry(this.objects, tree, path);
    if (!entry) throw new Error(`${this.fullName} has no file ${path} at ${ref}`);
    return this.objects.readAs("blob", entry.sha);
  }

  async listFiles(ref: string): Promise<string[]> {
    const { tree } = await this.history.commit(await this.commitAt(ref));
    return (await this.history.list(tree, true))
      .filter(({ type }) => type !== "tree")
      .map(({ path }) => path);
  }

  /** A branch, a ref or a full commit id, as the commit's id. */
  async resolve(ref: string): Promise<string | undefined> {
    return this.forkBranches.get(ref) ?? (await this.resolveForApi(ref));
  }

  setPermission(login: string, permission: Permission): void {
    this.permissions.set(login.toLowerCase(), permission);
  }

  /** Oldest first. */
  checkRuns(sha: string): CheckRun[] {
    return this.runs.filter((run) => run.head_sha === sha);
  }

  async openPull(options: PullOptions): Promise<PullRequest> {
    const { head, base = this.defaultBranch, fork = this.forkBranches.has(head) } = options;
    const [headSha, baseSha] = [this.requireTip(head), this.requireTip(base)];
    if (!(await this.history.mergeBase(baseSha, headSha)))
      throw new Error(`${head} shares no history with ${base}`);
    if (fork) {
      this.forkBranches.set(head, headSha);
      this.refs.delete(`refs/heads/${head}`);
    }
    const pull = new PullRequest(this, this.pulls.length + 1, { ...options, base, fork });
    this.pulls.push(pull);
    await pull.announce("opened");
    return pull;
  }

  /** Lands every waiting merge group in one push, whatever its checks say. */
  async landQueue(branch = this.defaultBranch): Promise<void> {
    const queue = this.queues.get(branch) ?? [];
    const last = queue.at(-1);
    if (!last || queue[0]?.onto !== this.tip(branch))
      throw new Error(`no merge group waits on the tip of ${branch}`);
    this.queues.delete(branch);
    for (const { pull, sha, onto, by } of queue) pull.markMerged(sha, onto, by);
    await this.moveBranch(branch, last.sha, last.by)();
    for (const { pull, by } of queue) await pull.announce("closed", by);
  }

  async rerun(checkRun: { id: number }, by = DEFAULT_USER): Promise<void> {
    const run = this.runs.find(({ id }) => id === checkRun.id);
    if (!run) throw new Error(`${this.fullName} has no check run ${checkRun.id}`);
    const check_run = { ...checkRunJson(this, run), check_suite: checkSuiteJson(this, run.head_sha) };
    await this.emit("check_run", by, { action: "rerequested", check_run });
  }

  async rerunSuite(sha: string, by = DEFAULT_USER): Promise<void> {
    await this.emit("check_suite", by, { action: "rerequested", check_suite: checkSuiteJson(this, sha) });
  }

  /** As on a public repository, a stranger can read. */
  permissionOf(login: string): Permission {
    return this.permissions.get(login.toLowerCase()) ?? "read";
  }

  suiteId(sha: string): number {
    const id = this.suites.get(sha) ?? this.site.nextId();
    this.suites.set(sha, id);
    return id;
  }

  async resolveForApi(ref: string): Promise<string | undefined> {
    if (await this.objects.has("commit", ref)) return ref;
    if (ref === "HEAD") return this.tip(this.defaultBranch);
    return ["", "refs/", "refs/tags/", "refs/heads/"]
      .map((prefix) => this.refs.get(prefix + ref))
      .find(Boolean);
  }

  requireTip(branch: string): string {
    const sha = this.tip(branch);
    if (!sha) throw new Error(`${this.fullName} has no branch ${branch}`);
    return sha;
  }

  /** Each is a second later than the last, so that equal commits get different ids however fast they come. */
  sign(login: string): Signature {
    this.lastCommitTime = Math.max(Date.now(), this.lastCommitTime + 1000);
    return signature(login, new Date(this.lastCommitTime));
  }

  async storeCommit(parent: string | undefined, files: Files, message: string, by: string): Promise<string> {
    const base = parent && (await this.history.commit(parent)).tree;
    const tree = await treeWithFiles(this.objects, base, files);
    const author = this.sign(by);
    return writeCommit(this.objects, {
      tree,
      parents: parent ? [parent] : [],
      author,
      committer: author,
      message,
    });
  }

  /** Moves the branch at once. The function it returns sends the events. */
  moveBranch(branch: string, after: string, by: string): () => Promise<void> {
    const before = this.tip(branch);
    if (before === after) return () => Promise.resolve();
    const inFork = this.forkBranches.has(branch);
    if (inFork) this.forkBranches.set(branch, after);
    else this.refs.set(`refs/heads/${branch}`, after);
    const moved = this.pulls.filter((pull) => pull.state === "open" && pull.head === branch);
    for (const pull of moved) pull.catchUp();
    return async () => {
      for (const pull of moved) await pull.moveThreads();
      if (!inFork) await this.emit("push", by, await pushPayload(this, branch, before, after, by));
      for (const pull of moved) await pull.announce("synchronize", by, { before, after });
    };
  }

  async emit(event: string, sender: string, fields: object): Promise<void> {
    await this.site.webhooks.send(event, {
      ...fields,
      repository: repositoryJson(this),
      organization: { login: this.owner, id: account(this.owner).id },
      installation: { id: this.installationId, node_id: `I_${this.installationId}` },
      sender: account(sender),
    });
  }

  private tip(branch: string): string | undefined {
    return this.forkBranches.get(branch) ?? this.refs.get(`refs/heads/${branch}`);
  }

  private async commitAt(ref: string): Promise<string> {
    const sha = await this.resolve(ref);
    if (!sha) throw new Error(`${this.fullName} has no branch or commit ${ref}`);
    return sha;
  }
}
