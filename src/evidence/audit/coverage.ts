import { isWithin, type Period } from "./period.js";
import type { PackSummary } from "./summary.js";

export interface Commit {
  id: string;
  /** The committer's date. Like the author, it is whatever the commit says. */
  date: string;
  author: string;
  subject: string;
}

export interface BranchHistory {
  ref: string;
  /** The name that packs know the ref by. Null for a tag or a commit, and then packs of any branch count. */
  branch: string | null;
  tip: string;
  /** First parents, newest first. */
  commits: Commit[];
}

export type CommitStatus = "clean" | "flagged" | "missing";

export interface CommitEvidence extends Commit {
  status: CommitStatus;
  /** The time that puts it in the period: its pack's when that does, else its own. */
  time: string;
  /** The last pack that put it on the branch. */
  pack: Omit<PackSummary, "commits"> | null;
  /** From every pack that put it on the branch. */
  flags: string[];
  note: string | null;
}

export interface Coverage extends Omit<BranchHistory, "commits"> {
  period: Period;
  totals: Record<CommitStatus | "commits", number> & { flags: Record<string, number> };
  commits: CommitEvidence[];
  /** Merges and pushes of the period that the history lacks: it was rewritten, or the clone is behind. */
  offBranch: PackSummary[];
}

/** `packs` have verified, and are in order of sequence. `formerNames` are the branch's names before a rename. */
export function coverageOf(
  { commits: history, ...about }: BranchHistory,
  packs: readonly PackSummary[],
  period: Period,
  formerNames: readonly string[] = [],
): Coverage {
  const names = new Set([about.branch, ...formerNames]);
  const isHere = ({ branch }: PackSummary): boolean => about.branch === null || names.has(branch);
  const landings = packs.filter(({ kind }) => kind === "merge" || kind === "push");
  const here = byCommit(landings.filter(isHere));
  const elsewhere = byCommit(landings.filter((pack) => !isHere(pack)));

  const commits = history.flatMap((commit): CommitEvidence[] => {
    const own = here.get(commit.id) ?? [];
    const time = [commit.date, ...own.map((pack) => pack.time)].findLast((at) => isWithin(period, at));
    if (time === undefined) return [];
    const last = own.at(-1);
    if (!last) {
      const other = elsewhere.get(commit.id)?.at(-1);
      const note = other ? `Pack ${other.sequence} put it on ${other.branch}, not on ${about.branch}.` : null;
      return [{ ...commit, time, status: "missing", pack: null, flags: [], note }];
    }
    const { commits, ...pack } = last;
    const flags = [...new Set(own.flatMap((each) => each.flags))];
    const note = own.length > 1 ? `It is in packs ${own.map(({ sequence }) => sequence).join(", ")}.` : null;
    return [{ ...commit, time, status: flags.length > 0 ? "flagged" : "clean", pack, flags, note }];
  });

  const ids = new Set(history.map(({ id }) => id));
  const offBranch = landings.filter(
    (pack) =>
      about.branch !== null &&
      isHere(pack) &&
      isWithin(period, pack.time) &&
      !landed(pack).some((id) => ids.has(id)),
  );
  return { ...about, period, totals: totalsOf(commits), commits, offBranch };
}

/** A forced push back to an old commit adds none, and is recorded against the tip that it chose. */
function landed({ kind, commit, commits, flags }: PackSummary): string[] {
  const ownsTip = kind === "merge" || flags.includes("forced-push");
  return commit !== null && ownsTip ? [...new Set([...commits, commit])] : commits;
}

function byCommit(packs: PackSummary[]): Map<string, PackSummary[]> {
  const found = new Map<string, PackSummary[]>();
  for (const pack of packs) {
    for (const id of landed(pack)) found.set(id, [...(found.get(id) ?? []), pack]);
  }
  return found;
}

function totalsOf(commits: CommitEvidence[]): Coverage["totals"] {
  const totals = { commits: commits.length, clean: 0, flagged: 0, missing: 0 };
  const flags = new Map<string, number>();
  for (const commit of commits) {
    totals[commit.status]++;
    for (const flag of commit.flags) flags.set(flag, (flags.get(flag) ?? 0) + 1);
  }
  return { ...totals, flags: Object.fromEntries(flags) };
}
