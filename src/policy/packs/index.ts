import type { Spec } from "../schema.js";

/** The rule packs that are data, by name. Each is loaded only when a spec extends it. */
export const PATTERN_PACKS: ReadonlyMap<string, () => Promise<Spec>> = new Map([
  ["vyb:security", async () => (await import("./security.js")).security],
]);
