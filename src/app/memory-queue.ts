import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import type { Attempt, Job, JobQueue, Locks, Memory } from "./jobs.js";
import { MAX_ATTEMPTS, retryDelay } from "./retry.js";

const JOBS_AT_ONCE = 16;

/** Holds jobs in this process alone: those not finished when it is killed need a Re-run. */
export class MemoryQueue implements JobQueue {
  private readonly limit = pLimit(JOBS_AT_ONCE);
  private readonly pending = new Set<Promise<void>>();
  private readonly draining = new AbortController();

  constructor(private readonly handle: (job: Job, attempt: Attempt) => Promise<void>) {}

  add(job: Job): Promise<void> {
    const running: Promise<void> = this.run(job).finally(() => this.pending.delete(running));
    this.pending.add(running);
    return Promise.resolve();
  }

  async idle(): Promise<void> {
    while (this.pending.size > 0) await Promise.all(this.pending);
  }

  drain(): Promise<void> {
    this.draining.abort();
    return this.idle();
  }

  private async run(job: Job): Promise<void> {
    const { signal } = this.draining;
    for (let attempt = 1; ; attempt++) {
      const isLast = attempt === MAX_ATTEMPTS || signal.aborted;
      try {
        return await this.limit(() => this.handle(job, { number: attempt, isLast }));
      } catch (error) {
        const delay = retryDelay(error, attempt);
        if (isLast || delay === undefined) return;
        await sleep(delay, undefined, { signal }).catch(() => undefined);
      }
    }
  }
}

export class MemoryLocks implements Locks {
  private readonly tails = new Map<string, Promise<unknown>>();

  async hold<T>(name: string, work: () => Promise<T>): Promise<T> {
    const result = (this.tails.get(name) ?? Promise.resolve()).then(work);
    const tail = result.catch(() => undefined);
    this.tails.set(name, tail);
    try {
      return await result;
    } finally {
      if (this.tails.get(name) === tail) this.tails.delete(name);
    }
  }
}

export function memoryInProcess(): Memory {
  const values = new Map<string, string>();
  return {
    get: (key) => Promise.resolve(values.get(key)),
    set: (key, value) => Promise.resolve(void values.set(key, value)),
  };
}
