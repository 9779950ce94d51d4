import type { BuiltInRule } from "../rule.js";

export const repoRules: readonly BuiltInRule[] = [];
