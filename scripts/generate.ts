import { writeFile } from "node:fs/promises";
import { ruleReference } from "./rule-reference.js";

await writeFile("docs/rules.md", await ruleReference());
