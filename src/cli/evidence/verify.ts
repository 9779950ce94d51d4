import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parsePublicKey, type PublicKey } from "../../evidence/keys.js";
import { EVIDENCE_BRANCH } from "../../evidence/layout.js";
import type { EvidenceFiles } from "../../evidence/verify/types.js";
import { verifyEvidence } from "../../evidence/verify/verify.js";
import { branchFiles, findEvidenceRef } from "../../git/evidence-branch.js";
import { tryGit } from "../../git/run.js";
import { EXIT, UsageError, type ExitCode, type Io } from "../io.js";
import { folderFiles, keysAround, packFiles } from "./folder-files.js";
import { verificationText } from "./verification-text.js";

export interface VerifyOptions {
  key?: string[];
  repo?: string;
  head?: string;
  pack?: string;
  branch?: string | true;
  json?: true;
}

interface Source {
  name: string;
  files: EvidenceFiles;
  storedKeys?: PublicKey[];
  single?: boolean;
}

const FETCH_HINT = `name a folder, or run \`git fetch origin ${EVIDENCE_BRANCH}:${EVIDENCE_BRANCH}\``;

export async function verify(io: Io, target: string | undefined, options: VerifyOptions): Promise<ExitCode> {
  if ([target, options.pack, options.branch].filter((given) => given !== undefined).length > 1) {
    throw new UsageError("give only one of a path, --pack and --branch");
  }
  const head = options.head?.toLowerCase();
  if (head !== undefined && !/^[0-9a-f]{8,64}$/.test(head)) {
    throw new UsageError("--head takes a pack's hash, or at least its first 8 hex digits");
  }
  try {
    const trustedKeys = (options.key ?? []).map((file) => readKey(io, file));
    const { name, files, ...source } = await findSource(io, target ?? options.pack, options.branch);
    const result = await verifyEvidence(files, { ...source, trustedKeys, head, repository: options.repo });
    if (!result) throw new UsageError(`no evidence packs found in ${name}`);
    io.stdout.write(options.json ? `${JSON.stringify(result, null, 2)}\n` : verificationText(name, result));
    return result.intact ? EXIT.pass : EXIT.fail;
  } catch (error) {
    const { code, syscall, path } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new UsageError(
      `${path}: ${code === "ENOENT" ? "no such file or folder" : `cannot read it (${code})`}`,
    );
  }
}

function readKey(io: Io, file: string): PublicKey {
  try {
    return parsePublicKey(readFileSync(resolve(io.cwd, file), "utf8"));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`--key ${file}: ${code ? `cannot read it (${code})` : message}`);
  }
}

async function findSource(
  io: Io,
  target: string | undefined,
  branch: string | true | undefined,
): Promise<Source> {
  if (target !== undefined) return pathSource(io, target);
  if (branch === undefined) {
    const root = (await tryGit(io.cwd, ["rev-parse", "--show-toplevel"])) ?? io.cwd;
    const folder = join(root, ".vyb", "evidence");
    const local = existsSync(folder) ? pathSource(io, relative(io.cwd, folder) || ".") : undefined;
    if (local?.files.paths.some((path) => path.endsWith(".json"))) return local;
  }
  const ref = typeof branch === "string" ? branch : await findEvidenceRef(io.cwd);
  const files = ref && (await branchFiles(io.cwd, ref));
  if (files) return { name: ref.replace(/^refs\/(heads|remotes)\//, ""), files };
  const places = branch
    ? `the ref ${ref ?? EVIDENCE_BRANCH}`
    : `.vyb/evidence or a ${EVIDENCE_BRANCH} branch`;
  throw new UsageError(`no evidence packs found in ${places}; ${FETCH_HINT}`);
}

function pathSource(io: Io, name: string): Source {
  const path = resolve(io.cwd, name);
  if (statSync(path).isDirectory()) return { name, files: folderFiles(path), storedKeys: keysAround(path) };
  if (path.endsWith(".zip")) throw new UsageError(`${name}: unpack the zip and name the folder`);
  const json = path.replace(/\.pdf$/, ".json");
  if (!existsSync(json))
    throw new UsageError(`${name}: a PDF is verified through its JSON file, which is not beside it`);
  return { name, files: packFiles(json), storedKeys: keysAround(dirname(json)), single: true };
}
