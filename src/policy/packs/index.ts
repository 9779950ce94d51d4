import type { Spec } from "../schema.js";

/** The rule packs that are data, by name. Each is loaded only when a spec extends it. */
export const PATTERN_PACKS: ReadonlyMap<string, () => Promise<Spec>> = new Map<string, () => Promise<Spec>>([
  ["vyb:security", async () => (await import("./security.js")).security],
  ["vyb:frontend", async () => (await import("./frontend.js")).frontend],
  ["vyb:dependencies", async () => (await import("./dependencies.js")).dependencies],
  ["vyb:personal-data", async () => (await import("./sensitive-data.js")).personalData],
  ["vyb:payment-data", async () => (await import("./sensitive-data.js")).paymentData],
  ["vyb:model-output", async () => (await import("./model-output.js")).modelOutput],
  ["vyb:us-saas-general", async () => (await import("./sectors.js")).usSaasGeneral],
  ["vyb:eu-saas-general", async () => (await import("./sectors.js")).euSaasGeneral],
  ["vyb:us-fintech", async () => (await import("./sectors.js")).usFintech],
  ["vyb:eu-fintech", async () => (await import("./sectors.js")).euFintech],
  ["vyb:us-healthtech-phi", async () => (await import("./sectors.js")).usHealthtechPhi],
]);
