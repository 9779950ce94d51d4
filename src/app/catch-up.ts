import { setTimeout as sleep } from "node:timers/promises";
import type { Probot } from "probot";
import { redeliverMissed } from "../github/deliveries.js";
import type { AppStore } from "./queue/store.js";

const MINUTE_MS = 60_000;
const EVERY_MS = 5 * MINUTE_MS;
const AFTER_FAILURE_MS = 10_000;
/** A delivery shows in the list some minutes late. */
const OVERLAP_MS = 30 * MINUTE_MS;
/** GitHub keeps deliveries for three days. */
const KEPT_MS = 3 * 24 * 60 * MINUTE_MS;
const KEY = "deliveries-seen-until";
const EVENTS = new Set(["pull_request", "push", "issue_comment", "check_run", "check_suite", "merge_group"]);

/** GitHub never sends a delivery again by itself. This asks for those that failed: at start, then now and again. */
export async function keepCatchingUp(
  probot: Probot,
  { locks, memory }: AppStore,
  signal: AbortSignal,
): Promise<void> {
  const catchUp = async (): Promise<number> => {
    const now = Date.now();
    const since = Math.max(Number((await memory.get(KEY)) ?? 0) - OVERLAP_MS, now - KEPT_MS);
    const count = await redeliverMissed(await probot.auth(), new Date(since), EVENTS);
    await memory.set(KEY, String(now));
    return count;
  };
  for (let failures = 0; !signal.aborted;) {
    try {
      const count = await locks.hold(KEY, catchUp);
      if (count > 0) probot.log.info({ count }, "asked for missed deliveries");
      failures = 0;
    } catch (error) {
      if (!signal.aborted)
        probot.log.warn({ cause: (error as Error).message }, "could not ask for missed deliveries");
      failures++;
    }
    const pause = failures === 0 ? EVERY_MS : Math.min(AFTER_FAILURE_MS * 2 ** (failures - 1), EVERY_MS);
    await sleep(pause, undefined, { signal }).catch(() => undefined);
  }
}
