import type { PublicKey } from "../keys.js";
import { parsePackName } from "../layout.js";
import { isSignedBy, tryReadPack, type ParsedEvidencePack } from "../read-pack.js";
import { candidatePaths, keysOf } from "../verify/load.js";
import type { EvidenceFiles, Expectations, Problem, ProblemCode, Verification } from "../verify/types.js";
import { verifyEvidence } from "../verify/verify.js";
import { readEach } from "../verify/read-each.js";
import { summarise, type PackSummary } from "./summary.js";

/** Nothing in such a pack is repeated, except the place that it claims in the chain. */
export interface UnverifiedPack {
  path: string;
  sequence: number | null;
  cause: string;
}

/** A chain, sorted into what may be shown as fact and what may not. */
export interface Ledger {
  verification: Verification;
  /** In order of sequence. */
  packs: PackSummary[];
  unverified: UnverifiedPack[];
  /** Every public key that came with the packs or was given, trusted or not. */
  keys: PublicKey[];
}

/** These name the pack next to a fault, which is itself sound. */
const ABOUT_THE_CHAIN = new Set<ProblemCode>(["removed", "cut-off", "recorded-break", "pointer"]);

/** Undefined when the files hold no pack. */
export async function readLedger(files: EvidenceFiles, expected: Expectations): Promise<Ledger | undefined> {
  const verification = await verifyEvidence(files, expected);
  if (!verification) return undefined;
  const faults = faultsByPack(verification.problems);
  const keys = await keysOf(files, expected);
  const ledger: Ledger = { verification, packs: [], unverified: [], keys: [] };

  const repositories = new Map<string, ParsedEvidencePack["predicate"]["repository"]>();
  for await (const [path, bytes] of readEach(files, candidatePaths(files, expected))) {
    const read = tryReadPack(bytes);
    const parsed = read instanceof Error ? undefined : read;
    if (parsed?.newKey) keys.set(parsed.newKey.id, parsed.newKey);
    const cause = faults.get(path) ?? (parsed && signatureDoubt(parsed, verification, keys));
    if (cause) {
      const sequence = parsePackName(path)?.sequence ?? parsed?.predicate.chain.sequence ?? null;
      ledger.unverified.push({ path, sequence, cause });
    } else if (parsed) {
      ledger.packs.push(summarise(path, parsed));
      repositories.set(path, parsed.predicate.repository);
    }
  }
  ledger.packs.sort((a, b) => a.sequence - b.sequence);
  ledger.keys = [...keys.values()];

  // The verifier names only the first pack of a chain that is about another repository.
  const wanted = expected.repository?.toLowerCase();
  if (wanted === undefined || verification.intact) return ledger;
  const named = [...repositories.values()].filter(({ name }) => name.toLowerCase() === wanted);
  const ids = new Set(named.map(({ id }) => id));
  const isOwn = ({ path }: PackSummary): boolean => {
    const { id = null, name = "" } = repositories.get(path) ?? {};
    return id === null ? name.toLowerCase() === wanted : ids.has(id);
  };
  const cause = `foreign: it is not about ${expected.repository}`;
  const foreign = ledger.packs
    .filter((pack) => !isOwn(pack))
    .map(({ path, sequence }) => ({ path, sequence, cause }));
  return { ...ledger, packs: ledger.packs.filter(isOwn), unverified: [...ledger.unverified, ...foreign] };
}

/** A fault in a PDF is its pack's. */
function faultsByPack(problems: Problem[]): Map<string, string> {
  const own = problems.filter(({ code }) => !ABOUT_THE_CHAIN.has(code));
  return new Map(own.reverse().map(({ path, message }) => [path.replace(/\.pdf$/, ".json"), message]));
}

/** The verifier names only the first pack under each untrusted key, so in a broken chain each is asked again. */
function signatureDoubt(
  parsed: ParsedEvidencePack,
  verification: Verification,
  keys: Map<string, PublicKey>,
): string | undefined {
  if (verification.intact) return undefined;
  const keyId = parsed.pack.signature?.keyId;
  if (!keyId) return "it is not signed";
  const key = verification.keys.includes(keyId) ? keys.get(keyId) : undefined;
  if (!key) return `it is signed by the unknown key ${keyId}`;
  return isSignedBy(parsed, key) ? undefined : "edited: the signature does not match the content";
}
