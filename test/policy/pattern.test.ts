import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allMatches, compilePattern, expandFix, patternFilter } from "../../src/policy/pattern.js";
import { nativeEngine, portableEngine } from "../../src/policy/regex-engines.js";

const SOURCES = [
  "a+b?",
  "^a",
  "b$",
  String.raw`\bab\b`,
  "(?i)É",
  "(a)|(b)",
  "[^a]",
  "a*",
  "^$",
  String.raw`\Aa`,
  "😀.",
  "(?<x>a)b",
];
const line = fc
  .array(fc.constantFrom("a", "b", " ", "é", "😀"), { maxLength: 8 })
  .map((chars) => chars.join(""));
const spans = (matches) => matches.map(({ start, end, groups }) => [start, end, ...groups]);

describe("patterns", () => {
  const native = nativeEngine();
  it.skipIf(!native)("match alike in the native engine and in its stand-in", () => {
    const portable = portableEngine();
    const sets = [native.compileSet(SOURCES), portable.compileSet(SOURCES)];
    fc.assert(
      fc.property(fc.constantFrom(...SOURCES), fc.array(line, { maxLength: 3 }), (source, lines) => {
        const text = lines.join("\n");
        const [ours, theirs] = [native, portable].map((engine) =>
          spans(allMatches(engine.compile(source)(text), text)),
        );
        expect(theirs).toEqual(ours);
        expect(sets[1](text).toSorted()).toEqual(sets[0](text).toSorted());
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("are never filtered out of a text in one of whose lines they match", () => {
    const filter = patternFilter(SOURCES);
    fc.assert(
      fc.property(fc.array(line, { minLength: 1, maxLength: 4 }), (lines) => {
        const matching = [...SOURCES.keys()].filter((at) =>
          lines.some((text) => compilePattern(SOURCES[at]).findAll(text).length > 0),
        );
        expect(filter(lines.join("\n"))).toEqual(expect.arrayContaining(matching));
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it("keep (?i) and Python's named groups when they need lookaround", () => {
    const pattern = compilePattern(String.raw`(?i)(?<!\.)(?P<q>['"])a(?P=q)`);
    expect(pattern.linear).toBe(false);
    expect(pattern.findAll(`.'a' "A" 'a"`).map(({ start }) => start)).toEqual([5]);
  });

  it("fill a fix from their groups", () => {
    const [match] = compilePattern("(a)(?<rest>b)(c)?").findAll("ab");
    expect(expandFix("$1 $<rest> ${2}x $& $$ [$3] $10 $9 ${name}", match)).toBe(
      "a b bx ab $ [] a0 $9 ${name}",
    );
  });
});
