import type { BuiltInRule } from "../rule.js";

export const graphRules: readonly BuiltInRule[] = [];
