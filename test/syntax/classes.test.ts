import { describe, expect, it } from "vitest";
import { parseClassToken } from "../../src/syntax/class-token.js";
import { read, slice, when } from "./read.js";

describe("parseClassToken", () => {
  it.each([
    [
      "dark:hover:bg-red-500/50",
      "bg-red-500",
      { variants: ["dark", "hover"], utility: "bg-red-500", modifier: "50" },
    ],
    [
      "data-[a=b:c]:!-mt-[13px]",
      "mt-[13px]",
      { variants: ["data-[a=b:c]"], important: true, negative: true, utility: "mt" },
    ],
    ["[&>svg]:size-4!", "size-4", { variants: ["[&>svg]"], important: true, arbitrary: undefined }],
    ["group-hover/a:p-2", "p-2", { variants: ["group-hover/a"], modifier: undefined }],
    [
      "bg-[rgb(0_0_0/.5)]/[.3]",
      "bg-[rgb(0_0_0/.5)]",
      { modifier: "[.3]", arbitrary: { value: "rgb(0 0 0/.5)" } },
    ],
    [
      "text-[length:1rem]",
      "text-[length:1rem]",
      { arbitrary: { hint: "length", value: "1rem", range: { start: 13, end: 17 } } },
    ],
    ["bg-(--a_b)", "bg-(--a_b)", { utility: "bg", arbitrary: { value: "var(--a_b)", shorthand: true } }],
    ["[--a:1px_2px]", "[--a:1px_2px]", { utility: "", arbitrary: { property: "--a", value: "1px 2px" } }],
    ["p-[1px", "p-[1px", { utility: "p-[1px", arbitrary: undefined }],
  ])("takes %s apart", (text, base, expected) => {
    const token = parseClassToken(text);
    expect(token).toMatchObject(expected);
    expect(text.slice(token.baseRange.start, token.baseRange.end)).toBe(base);
  });
});

describe("class lists", () => {
  it.each([
    [
      "a.tsx",
      '<A className="a b" iconClassName="c" classNames={{ root: "d" }} title="e" />',
      ["a b", "c", "d"],
    ],
    [
      "a.tsx",
      'cn("a", b === "no" && "c", { d: e, "f g": h }, [i ? "j" : "k"], t("no"))',
      ["a", 'c if b === "no"', "d if e", "f g if h", "j if i", "k if !i"],
    ],
    [
      "a.tsx",
      '<p className={`a b-${c} ${d ? "e" : ""} f-${g ? "h i" : "j"} k${l ? " m" : ""}`} />',
      ["a k", "e if d", "i if g", "m if l"],
    ],
    ["a.tsx", '<p className={"a b-" + c + " d" + (e ? " f" : "")} />', ["a", "d", "f if e"]],
    ["a.tsx", '<p className={["a", b && "c"].filter(Boolean).join(" ")} />', ["a", "c if b"]],
    [
      "a.ts",
      'cva("a", { variants: { size: { "x-l": "b", s: ["c"] } }, compoundVariants: [{ size: "no", class: "d" }], defaultVariants: { size: "no" } })',
      ["a", "b", "c", "d"],
    ],
    [
      "a.ts",
      'tv({ base: "a", slots: { icon: "b" }, variants: { size: { s: { icon: "c" } } } })',
      ["a", "b", "c"],
    ],
    ["a.ts", 'import join from "clsx"; join("a"); tw.p`b`; other("no")', ["a", "b"]],
    [
      "a.tsx",
      'const a = cn("b"), no = "c", m = { s: "d" }; <><p className={a} /><i className={cn(a, m[size])} /></>',
      ["b", "d if size"],
    ],
    ["a.tsx", 'const a = [b, "c"], b = [a]; <p className={a} />', ["c"]],
    [
      "a.vue",
      `<template><A class="a" :class="[{ b: c }, d]" active-class="e" /></template><script setup>const d = computed(() => "f")</script>`,
      ["a", "b if c", "e", "f"],
    ],
    [
      "a.svelte",
      `<p class="a b-{c} {d ? 'e' : ''}" class:f={g} class:h />`,
      ["a", "e if d", "f if g", "h if h"],
    ],
    ["a.html", '<P CLASS="a b-{{ c }} d">', ["a d"]],
    ["a.scss", "a { @apply b /* no */ c-#{$d} e !important; }", ["b e"]],
  ])("are found in %s: %s", async (path, text, expected) => {
    const { classLists } = await read(path, text);
    const found = classLists.map(
      ({ tokens, conditions }) => tokens.map((t) => t.text).join(" ") + when(conditions),
    );
    expect(found).toEqual(expected);
  });

  it("know their element, helper and inputs", async () => {
    const file = await read("a.tsx", '<A className={twMerge(clsx("a", className))} iconClassName="b" />');
    const [element] = file.elements;
    expect(element?.classLists).toEqual([file.classLists[0]]);
    expect(file.classLists[0]).toMatchObject({ call: { name: "clsx", parent: { name: "twMerge" } } });
    expect(file.classLists[0]?.expression.inputs).toMatchObject([
      { text: "className", call: { name: "clsx" } },
    ]);
    expect(file.classExpressions).toHaveLength(2);
  });

  it("know the option of a recipe that they belong to", async () => {
    const file = await read("a.ts", 'cva("a", { variants: { size: { sm: "b" } } })');
    expect(file.classLists.map(({ variant }) => variant)).toEqual([undefined, { name: "size", value: "sm" }]);
  });

  it.each([
    ["`a`", []],
    ["`${a.variable} ${b ?? ''}`", [["template", false]]],
    ["`a ${b ? 'c' : 'd'}`", [["template", true]]],
    ["'a ' + (b && 'c')", [["plus", true]]],
  ])("tell how %s was joined", async (source, expected) => {
    const file = await read("a.tsx", `<p className={${source}} />`);
    const joins = file.classExpressions.flatMap((expression) => expression.joins);
    expect(joins.map(({ kind, conditional }) => [kind, conditional])).toEqual(expected);
    expect(joins.map(({ range }) => slice(file, range))).toEqual(expected.map(() => source));
  });
});
