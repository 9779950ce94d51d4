export { type VariableUse, variableUses } from "../../design/variable-uses.js";
