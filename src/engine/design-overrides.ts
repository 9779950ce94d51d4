import type { OverridesFor } from "../design/discover.js";
import type { DesignSettings, OverridesEntry } from "../policy/design-schema.js";

/** A package's own entry under `design.packages` goes over the keys that stand for all. */
export function overridesOf(design: DesignSettings = {}): OverridesFor {
  const bare = (folder: string): string => folder.replace(/^\.(\/|$)|\/+$/g, "");
  return (root) => {
    const own = Object.entries(design.packages ?? {}).find(([folder]) => bare(folder) === root)?.[1];
    const entry: OverridesEntry = { ...design, ...own };
    return {
      tokens: entry.tokens,
      components: entry.components?.map(bare),
      aliases: entry.aliases,
      mergeHelper: entry["merge-helper"],
      themes: entry.themes,
      darkMode: entry["dark-mode"],
      rootFontSize: entry["root-font-size"],
      deprecated: entry.deprecated,
      externalVariables: entry["external-variables"],
    };
  };
}
