import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { replaceLines } from "../../src/change/lines.js";
import { checked } from "../support/engine.js";

const fixesOf = async (rules, text, path = "a.txt") =>
  (await checked(`rules: [${rules}]`, { [path]: text })).findings.map(({ fix }) => fix);

describe("fixes", () => {
  it("merge into one whole, indented line", async () => {
    const fix = { line: 1, endLine: 1, text: "  a { color: var(--brand); border-color: var(--brand) }" };
    const rule = "{ id: r, pattern: '#0055ff', fix: 'var(--brand)' }";
    expect(await fixesOf(rule, "  a { color: #0055ff; border-color: #0055ff }\r\n", "a.css")).toEqual([
      fix,
      fix,
    ]);
  });

  it("can span and join lines", async () => {
    const rule = String.raw`{ id: r, pattern: '(\w)\n(?:\n)+', pattern-mode: multiline, fix: '$1 ' }`;
    expect(await fixesOf(rule, "top.\na\n\nb\n")).toEqual([{ line: 2, endLine: 4, text: "a b" }]);
  });

  it.each([
    ["the finding stays", "{ id: r, pattern: a, fix: aa }", "a", "a.txt"],
    ["another rule would object", "{ id: r, pattern: a, fix: b }, { id: s, pattern: b }", "a", "a.txt"],
    ["the script no longer parses", "{ id: r, pattern: 'eval\\(', fix: 'parse((' }", "eval(x)", "a.ts"],
    ["the JSON no longer parses", "{ id: r, pattern: '\"a\"', fix: a }", '{ "a": 1 }', "a.json"],
  ])("are not offered when %s", async (_, rules, text, path) => {
    expect(await fixesOf(rules, text, path)).toEqual([undefined]);
  });

  it("keep the good ones beside a bad one", async () => {
    const rules = "{ id: bad, pattern: 'a\\(', fix: '((' }, { id: good, pattern: 'var ', fix: 'let ' }";
    const fixes = await fixesOf(rules, "var x = a(1);\nvar y;\n", "a.js");
    expect(fixes.map((fix) => fix?.text)).toEqual(["let x = a(1);", undefined, "let y;"]);
  });

  it("together give what a plain replacement gives", async () => {
    const text = fc
      .array(fc.constantFrom("old", "x", " ", "é😀", "\n"), { maxLength: 25 })
      .map((parts) => parts.join(""));
    await fc.assert(
      fc.asyncProperty(text, async (content) => {
        const fixes = await fixesOf('{ id: r, pattern: old, fix: "new\\nline" }', content);
        expect(replaceLines(content, [...new Set(fixes)])).toBe(content.replaceAll("old", "new\nline"));
      }),
      { seed: 5, numRuns: 100 },
    );
  });
});

describe("secrets", () => {
  const secret = String.raw`{ id: api-key, pattern: 'tok_\w{4}' }`;
  const evalRule = String.raw`{ id: no-eval, pattern: 'eval\(', fix: 'parse(' }`;

  it("are located and masked, in other rules' excerpts too, and block that line's fix", async () => {
    const report = await checked(`rules: [${secret}, ${evalRule}]`, {
      f: 'eval("tok_alpha9876", "tok_omega5432")',
    });
    expect(report.findings.map(({ column }) => column)).toEqual([1, 7, 24]);
    expect(report.findings[0]).toEqual(expect.not.objectContaining({ fix: expect.anything() }));
    expect(report.findings[0].excerpt).toBe('eval("••••••••');
    expect(JSON.stringify(report)).not.toMatch(/alph|omeg|9876|5432/);
  });

  it.each([
    [
      "is below the floor",
      `settings: { severity-floor: warn }\nrules: [${secret.replace(" }", ", severity: info }")}, ${evalRule}]`,
      "eval(tok_alpha9876)",
    ],
    [
      "is silenced",
      `rules: [${secret}, ${evalRule}]`,
      "eval(tok_alpha9876) // vyb-ignore api-key -- tok_alpha9876 is revoked",
    ],
    [
      "spans lines",
      String.raw`rules: [{ id: secret, pattern: 'BEGIN[^!]*END', pattern-mode: multiline }, ${evalRule}]`,
      "BEGIN\nalpha9876 eval(\nEND",
    ],
    [
      "would be kept by its own fix",
      `rules: [{ id: password, pattern: 'pw = "(.*)"', fix: 'hash("$1")' }]`,
      'pw = "alphabet"',
    ],
  ])("stay out of the report when the match %s", async (_, spec, text) => {
    const report = await checked(spec, { f: text });
    expect(report.findings.length).toBeGreaterThan(0);
    expect(JSON.stringify(report)).not.toContain("alph");
  });

  it("keep a fix that removes them, and a reason that does not quote them", async () => {
    const rule = `{ id: password, pattern: '(pw) = ".*?"', fix: '$1 = env.PW' }`;
    const report = await checked(`rules: [${rule}]`, {
      f: 'pw = "alphabet"\npw = "alphabet" # vyb-ignore password -- a test value',
    });
    expect(report.findings[0].fix.text).toBe("pw = env.PW");
    expect(report.suppressed[0].reason).toBe("a test value");
  });
});
