import { EVIDENCE_BRANCH, parsePackName } from "../../src/evidence/layout.js";
import { readPack } from "../../src/evidence/read-pack.js";
import type { Predicate } from "../../src/evidence/types.js";
import type { Repository } from "../../src/sandbox/sandbox.js";

/** The packs of one kind on a repository's evidence branch, in the chain's order. */
export async function recorded<Kind extends Predicate["kind"]>(repo: Repository, kind: Kind) {
  if (!(await repo.resolve(EVIDENCE_BRANCH))) return [];
  const packs = [];
  for (const path of (await repo.listFiles(EVIDENCE_BRANCH)).filter((path) => parsePackName(path))) {
    const { predicate, hash } = readPack(await repo.readFile(EVIDENCE_BRANCH, path));
    if (predicate.kind === kind) packs.push({ ...(predicate as Extract<Predicate, { kind: Kind }>), hash });
  }
  return packs.sort((a, b) => a.chain.sequence - b.chain.sequence);
}
