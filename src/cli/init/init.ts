import { mkdir, rm, writeFile } from "node:fs/promises";
import { basename, dirname, relative } from "node:path";
import { stringify } from "yaml";
import { pathInside, policyOnDisk } from "../../git/disk.js";
import { tryGit } from "../../git/run.js";
import { findSpec, SPEC_PATH } from "../../policy/load.js";
import { recommendedPacks } from "../../engine/recommended.js";
import { workingFiles } from "../../git/working-files.js";
import { type Io, UsageError } from "../io.js";

function firstSpec(project: string, packs: readonly string[]): string {
  return String.raw`spec:
  version: 1
  project: ${stringify(project, { blockQuote: false, lineWidth: 0 }).trim()}

# Built-in packs, or files of your own such as ./team.yaml.
extends:
${packs.map((pack) => `  - ${pack}`).join("\n")}

settings:
  severity-floor: info # rules below this level do not run: info, warn or block
  exclude: [dist, node_modules, vendor]

# Each pattern is tested on the lines that a change adds. Write patterns in single quotes.
rules:
  - id: no-debugger
    description: A debugger statement was left in.
    pattern: '^\s*debugger;?\s*$'
    include: ["*.{js,jsx,ts,tsx,vue,svelte}"]
    severity: warn
    fix: ""
    examples: { bad: ["  debugger;"], good: ["attach(debugger)"] }
`;
}

export async function init(io: Io, { force }: { force?: boolean }): Promise<void> {
  const root = (await tryGit(io.cwd, ["rev-parse", "--show-toplevel"])) ?? io.cwd;
  const existing = await findSpec(policyOnDisk(root));
  if (existing && !force) throw new UsageError(`${existing} already exists; add --force to replace it`);

  const file = await pathInside(root, existing ?? SPEC_PATH);
  const packs = await recommendedPacks(await workingFiles(root));
  await mkdir(dirname(file), { recursive: true });
  // Removed first, so that a symlink is replaced and not written through.
  await rm(file, { force: true });
  await writeFile(file, firstSpec(basename(root), packs));
  io.stdout.write(
    `Wrote ${relative(io.cwd, file)} with ${packs.join(", ")}.\nTry it with vyb check --all, then commit it.\n`,
  );
}
