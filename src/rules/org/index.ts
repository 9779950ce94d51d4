import type { BuiltInRule } from "../rule.js";

export const orgRules: readonly BuiltInRule[] = [];
