import { folderOf, type Project } from "../project.js";
import type { DesignOverrides, Structure } from "../types.js";

/** The nearest folder above a path that has a package.json; else the repository's root. */
export function packageRootOf(project: Project, path: string): string {
  let folder = folderOf(path);
  while (folder !== "" && !project.has(`${folder}/package.json`)) folder = folderOf(folder);
  return folder;
}

export async function discoverStructure(
  project: Project,
  root: string,
  overrides: DesignOverrides,
): Promise<Structure> {
  return {
    root,
    dependencies: new Map(),
    workspaceRoots: [],
    aliases: [],
    resolve: () => undefined,
    componentFolders: [],
    components: [],
    primitives: new Map(),
    usesShadcn: false,
    problems: [],
  };
}
