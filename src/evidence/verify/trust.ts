import type { PublicKey } from "../keys.js";
import type { Link, Problem } from "./types.js";

/** Follows the keys down the chain. Trust starts at `given` and passes on only through a rotation pack. */
export function checkKeys(
  line: Link[],
  given: readonly PublicKey[],
): { keys: string[]; problems: Problem[] } {
  const roots = given.length > 0 ? given.map(({ id }) => id) : [line.find((link) => link.verified)?.keyId];
  const trusted = new Set(roots);
  const retiredAt = new Map<string, number>();
  const used = new Set<string>();
  const problems: Problem[] = [];
  const untrusted = new Map<string | undefined, { first: Link; count: number }>();

  for (const link of line) {
    const { keyId, path, sequence } = link;
    if (keyId && retiredAt.has(keyId)) {
      const message = `pack ${sequence} is signed by key ${keyId}, which pack ${retiredAt.get(keyId)} retired`;
      problems.push({ code: "retired-key", path, message });
    } else if (keyId && link.verified && trusted.has(keyId)) {
      used.add(keyId);
      if (!link.newKeyId) continue;
      retiredAt.set(keyId, sequence);
      retiredAt.delete(link.newKeyId);
      trusted.add(link.newKeyId);
    } else {
      const { first = link, count = 0 } = untrusted.get(keyId) ?? {};
      untrusted.set(keyId, { first, count: count + 1 });
    }
  }
  for (const { first, count } of untrusted.values())
    problems.push(untrustedProblem(first, count, given.length > 0));
  return { keys: [...used], problems };
}

function untrustedProblem(
  { path, sequence, keyId, verified }: Link,
  count: number,
  keysGiven: boolean,
): Problem {
  const which = count === 1 ? `pack ${sequence} is` : `pack ${sequence} and ${count - 1} more are`;
  if (!keyId) return { code: "unsigned", path, message: `${which} not signed` };
  const stored = verified ? "no rotation pack names it" : "it is not in keys/; give it with --key";
  const why = keysGiven ? "it was not given with --key, and no trusted rotation pack names it" : stored;
  return { code: "unknown-key", path, message: `${which} signed by the unknown key ${keyId}: ${why}` };
}
