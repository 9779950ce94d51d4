import type { Spec } from "../schema.js";

/** The built-in rule packs by name. Each is loaded only when a spec extends it. */
export const RULE_PACKS: ReadonlyMap<string, () => Promise<Spec>> = new Map([
  ["vyb:security", async () => (await import("./security.js")).security],
]);
