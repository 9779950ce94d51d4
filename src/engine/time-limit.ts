import { createContext, Script } from "node:vm";

/** For one rule on one file, and for one rule over a whole run. */
const CALL_MS = 1000;
const RUN_MS = 10_000;

let runner: { script: Script; context: { work?: () => unknown } } | undefined;

/** Holds each backtracking pattern to a hard limit. Once a rule has run out, it is not tried again. */
export class TimeLimits {
  private readonly spent = new Map<string, number>();

  /** Undefined when time ran out. */
  run<T>(ruleId: string, work: () => T): T | undefined {
    const spent = this.spent.get(ruleId) ?? 0;
    if (spent >= RUN_MS) return undefined;
    // Only a script's timeout can stop a regular expression that is already running.
    runner ??= { script: new Script("work()"), context: createContext({}) };
    runner.context.work = work;
    const started = performance.now();
    try {
      const result = runner.script.runInContext(runner.context, { timeout: CALL_MS }) as T;
      this.spent.set(ruleId, spent + performance.now() - started);
      return result;
    } catch {
      this.spent.set(ruleId, RUN_MS);
      return undefined;
    } finally {
      runner.context.work = undefined;
    }
  }
}
