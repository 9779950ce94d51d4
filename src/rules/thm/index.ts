import type { BuiltInRule } from "../rule.js";

export const thmRules: readonly BuiltInRule[] = [];
