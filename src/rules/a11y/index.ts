import type { BuiltInRule } from "../rule.js";

export const a11yRules: readonly BuiltInRule[] = [];
