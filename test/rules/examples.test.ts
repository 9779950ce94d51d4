import { describe, expect, it } from "vitest";
import { BUILT_IN_PACKS } from "../../src/rules/packs.js";
import { EXAMPLE_PROJECT, review } from "../support/design.js";
import { checked } from "../support/engine.js";

const cases = (examples) =>
  examples.map((example) => (typeof example === "string" ? { code: example } : example));

for (const [name, load] of BUILT_IN_PACKS) {
  describe.each(await load())(`${name} $id`, ({ id, examples }) => {
    const own = async (example) => {
      const report = await review(example.code, { ...example, spec: `extends: [${name}]` });
      expect([...report.notes, ...report.unscanned]).toEqual([]);
      return { ...report, findings: report.findings.filter(({ rule }) => rule === id) };
    };

    it.each(cases(examples.bad))("flags $code", async (example) => {
      const { findings, fixed } = await own(example);
      expect(findings).not.toEqual([]);
      expect(fixed).toBe(example.fixed ?? example.code);
    });

    it.each(cases(examples.good))("accepts $code", async (example) => {
      expect((await own(example)).findings).toEqual([]);
    });
  });
}

it("finds nothing in the example project itself", async () => {
  expect((await checked("extends: [vyb:design-system]", EXAMPLE_PROJECT)).findings).toEqual([]);
});
