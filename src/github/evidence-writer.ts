import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import { BRANCH_FILES } from "../evidence/branch-files.js";
import { extendChain } from "../evidence/chain.js";
import type { SigningKey } from "../evidence/keys.js";
import { EVIDENCE_BRANCH, indexPath, keyPath, nextBranchPlace, pdfPathOf } from "../evidence/layout.js";
import { POINTER_PATH, pointerText, type Pointer } from "../evidence/layout.js";
import type { Draft, Repository } from "../evidence/types.js";
import { commitFiles, readTip, type BranchFile, type Tip } from "./evidence-commit.js";
import { readBranchHead, type BranchHead } from "./evidence-head.js";
import { checkPacksOf, type IndexedEvidencePack, indexedPack } from "./evidence-index.js";
import { EvidenceTree } from "./evidence-tree.js";
import type { Remote } from "./remote.js";

export { EvidenceRefusedError } from "./evidence-commit.js";

const MAX_ATTEMPTS = 10;
const MAX_PACKS_PER_COMMIT = 32;
const MAX_REMEMBERED_PACKS = 500;

export interface WrittenEvidencePack extends Pointer {
  jsonUrl: string;
  pdfUrl: string;
}

interface Waiting {
  remote: Remote;
  draft: Draft;
  resolve: (pack: WrittenEvidencePack) => void;
  reject: (error: unknown) => void;
}

/** What is known of a branch for as long as its tip stays where this process last saw or put it. */
interface Branch {
  tip: Tip | undefined;
  head: BranchHead;
  /** May be older than `tip`: what this process added since is in `packs`. */
  tree: EvidenceTree;
  /** By index path. */
  packs: Map<string, Pointer>;
}

/** Appends packs to each repository's evidence branch. Use one for the whole process. */
export class EvidenceWriter {
  private readonly queues = new Map<string, Waiting[]>();
  private readonly branches = new LRUCache<string, Branch>({ max: 500 });
  private readonly ownKeys: SigningKey[];

  constructor(private readonly keys: { key: SigningKey; previousKey?: SigningKey }) {
    this.ownKeys = keys.previousKey ? [keys.key, keys.previousKey] : [keys.key];
  }

  /** Resolves once the pack is on the branch. A draft that already has a pack gets that one. */
  append(remote: Remote, draft: Draft): Promise<WrittenEvidencePack> {
    return new Promise((resolve, reject) => {
      const name = nameOf(remote);
      const running = this.queues.get(name);
      const queue = running ?? [];
      queue.push({ remote, draft, resolve, reject });
      if (running) return;
      this.queues.set(name, queue);
      queueMicrotask(() => void this.drain(name, queue));
    });
  }

  /** The check packs of one commit that this App signed, oldest first. */
  async checkPacks(remote: Remote, commit: string): Promise<IndexedEvidencePack[]> {
    const tip = await readTip(remote, this.branches.get(nameOf(remote))?.tip);
    return checkPacksOf(remote, new EvidenceTree(tip?.tree), commit, this.ownKeys);
  }

  private async drain(name: string, queue: Waiting[]): Promise<void> {
    while (queue.length > 0) {
      const batch = queue.splice(0, MAX_PACKS_PER_COMMIT);
      // Rejecting a promise that is already resolved does nothing.
      await this.write(batch).catch((error: unknown) => batch.forEach(({ reject }) => reject(error)));
    }
    this.queues.delete(name);
  }

  /** Every attempt starts by looking, so a write whose reply was lost is found and not made again. */
  private async write(batch: Waiting[]): Promise<void> {
    let waiting = batch;
    let failure: Error | undefined;
    for (let attempt = 0; waiting[0]; attempt++) {
      const { remote, draft } = waiting[0];
      if (attempt > 0) await sleep(Math.random() * Math.min(50 * 2 ** attempt, 1000));
      const branch = await this.look(remote, draft.repository);
      const unwritten = await this.unwritten(remote, branch, waiting);
      if (unwritten.length > 0 && attempt === MAX_ATTEMPTS) {
        const where = `${EVIDENCE_BRANCH} of ${remote.at.owner}/${remote.at.repo}`;
        throw new Error(`Could not move ${where} in ${attempt} attempts: ${failure?.message}`, {
          cause: failure,
        });
      }
      if (unwritten.length > 0) failure = await this.commit(remote, branch, unwritten);
      waiting = waiting.filter(({ draft, resolve }) => {
        const pack = branch.packs.get(indexPath(draft));
        if (pack) resolve(withUrls(remote, pack));
        return !pack;
      });
      this.remember(remote, branch);
    }
  }

  private async look(remote: Remote, repository: Repository): Promise<Branch> {
    const known = this.branches.get(nameOf(remote));
    const tip = await readTip(remote, known?.tip);
    if (known && tip === known.tip) return known;
    const tree = new EvidenceTree(tip?.tree);
    let head = await readBranchHead(remote, tree, this.keys, repository);
    // A deleted branch starts a new chain. One that was only wound back has lost packs.
    if (tip && known && !head.broken && !known.head.broken && isBehind(head, known.head)) {
      head = { ...known.head, broken: `the branch no longer holds pack ${known.head.sequence}` };
    }
    return { tip, head, tree, packs: new Map() };
  }

  private remember(remote: Remote, branch: Branch): void {
    const fresh = { tree: new EvidenceTree(branch.tip?.tree), packs: new Map() };
    this.branches.set(
      nameOf(remote),
      branch.packs.size > MAX_REMEMBERED_PACKS ? { ...branch, ...fresh } : branch,
    );
  }

  private async unwritten(remote: Remote, branch: Branch, waiting: Waiting[]): Promise<Draft[]> {
    const drafts = new Map<string, Draft>();
    for (const { draft } of waiting) {
      const entry = indexPath(draft);
      if (branch.packs.has(entry) || drafts.has(entry)) continue;
      const found = await indexedPack(remote, branch.tree, entry, this.ownKeys);
      if (!found) drafts.set(entry, draft);
      else
        branch.packs.set(entry, {
          sequence: found.predicate.chain.sequence,
          hash: found.hash,
          path: found.path,
        });
    }
    return [...drafts.values()];
  }

  /** Brings `branch` up to date on success. Returns the error of a lost race or a lost reply. */
  private async commit(remote: Remote, branch: Branch, drafts: Draft[]): Promise<Error | undefined> {
    const signers = branch.head.needsRotation ? this.ownKeys : [this.keys.key];
    const files: BranchFile[] = signers.map(({ id, publicPem }) => ({
      path: keyPath(id),
      content: publicPem,
    }));
    const added = new Map<string, Pointer>();
    let head = branch.head;
    let pointer = "";
    for (const { draft, sequence, hash, json, pdf } of await extendChain(head, drafts, this.keys)) {
      const place = nextBranchPlace(draft.time, sequence, head.place);
      const { path } = place;
      files.push(
        { path, content: json },
        { path: pdfPathOf(path), content: pdf },
        { path: indexPath(draft), content: `${path}\n` },
      );
      added.set(indexPath(draft), { sequence, hash, path });
      pointer = pointerText({ sequence, hash, path });
      head = { sequence, hash, place };
    }
    files.push(...BRANCH_FILES, { path: POINTER_PATH, content: pointer });

    const first = branch.head.sequence + 1;
    const which = first === head.sequence ? `pack ${first}` : `packs ${first} to ${head.sequence}`;
    const tip = await commitFiles(remote, branch.tip, files, `Add evidence ${which} [skip ci]`);
    if (tip instanceof Error) return tip;
    branch.tip = tip;
    branch.head = head;
    for (const [entry, pack] of added) branch.packs.set(entry, pack);
    return undefined;
  }
}

function nameOf(remote: Remote): string {
  return `${remote.id} ${remote.url}`;
}

function isBehind(head: BranchHead, seen: BranchHead): boolean {
  return head.sequence < seen.sequence || (head.sequence === seen.sequence && head.hash !== seen.hash);
}

function withUrls({ url }: Remote, pack: Pointer): WrittenEvidencePack {
  const base = `${url}/blob/${EVIDENCE_BRANCH}`;
  return { ...pack, jsonUrl: `${base}/${pack.path}`, pdfUrl: `${base}/${pdfPathOf(pack.path)}` };
}
