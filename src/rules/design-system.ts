import { a11yRules } from "./a11y/index.js";
import { cmpRules } from "./cmp/index.js";
import { generatedRules } from "./generated/index.js";
import { graphRules } from "./graph/index.js";
import { impRules } from "./imp/index.js";
import { orgRules } from "./org/index.js";
import { patRules } from "./pat/index.js";
import type { BuiltInRule } from "./rule.js";
import { thmRules } from "./thm/index.js";
import { tokRules } from "./tok/index.js";

export const DESIGN_SYSTEM_RULES: readonly BuiltInRule[] = [
  tokRules,
  patRules,
  cmpRules,
  impRules,
  a11yRules,
  orgRules,
  thmRules,
  generatedRules,
  graphRules,
].flat();
