import type { Snapshot } from "../change/types.js";
import type { PolicyContext } from "../engine/rule-packs.js";
import { findOrgHome, ORG_REPOSITORY, repositoryDetails } from "../github/org.js";
import { isOrgPath, ORG_PATH, type OrgContext } from "../policy/org.js";
import { registryOf } from "./registry.js";
import type { Work } from "./work.js";

export interface OrgLookup {
  context: PolicyContext;
  /** For the check and the pack, when there is no org policy. */
  note?: string;
  /** Why the check cannot be complete, when there was one and it can no longer be read. */
  lost?: string;
}

const lookups = new WeakMap<Work, Promise<OrgLookup>>();

/** The org policy and the registry. `files` tell the registry which languages the repository has. */
export async function policyContextOf(work: Work, files: Snapshot): Promise<OrgLookup> {
  const lookup = await orgPolicyOf(work);
  return { ...lookup, context: { ...lookup.context, registry: registryOf(work, files) } };
}

/** Looked up once for each attempt at a job. */
function orgPolicyOf(work: Work): Promise<OrgLookup> {
  const lookup = lookups.get(work) ?? lookUp(work);
  lookups.set(work, lookup);
  return lookup;
}

async function lookUp({ remote, objects, memory }: Work): Promise<OrgLookup> {
  const { owner, repo } = remote.at;
  let details: ReturnType<OrgContext["details"]> | undefined;
  const contextWith = (files: Snapshot | undefined): PolicyContext => ({
    org: {
      files,
      name: `${owner}/${repo}`,
      details: () => (details ??= repositoryDetails(remote)),
      today: new Date().toISOString().slice(0, 10),
    },
  });
  // There the org policy is one of the repository's own files, so a pull request can repair it, and is held to the ratchet.
  if (repo === ORG_REPOSITORY) return { context: contextWith(undefined) };

  const home = await findOrgHome(remote);
  const where = `${owner}/${ORG_REPOSITORY}`;
  const key = `org-policy/${remote.installationId}`;
  const wasSeen = (await memory.get(key)) === "seen";
  if (!home && wasSeen) {
    const cure = `give vyb access to it again; to retire the policy, remove ${ORG_PATH} while vyb can see that`;
    return { context: {}, lost: `the org policy in ${where} is out of reach; ${cure}` };
  }
  const files = home?.tip === undefined ? undefined : objects.snapshot(home.remote, home.tip);
  const exists = (await files?.list())?.some(({ path }) => isOrgPath(path)) ?? false;
  if (exists !== wasSeen) await memory.set(key, exists ? "seen" : "gone");
  return exists
    ? { context: contextWith(files) }
    : { context: {}, note: `No org policy was found in ${where}.` };
}
