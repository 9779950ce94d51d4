import { realpath, stat } from "node:fs/promises";
import { posix, resolve } from "node:path";
import { designOf } from "../../design/discover.js";
import { folderOf, Project } from "../../design/project.js";
import type { DesignSystem } from "../../design/types.js";
import { overridesOf } from "../../engine/design-overrides.js";

import { tryGit } from "../../git/run.js";
import { workingFiles } from "../../git/working-files.js";
import { asJson } from "../check/print.js";
import { type Io, UsageError } from "../io.js";
import { findLocalPolicy, repositoryPath } from "../local-policy.js";
import type { ShowFlags } from "./commands.js";
import { designAsJson } from "./design-json.js";
import { designsAsText } from "./design-text.js";

export async function showDesign(io: Io, path: string | undefined, flags: ShowFlags): Promise<void> {
  const root = await realpath((await tryGit(io.cwd, ["rev-parse", "--show-toplevel"])) ?? io.cwd);
  const policy = await findLocalPolicy(io, root, flags);
  const project = await Project.open(await workingFiles(root));
  const files = path === undefined ? manifestsOf(project) : [await fileAt(io, root, path)];

  const designs = new Map<string, DesignSystem>();
  for (const file of files) {
    const design = await designOf(project, file, overridesOf(policy?.design));
    if (path !== undefined || hasSomething(design)) designs.set(design.root, design);
  }
  const found = [...designs.values()];
  io.stdout.write(
    flags.json ? asJson({ version: 1, packages: found.map(designAsJson) }) : designsAsText(found),
  );
}

function manifestsOf({ paths }: Project): string[] {
  const folders = paths.filter((path) => path.endsWith("/package.json")).map(folderOf);
  return ["", ...folders].map((folder) => posix.join(folder, "package.json"));
}

/** A folder stands for a file in it, so that a package's own folder means that package. */
async function fileAt(io: Io, root: string, path: string): Promise<string> {
  const real = await realpath(resolve(io.cwd, path)).catch(() => undefined);
  if (real === undefined) throw new UsageError(`${path} was not found`);
  const inside = repositoryPath(root, real);
  if (inside === undefined) throw new UsageError(`${path} is outside ${root}; run vyb in its own folder`);
  return (await stat(real)).isDirectory() ? posix.join(inside, "package.json") : inside;
}

function hasSomething({ tokens, tailwind, components, mergeHelper, problems }: DesignSystem): boolean {
  return tokens.size + components.length + problems.length > 0 || Boolean(tailwind ?? mergeHelper);
}
