/** What a delivery asks for. It is plain JSON and holds only what cannot be fetched again. */
export type Task =
  /** With `isFresh`, a new check run is made even if this head already has one. `before` is the head it left. */
  | { kind: "pull"; number: number; head: string; isFresh: boolean; before?: string }
  | { kind: "closed"; number: number; head: string; isMerged: boolean }
  /** To the default branch. `before` is null when the push created it. */
  | { kind: "push"; branch: string; before: string | null; after: string; forced: boolean; by: string | null }
  | { kind: "command"; number: number; commentId: number; login: string; words: string[] }
  | { kind: "rerun"; head: string; externalId?: string }
  | { kind: "group"; head: string; baseRef: string; parent: string };

export interface Job<T extends Task = Task> {
  /** GitHub keeps it when it delivers an event again. */
  deliveryId: string;
  installationId: number;
  repository: { id: number; owner: string; name: string; url: string };
  task: T;
}

export type JobOf<Kind extends Task["kind"]> = Job<Extract<Task, { kind: Kind }>>;

export interface Attempt {
  /** Counted from 1. */
  number: number;
  /** True when a failure must now be reported, and no longer only tried again. */
  isLast: boolean;
  /** True when the process has died many times while running this job. */
  keepsCrashing: boolean;
}

/** `crashed`: the worker died, through this job or another. */
export type Ending = { state: "done" | "failed" | "crashed" } | { state: "retry"; delayMs: number };

export interface JobQueue {
  /** Resolves once the job is stored. */
  add(job: Job): Promise<void>;
}

/** Keeps two jobs from working on the same pull request or commit at once. */
export interface Locks {
  hold<T>(name: string, work: () => Promise<T>): Promise<T>;
}

/** The little that vyb must remember and GitHub cannot tell it. */
export interface Memory {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}
