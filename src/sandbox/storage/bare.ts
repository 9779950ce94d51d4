import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { git } from "../../git/run.js";
import { ObjectStore } from "./objects.js";

/** With `importFrom`, the new repository borrows that one's objects and copies none. */
export async function createBare(gitDir: string, branch: string, importFrom?: string): Promise<ObjectStore> {
  if (existsSync(gitDir)) throw new Error(`${gitDir} already exists; give the sandbox an empty folder`);
  mkdirSync(gitDir, { recursive: true });
  const objects = new ObjectStore(gitDir);
  await objects.git(["init", "--bare", "--template=", "--object-format=sha1", `--initial-branch=${branch}`]);
  if (importFrom !== undefined) {
    const source = resolve(importFrom, await git(importFrom, ["rev-parse", "--git-common-dir"]));
    writeFileSync(join(gitDir, "objects", "info", "alternates"), `${join(source, "objects")}\n`);
    if (existsSync(join(source, "shallow"))) copyFileSync(join(source, "shallow"), join(gitDir, "shallow"));
  }
  return objects;
}
