import type { Snapshot } from "../change/types.js";
import { policyOfPacks } from "./load.js";
import type { Policy } from "./types.js";

export const DEFAULT_PACKS: readonly string[] = ["vyb:security"];

/** For a repository that has asked for nothing: it only advises, and leaves nothing behind. */
export async function recommendedPolicy(
  files: Snapshot,
  packs: readonly string[] = DEFAULT_PACKS,
): Promise<Policy> {
  const policy = await policyOfPacks(files, packs);
  const evidence = { ...policy.settings.evidence, enabled: false };
  return { ...policy, settings: { ...policy.settings, mode: "advisory", suggestions: "off", evidence } };
}
