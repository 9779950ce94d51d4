import { describe, expect, it } from "vitest";
import { valueParts } from "../../src/syntax/values.js";
import { read, slice, when } from "./read.js";

describe("declarations", () => {
  it.each([
    [
      "a.css",
      "a { COLOR : #fff ! important; --Ab: ; b: 1px /* c */ 2px }",
      ["color: #fff", "--Ab: ", "b: 1px /* c */ 2px"],
    ],
    [
      "a.scss",
      "$a: (b: 1) !default; a { font: 1px { family: x } #{$p}-a: b }",
      ["$a: (b: 1)", "font: 1px", "font-family: x", "#{$p}-a: b"],
    ],
    [
      "a.less",
      "// it's\n@a: #fff; @b : red; @c:blue; a { &:extend(.b); c: @a }",
      ["@a: #fff", "@b: red", "@c: blue", "c: @a"],
    ],
    [
      "a.html",
      '😀<p style="color: red; top: {{ a }}px"><style>a { b: c }</style>',
      ["color: red", "top: {{ a }}px", "b: c"],
    ],
    [
      "a.vue",
      '<template><p :style="[{ top: 0 }, a && { fontSize: `${b}px` }]" /></template>',
      ["top: 0", "font-size: ${b}px if a"],
    ],
    [
      "a.svelte",
      '<p style="top: {a}px" style:color="red" style:left={b ? 1 : "2px"} style:right />',
      ["top: {a}px", "color: red", "left: 1 if b", "left: 2px if !b", "right: right"],
    ],
    [
      "a.tsx",
      "styled.a.attrs({})<P>`\n ${mixin}\n color: ${c};\n // d\n ${B}:hover & { top: 1px; ${e}; }`",
      ["color: ${c}", "top: 1px"],
    ],
    ["a.tsx", "styled(A)`${(p) => p.a && css`top: 0;`}`; sql`a: b`", ["top: 0"]],
    [
      "a.tsx",
      '<p style={{ WebkitMask: "a", top: -4, left: b ? "1px" : undefined, ...(c && { right: 0 }) }} />',
      ["-webkit-mask: a", "top: -4", "left: 1px if b", "right: 0 if c"],
    ],
    [
      "a.tsx",
      '<p sx={{ p: { xs: 1, md: 2 }, "&:hover": { color: "red" } }} />',
      ["p: 1", "p: 2", "color: red"],
    ],
    [
      "a.tsx",
      "const A = () => <><p style={s.a} /><p style={s.a} /></>; const s = { a: { top: 0 }, b: { left: 0 } }",
      ["top: 0"],
    ],
    ["a.tsx", "const s = { top: 0 }; const A = ({ s }) => <p style={s} />", []],
    [
      "a.ts",
      "const a: React.CSSProperties = { top: 0 }; css({ left: 1 }); styled.a(() => ({ right: 2 }))",
      ["top: 0", "left: 1", "right: 2"],
    ],
    ["a.tsx", "const a = { ...b, top: 0 }, b = { ...a }; <p style={a} />", ["top: 0"]],
    ["a.jsx", "<style jsx>{`a { top: 0 }`}</style>", ["top: 0"]],
  ])("are found in %s: %s", async (path, text, expected) => {
    const file = await read(path, text);
    const found = file.declarations.map(
      (d) => `${d.property}: ${slice(file, d.valueRange)}${when(d.conditions)}`,
    );
    expect(found).toEqual(expected);
    expect(file.skipped).toEqual([]);
  });

  it("know their flags, their siblings and what surrounds them", async () => {
    const file = await read(
      "a.scss",
      "$a: 1 !default; @layer b { .c { &:focus { d: e !important; @include f(g); h: i } } }",
    );
    const [variable, nested] = file.declarations;
    expect(variable).toMatchObject({ variable: true, default: true, dialect: "scss", origin: "stylesheet" });
    expect(nested).toMatchObject({ variable: false, important: true });
    expect(nested?.block.selectors).toEqual([".c", "&:focus"]);
    expect(nested?.block.atRules).toMatchObject([{ name: "layer", params: "b" }]);
    expect(nested?.block.statements).toMatchObject([{ name: "include", params: "f(g)" }]);
    expect(nested?.block.declarations.map(({ property }) => property)).toEqual(["d", "h"]);
  });

  it("in script tell numbers and interpolations, and know their owner", async () => {
    const file = await read(
      "a.tsx",
      '<p style={{ top: 4, left: `${a}px` }} />; styled("a").attrs({})`b: ${c} 0`',
    );
    expect(file.declarations).toMatchObject([
      { value: "4", numeric: true, dynamic: false, origin: "object", block: { element: { name: "p" } } },
      { value: "____px", numeric: false, dynamic: true },
      { value: "____ 0", dynamic: true, origin: "template", block: { target: "styled.a" } },
    ]);
  });
});

describe("at-rules", () => {
  it.each([
    [
      "a.css",
      "@custom-variant dark (&:is(.dark *)); @media(a){} @theme inline {} @tailwind base",
      ["custom-variant|dark (&:is(.dark *))", "media|(a)", "theme|inline", "tailwind|base"],
    ],
    [
      "a.scss",
      "@mixin a($b: #fff) { @include c(#{$d}) { e: f } }",
      ["mixin|a($b: #fff)", "include|c(#{$d})"],
    ],
    ["a.less", "a { .b(#fff; 2); .c; }", [".b|(#fff; 2)", ".c|"]],
  ])("are found in %s: %s", async (path, text, expected) => {
    const file = await read(path, text);
    expect(file.atRules.map(({ name, paramsRange }) => `${name}|${slice(file, paramsRange)}`)).toEqual(
      expected,
    );
  });
});

describe("valueParts", () => {
  it("gives each part with its place, and marks fallbacks", () => {
    const parts = valueParts("url(#a) var(--b, rgb(0 , 1)) 'c'", 10);
    expect(parts.map((part) => [part.kind, part.text, part.range.start, part.fallback])).toEqual([
      ["function", "url(#a)", 10, false],
      ["string", "#a", 14, false],
      ["function", "var(--b, rgb(0 , 1))", 18, false],
      ["word", "--b", 22, false],
      ["divider", ",", 25, false],
      ["function", "rgb(0 , 1)", 27, true],
      ["word", "0", 31, true],
      ["divider", ",", 33, true],
      ["word", "1", 35, true],
      ["string", "'c'", 39, false],
    ]);
  });
});
