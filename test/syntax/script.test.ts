import { describe, expect, it } from "vitest";
import { read, slice } from "./read.js";

describe("imports", () => {
  it.each([
    [
      "a.ts",
      'import "a"; export * from "b"; import(`c`); import(d); require("e")',
      ["import a", "re-export b", "dynamic c", "require e"],
    ],
    [
      "a.scss",
      '@use "a" with ($b: "no"); @forward \'c\'; @import "d", "e";',
      ["css-use a", "css-forward c", "css-import d", "css-import e"],
    ],
    [
      "a.css",
      '@import url(a.css); @import url("b") layer(c); @import "d" source("no");',
      ["css-import a.css", "css-import b", "css-import d"],
    ],
    [
      "a.svelte",
      '😀<script module>import "a"</script>\n<script lang="ts">import type { B } from "b"</script>',
      ["import a", "import b"],
    ],
  ])("are found in %s: %s", async (path, text, expected) => {
    const file = await read(path, text);
    expect(file.imports.map(({ kind, range }) => `${kind} ${slice(file, range)}`)).toEqual(expected);
  });

  it("list their specifiers", async () => {
    const file = await read("a.ts", 'import a, { type B, c as d } from "e"');
    expect(file.imports[0]?.specifiers).toMatchObject([
      { imported: "default", local: "a", typeOnly: false },
      { imported: "B", local: "B", typeOnly: true },
      { imported: "c", local: "d", typeOnly: false },
    ]);
  });
});

describe("script facts", () => {
  it("name every export", async () => {
    const file = await read(
      "a.ts",
      'export const a = 1, { b } = c; export type D = 1; export { e as f } from "g"; export * from "h"; export default memo(I)',
    );
    expect(file.exports).toMatchObject([
      { name: "a" },
      { name: "b" },
      { name: "D", typeOnly: true },
      { name: "f", local: "e", source: "g" },
      { name: "*", source: "h" },
      { name: "default", local: "I" },
    ]);
  });

  it("give calls their function and enclosing call", async () => {
    const file = await read("a.ts", "function cn(...a) { return twMerge(b.c?.(a, 1)) }");
    expect(file.calls).toMatchObject([
      { name: "twMerge", functionName: "cn", parent: undefined },
      { name: "b.c", arguments: [{ text: "a" }, { text: "1" }], parent: { name: "twMerge" } },
    ]);
  });

  it("link a compared name to its call and its choice", async () => {
    const file = await read(
      "a.tsx",
      'const { theme: t = "a" } = useTheme(); <A fill={"dark" !== t ? b : c} />; d == "e"',
    );
    expect(file.bindings).toMatchObject([{ name: "t", key: "theme", call: { name: "useTheme" } }]);
    expect(file.comparisons).toMatchObject([
      {
        subject: { text: "t" },
        literal: "dark",
        negated: true,
        attribute: "fill",
        branches: { consequent: { text: "b" } },
      },
      { subject: { text: "d" }, branches: undefined },
    ]);
  });

  it("place an embedded program in the whole file", async () => {
    const file = await read("a.vue", "<!-- 😀 -->\n<script>let a = 1</script>");
    const { start, end } = file.programs[0]!.body[0]!;
    expect(file.text.slice(start!, end!)).toBe("let a = 1");
  });

  it.each([
    [
      "a.tsx",
      'a.style.setProperty("--a", 1); b = { "--b": 1, variable: "--c" }; cn("[--d:1px] p-(--no)")',
      ["--a", "--b", "--c", "--d"],
    ],
    ["a.ts", "a = `--a: var(--no-${b}); --color-${c}: 0`", ["--a", "--color-…"]],
    ["a.svelte", '<A --a="1" /><p style:--b={c} />', ["--a", "--b"]],
  ])("find custom properties set in %s: %s", async (path, text, expected) => {
    const { customProperties } = await read(path, text);
    expect(customProperties.map(({ name, partial }) => (partial ? `${name}…` : name))).toEqual(expected);
  });
});
