import { setTimeout as sleep } from "node:timers/promises";
import { isUncertain } from "./remote.js";

const ATTEMPTS = 4;
const PAUSE_MS = 200;

/** A write whose reply was lost may have landed. `landed` looks, and only if it finds nothing is it sent again. */
export async function writeOnce<T>(
  write: () => Promise<T>,
  landed: () => Promise<T | undefined>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await write();
    } catch (error) {
      if (!isUncertain(error)) throw error;
      await sleep(PAUSE_MS * attempt);
      const found = await landed();
      if (found !== undefined) return found;
      if (attempt === ATTEMPTS) throw error;
    }
  }
}

/** For a write that may be sent twice. */
export function writeAgainIfLost<T>(write: () => Promise<T>): Promise<T> {
  return writeOnce(write, () => Promise.resolve(undefined));
}
