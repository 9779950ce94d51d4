import type { PackLoader } from "../rule.js";

export const CONVENTION_PACKS: readonly (readonly [string, PackLoader])[] = [];
