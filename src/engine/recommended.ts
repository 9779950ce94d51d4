import type { Snapshot } from "../change/types.js";
import { policyOfPacks } from "../policy/load.js";
import type { Policy } from "../policy/types.js";
import { RULE_PACKS } from "./rule-packs.js";

/** The packs that suit a repository, going by what is in it. */
export async function recommendedPacks(files: Snapshot): Promise<string[]> {
  const [{ Project }, { hasDesignSystem }] = await Promise.all([
    import("../design/project.js"),
    import("../design/activation.js"),
  ]);
  const project = await Project.open(files);
  return ["vyb:security", ...((await hasDesignSystem(project)) ? ["vyb:design-system"] : [])];
}

/** For a repository that has asked for nothing: it only advises, and leaves nothing behind. */
export async function recommendedPolicy(files: Snapshot): Promise<Policy> {
  const policy = await policyOfPacks(files, RULE_PACKS, await recommendedPacks(files));
  const evidence = { ...policy.settings.evidence, enabled: false };
  return { ...policy, settings: { ...policy.settings, mode: "advisory", suggestions: "off", evidence } };
}
