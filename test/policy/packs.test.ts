import { describe, expect, it } from "vitest";
import { RULE_PACKS } from "../../src/engine/rule-packs.js";
import { checked, policyOf } from "../support/engine.js";

for (const name of RULE_PACKS.keys()) {
  const spec = `extends: [${name}]`;
  const { rules } = await policyOf(spec);
  describe.each(rules.filter(({ pattern }) => pattern))(`${name} $id`, ({ id, include, examples }) => {
    const path = `src/a.${/\w+/.exec(include[0] ?? "ts")[0]}`;
    const finds = async (text) =>
      (await checked(spec, { [path]: text })).findings.some(({ rule }) => rule === id);
    it.each(examples.bad)("flags %j", async (text) => expect(await finds(text)).toBe(true));
    it.each(examples.good)("accepts %j", async (text) => expect(await finds(text)).toBe(false));
  });
}
