import type { BuiltInRule } from "../rule.js";

export const cmpRules: readonly BuiltInRule[] = [];
