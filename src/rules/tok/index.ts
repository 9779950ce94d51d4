import type { BuiltInRule } from "../rule.js";

export const tokRules: readonly BuiltInRule[] = [];
