import { Worker as Thread } from "node:worker_threads";
import { Channel } from "./channel.js";
import type { Attempt, Ending, Job } from "./jobs.js";
import type { Host, StartWorker } from "./worker.js";

export type HostCalls = {
  /** Resolves to the ticket that frees the lock. */
  lock: (name: string) => Promise<number>;
  unlock: (ticket: number) => void;
  get: Host["memory"]["get"];
  set: Host["memory"]["set"];
  replied: (status: number) => void;
};

export type ThreadCalls = {
  run: (job: Job, attempt: Attempt) => Promise<Ending>;
  ready: () => Promise<void>;
};

export interface ThreadData {
  env: Record<string, string | undefined>;
  cwd: string;
}

interface Running {
  thread: Thread;
  channel: Channel<ThreadCalls>;
}

/**
 * Does jobs on a thread of its own, so that a heavy check holds up neither acknowledgements nor leases.
 * If the thread dies, its jobs go back to the queue and its locks are freed; the next job starts another.
 */
export function inThread(script: URL, workerData: ThreadData, onCrash: (error: Error) => void): StartWorker {
  return async (_, host) => {
    let running: Running | undefined;
    const start = (): Running => {
      const thread = new Thread(script, { workerData });
      const { calls, freeAll } = hostCalls(host);
      const channel = new Channel<ThreadCalls>(thread, calls);
      thread.on("error", onCrash).on("exit", () => {
        running = undefined;
        freeAll();
        channel.close();
      });
      return { thread, channel };
    };
    await (running = start()).channel.call("ready");
    return {
      run: (job, attempt) =>
        (running ??= start()).channel.call("run", job, attempt).catch(() => ({ state: "crashed" })),
      stop: async () => void (await running?.thread.terminate()),
    };
  };
}

function hostCalls({ locks, memory, onReply }: Host): { calls: HostCalls; freeAll: () => void } {
  const held = new Map<number, () => void>();
  let lastTicket = 0;
  let isGone = false;
  const calls: HostCalls = {
    lock: (name) =>
      new Promise((granted, failed) => {
        const untilFreed = (): Promise<void> =>
          new Promise((free) => {
            if (isGone) return free();
            held.set(++lastTicket, free);
            granted(lastTicket);
          });
        locks.hold(name, untilFreed).catch(failed);
      }),
    unlock(ticket) {
      held.get(ticket)?.();
      held.delete(ticket);
    },
    get: (key) => memory.get(key),
    set: (key, value) => memory.set(key, value),
    replied: onReply,
  };
  const freeAll = (): void => {
    isGone = true;
    for (const free of held.values()) free();
  };
  return { calls, freeAll };
}
