import { realpath } from "node:fs/promises";
import { basename, dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { policyOnDisk } from "../git/disk.js";
import { loadPolicy } from "../engine/rule-packs.js";
import { SPEC_PATH } from "../policy/load.js";
import type { Policy } from "../policy/types.js";
import { type Io, UsageError } from "./io.js";

/** A path on disk as the repository names it; undefined when it lies outside. */
export function repositoryPath(root: string, path: string): string | undefined {
  const inside = relative(root, path).split(sep).join("/");
  return inside === ".." || inside.startsWith("../") || isAbsolute(inside) ? undefined : inside;
}

/** The policy on disk, so that a rule can be tried before it is committed. `spec` is the `--spec` flag. */
export async function localPolicy(io: Io, root: string, spec?: string): Promise<Policy> {
  const policy =
    spec === undefined ? await loadPolicy(policyOnDisk(root)) : await namedPolicy(io, root, spec);
  if (!policy) throw new UsageError(`${SPEC_PATH} was not found; run vyb init to write one`);
  return policy;
}

async function namedPolicy(io: Io, root: string, spec: string): Promise<Policy | undefined> {
  const path = await realpath(resolve(io.cwd, spec)).catch(() => undefined);
  if (!path) throw new UsageError(`the spec ${spec} was not found`);
  const inside = repositoryPath(root, path);
  if (inside !== undefined) return loadPolicy(policyOnDisk(root), inside);

  // Its files are not the repository's, so one of the same name there must not pass for a policy file.
  const policy = await loadPolicy(policyOnDisk(dirname(path)), basename(path));
  const sources = policy?.sources.map((source) =>
    source.kind === "file" ? { ...source, name: `../${source.name}` } : source,
  );
  return policy && { ...policy, sources: sources ?? [] };
}
