import type { BuiltInRule } from "../rule.js";

export const impRules: readonly BuiltInRule[] = [];
