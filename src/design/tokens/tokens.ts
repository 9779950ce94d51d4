import type { Project } from "../project.js";
import type { DesignOverrides, Structure, TokenSet } from "../types.js";

export async function discoverTokens(
  project: Project,
  structure: Structure,
  overrides: DesignOverrides,
): Promise<TokenSet> {
  return {
    tokens: new Map(),
    themes: [],
    rootFontSize: 16,
    externalSheets: [],
    tokenFiles: [],
    problems: [],
  };
}
