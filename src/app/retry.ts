import { isUncertain, statusOf } from "../github/remote.js";
import { rateLimitWait } from "../github/transport.js";
import type { Work } from "./work.js";

export const MAX_ATTEMPTS = 6;
const FIRST_PAUSE_MS = 1000;

/** GitHub has sent an event, but its API does not yet show all that happened. */
export class NotYetKnownError extends Error {}

/** How long to wait before a failed job's next attempt; undefined when trying again cannot help. */
export function retryDelay(error: unknown, attempt: number = 1): number | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error instanceof NotYetKnownError) return FIRST_PAUSE_MS * attempt;
  const { headers = {} } = (error as { response?: { headers?: Record<string, unknown> } }).response ?? {};
  const limit = rateLimitWait(statusOf(error) ?? 0, (name) => headers[name], error.message);
  if (limit !== undefined) return limit;
  return isUncertain(error) ? FIRST_PAUSE_MS * 3 ** (attempt - 1) : retryDelay(error.cause, attempt);
}

/** True when the job will not be tried again after this error. */
export function isFinal({ isLastAttempt }: Work, error: unknown): boolean {
  return isLastAttempt || retryDelay(error) === undefined;
}
