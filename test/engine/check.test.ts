import { describe, expect, it } from "vitest";
import { changeBetween, check, memorySnapshot } from "../../src/index.js";
import { checked, NO_EVAL, places, policyOf, utf16 } from "../support/engine.js";

const rule = (keys) => `rules: [{ id: r, ${keys} }]`;

describe("line rules", () => {
  it("locate every match on an added line, and none on an old one", async () => {
    const report = await checked(
      NO_EVAL,
      { "a.js": "eval(old)\n😀 eval(a); eval(b)\n" },
      { "a.js": "eval(old)\n" },
    );
    expect(places(report)).toEqual(["no-eval a.js:2:4", "no-eval a.js:2:13"]);
    expect(report.findings[0]).toMatchObject({ endLine: 2, endColumn: 9, severity: "block" });
    expect(report).toMatchObject({ verdict: "fail", stats: { linesAdded: 1, filesScanned: 1 } });
  });

  it.each([
    ["CRLF", "a;\r\nb\r\n"],
    ["CR", "a;\rb\r"],
    ["a BOM", "\ufeffa;\nb\n"],
    ["UTF-16", utf16("a;\r\nb\r\n")],
    ["UTF-16 with no BOM", utf16("a;\nb\n", false)],
    ["Windows-1252", Buffer.from("a;\n\xe9\n", "latin1")],
    ["a NUL", "a;\n\0\0\0\0\n"],
  ])("read a file with %s", async (_, content) => {
    expect(places(await checked(rule("pattern: '^a;$'"), { "a.js": content }))).toEqual(["r a.js:1:1"]);
  });

  it("never match across lines", async () => {
    expect(places(await checked(rule(String.raw`pattern: 'a\s+b'`), { f: "a\nb\n" }))).toEqual([]);
  });

  it("honour unless, include and exclude", async () => {
    const spec = rule("pattern: x, unless: ok, include: ['src/**'], exclude: ['*.test.ts']");
    const report = await checked(spec, { "src/a.ts": "x ok\nx\n", "src/a.test.ts": "x", "b.ts": "x" });
    expect(places(report)).toEqual(["r src/a.ts:2:1"]);
    expect(report.verdict).toBe("pass");
  });

  it("do not run below the floor", async () => {
    const report = await checked(
      `settings: { severity-floor: warn }\n${rule("pattern: x, severity: info")}`,
      { f: "x" },
    );
    expect(report).toMatchObject({ findings: [], rules: [] });
  });

  it("are not-applicable when they read nothing", async () => {
    const spec =
      "rules: [{ id: a, pattern: x }, { id: b, pattern: y }, { id: c, pattern: x, include: '*.go' }]";
    expect((await checked(spec, { f: "x" })).rules.map(({ status }) => status)).toEqual([
      "fail",
      "pass",
      "not-applicable",
    ]);
  });
});

describe("multiline rules", () => {
  const spec = rule(String.raw`pattern: 'catch \{\s*\}\n', pattern-mode: multiline`);

  it("report a match that touches an added line", async () => {
    const { findings } = await checked(
      spec,
      { f: "catch {\n\n}\nnext\n" },
      { f: "catch {\n  log()\n}\nnext\n" },
    );
    expect(findings).toMatchObject([{ line: 1, column: 1, endLine: 3, endColumn: 2 }]);
  });

  it("leave a match alone that only ends before an added line", async () => {
    expect(places(await checked(spec, { f: "catch {\n}\nnext\n" }, { f: "catch {\n}\n" }))).toEqual([]);
  });
});

describe("what is not read", () => {
  it("skips binaries, excluded files and the policy's own files without failing", async () => {
    const spec = `settings: { exclude: [dist] }${NO_EVAL}`;
    const report = await checked(spec, {
      "a.png": Buffer.from("\x89PNG\0\0\0\0eval(", "latin1"),
      "dist/a.js": "eval(x)",
      ".vyb/spec.yaml": `${spec}# eval(`,
    });
    expect(report.verdict).toBe("pass");
    expect(report.skipped.map(({ reason }) => reason)).toEqual([
      "policy file",
      "binary",
      "excluded by settings.exclude",
    ]);
  });

  it("reads text that only has a binary's name", async () => {
    expect((await checked(NO_EVAL, { "a.png": "eval(x)" })).verdict).toBe("fail");
  });

  it("is incomplete for a text file past the limit, but not for such a binary", async () => {
    const size = 10 * 1024 * 1024 + 1;
    const report = await checked(NO_EVAL, {
      "a.txt": Buffer.alloc(size, "a"),
      "b.dat": Buffer.alloc(size, 1),
    });
    expect(report).toMatchObject({
      verdict: "incomplete",
      unscanned: [{ path: "a.txt" }],
      skipped: [{ path: "b.dat" }],
    });
  });

  it("names a file that cannot be read", async () => {
    const head = { ...memorySnapshot({ "a.js": "ok" }), read: () => Promise.reject(new Error("gone")) };
    const report = await check(await policyOf(NO_EVAL), await changeBetween(memorySnapshot({}), head));
    expect(report).toMatchObject({
      verdict: "incomplete",
      unscanned: [{ path: "a.js", reason: "could not be read: gone" }],
    });
  });

  it("refuses a change past the limit on files", async () => {
    const report = await checked(
      NO_EVAL,
      Object.fromEntries(Array.from({ length: 10_001 }, (_, at) => [`f${at}`, ""])),
    );
    expect(report.verdict).toBe("incomplete");
    expect(report.unscanned[0].reason).toContain("10,001 files changed");
  });

  it("is incomplete, and names the rule, when a backtracking pattern runs out of time", async () => {
    const report = await checked(rule("pattern: '(?=a)(a+)+$'"), { f: `${"a".repeat(60)}!` });
    expect(report.verdict).toBe("incomplete");
    expect(report.unscanned[0].reason).toContain("rule r ran out of time");
  });

  it("finishes the same pattern without the lookahead", async () => {
    expect((await checked(rule("pattern: '(a+)+$'"), { f: `${"a".repeat(60_000)}!` })).verdict).toBe("pass");
  });
});

describe("vyb-ignore", () => {
  it.each([
    "eval(x) // vyb-ignore no-eval -- reviewed",
    "// vyb-ignore no-eval -- reviewed\neval(x)",
    "  # vyb-ignore other, no-eval -- reviewed\neval(x)",
    "{/* vyb-ignore no-eval -- reviewed */}\neval(x)",
    "<!-- vyb-ignore no-eval -- reviewed -->\n// vyb-ignore other -- also\neval(x)",
    "<p>Don't eval(x)</p> <!-- vyb-ignore no-eval -- reviewed -->",
  ])("silences %j, and keeps the reason", async (text) => {
    expect(await checked(NO_EVAL, { f: text })).toMatchObject({
      verdict: "pass",
      suppressed: [{ reason: "reviewed" }],
    });
  });

  it.each([
    "eval(x) // vyb-ignore no-eval",
    "eval(x) /* vyb-ignore no-eval -- */",
    "eval(x) // vyb-ignore no-evaluation -- reviewed",
    'eval("// vyb-ignore no-eval -- reviewed")',
    "eval(x); s = 'a # vyb-ignore no-eval -- reviewed'",
    "run() // vyb-ignore no-eval -- reviewed\neval(x)",
    "// vyb-ignore no-eval -- reviewed\n\neval(x)",
  ])("does not silence %j", async (text) => {
    expect(await checked(NO_EVAL, { f: text })).toMatchObject({ verdict: "fail", suppressed: [] });
  });

  it("cannot silence a locked rule, and says so", async () => {
    const { findings } = await checked(rule("pattern: x\\(, locked: true"), {
      f: "x() // vyb-ignore r -- please",
    });
    expect(findings[0].message).toContain("locked");
  });
});
