import type { BuiltInRule } from "../rule.js";

export const generatedRules: readonly BuiltInRule[] = [];
