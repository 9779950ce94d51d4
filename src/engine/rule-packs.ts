import type { Snapshot } from "../change/types.js";
import { DESIGN_FILES, OUTSIDE_DESIGN } from "../policy/design.js";
import { loadPlacedPolicy, type RulePacks } from "../policy/load.js";
import { PATTERN_PACKS } from "../policy/packs/index.js";
import type { Spec } from "../policy/schema.js";
import type { Policy } from "../policy/types.js";
import type { BuiltInRule } from "../rules/rule.js";

function packOf(description: string, rules: readonly BuiltInRule[]): Spec {
  return {
    spec: { description },
    rules: rules.map(({ id, priority, summary }) => ({
      id,
      description: summary,
      priority,
      sensitive: false,
      include: DESIGN_FILES,
      exclude: OUTSIDE_DESIGN,
    })),
  };
}

/** Every built-in pack: those that are data, and those made of built-in rules. */
export const RULE_PACKS: RulePacks = new Map([
  ...PATTERN_PACKS,
  [
    "vyb:design-system",
    async () =>
      packOf(
        "Tokens, components, themes and accessibility.",
        (await import("../rules/index.js")).DESIGN_SYSTEM_RULES,
      ),
  ],
]);

/** The policy of a snapshot; undefined when it has no spec. Throws a PolicyError for an invalid one. */
export async function loadPolicy(files: Snapshot, specPath?: string): Promise<Policy | undefined> {
  return (await loadPlacedPolicy(files, { packs: RULE_PACKS, specPath }))?.policy;
}
