import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { changeBetween, check, memorySnapshot } from "../../../src/index.js";
import { isStandardsDocument } from "../../../src/policy/standards/document.js";
import { places, policyOf } from "../../support/engine.js";

const HARBOUR = readFileSync("fixtures/standards/harbour.yaml", "utf8");
const load = (text) => policyOf("extends: [./team.yaml]", { ".vyb/team.yaml": text });
const withRules = (...rules) =>
  `name: Team\nversion: 1\nrules:\n${rules.map((rule) => `  - ${rule}\n`).join("")}`;

describe("a standards document in extends", () => {
  it("gives each key to the rule", async () => {
    const { rules } = await load(HARBOUR);
    expect(rules[0]).toMatchObject({
      id: "SEC-1",
      name: "Keep the shell out of subprocess calls",
      category: "security",
      severity: "block",
      remediation: "Pass a list of arguments.",
      reference: { document: "Harbour handbook", section: "4.2" },
      examples: { bad: ["run(command, shell=True)"] },
      tags: ["injection"],
      sensitive: false,
    });
    expect(rules.map(({ severity }) => severity)).toEqual(["block", "block", "warn", "info", "warn"]);
    expect(rules[1].sensitive).toBe(true);
  });

  it("checks the files of its config, over several lines too, and lists a rule with no pattern", async () => {
    const code = "x = 1\nclass cart:\n  try: go()\n  except OSError:\n    pass\n";
    const head = memorySnapshot({ "a.py": code, "test_a.py": code, "a.txt": code });
    const report = await check(await load(HARBOUR), await changeBetween(memorySnapshot({}), head));
    expect(places(report)).toEqual(["NAME-1 a.py:2:1", "ERR-1 a.py:4:1"]);
    expect(report.checklist).toMatchObject([{ rule: "DOC-1", paths: ["a.py"] }]);
  });

  it.each([
    [String.raw`'a\nb'`, "multiline"],
    [String.raw`"a\nb"`, "multiline"],
    [String.raw`'a\\nb'`, "line"],
    ["|\n      ab", "line"],
  ])("reads the pattern %s in %s mode", async (pattern, mode) => {
    const { rules } = await load(withRules(`id: A\n    pattern: ${pattern}`));
    expect(rules[0].patternMode).toBe(mode);
  });

  it.each([
    [["{ id: A, severity: fatal }"], '4:24 unknown severity "fatal"; use error, warning or info'],
    [["{ id: A, patern: x }"], '4:14 unknown key "patern"; the nearest known key is "pattern"'],
    [["{ id: A, pattern: '(' }"], "4:23 invalid pattern"],
    [["{ id: A, category: b }", "{ id: A }"], '5:11 the id "A" is already used on line 4'],
    [["{ title: A }"], '4:5 "id" is missing'],
  ])("refuses %j at its place", async (rules, message) => {
    await expect(load(withRules(...rules))).rejects.toThrow(`.vyb/team.yaml:${message}`);
  });

  it("places an id that another document has used", async () => {
    const files = {
      ".vyb/a.yaml": HARBOUR,
      ".vyb/b.yaml": withRules("{ id: A }", "{ id: SEC-1, category: c }"),
    };
    await expect(policyOf("extends: [./a.yaml, ./b.yaml]", files)).rejects.toThrow(".vyb/b.yaml:5:11 the id");
  });
});

it.each([
  "name: shop\nrules: [{ id: a, pattern: x }]",
  "version: 1\nrules: [{ id: a, severity: error }]",
  "version: 1\nrules: [{ id: a, title: A, pattern: x }]",
  "name: shop\nversion: 1\nextends: [vyb:security]",
  "name: shop\nversion: 1\nrules: [{ id: a, enabled: false }]",
  "name: shop\nversion: 1\ncategories: { web: { rules: [] } }",
  "categories: [web]",
  "",
])("does not take the mistyped spec %j for a standards document", (text) => {
  expect(isStandardsDocument(parse(text))).toBe(false);
});
