import type { BuiltInRule } from "../rule.js";

export const patRules: readonly BuiltInRule[] = [];
