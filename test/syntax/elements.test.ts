import { describe, expect, it } from "vitest";
import type { Child } from "../../src/syntax/facts.js";
import { read, slice, when } from "./read.js";

function outline(child: Child): string {
  if (child.kind !== "element")
    return (child.kind === "text" ? `"${child.text}"` : `{${child.text}}`) + when(child.conditions);
  return `${child.name}(${child.children.map(outline).join("; ")})${when(child.conditions)}`;
}

describe("elements", () => {
  it.each([
    [
      "a.tsx",
      '<a> t <>{b}</>{/* c */}{" "}{d ? <I /> : "e"}{f && g}{h.map((i) => <li />)}</a>',
      'a("t"; {b}; I() if d; "e" if !d; {g} if f; li())',
    ],
    ["a.tsx", "<A icon={<B />} onClick={() => toast(<C />)} children={d} />", "A({d})"],
    [
      "a.vue",
      `<template><a>t {{ b }}<template v-if="c"><I /></template><i v-else-if="d" /><b v-else v-show="e" />{{ f ? "g" : h }}</a></template>`,
      'a("t"; {b}; I() if c; i() if !c, d; b() if !c, !d, e; "g" if f; {h} if !f)',
    ],
    ["a.vue", '<template><Link><slot /><p v-text="a" /></Link></template>', "Link(slot({<slot />}); p({a}))"],
    [
      "a.svelte",
      "<a>t {#if b<c}<I />{:else}d{/if}{#each e as f}{f}{/each}{@render g?.()}</a>",
      'a("t"; I() if b<c; "d" if !b<c; {f}; {g?.()})',
    ],
    [
      "a.html",
      "<UL><li>a<li>{{ b }}<svg><title>c</title></svg></ul>",
      'ul(li("a"); li({b}; svg(title("c"))))',
    ],
  ])("have one shape in %s: %s", async (path, text, expected) => {
    expect(outline((await read(path, text)).elements[0]!)).toBe(expected);
  });

  it.each([
    [
      "a.tsx",
      '<A className="a" htmlFor={b} tabIndex={-1} asChild ariaLabel={"c"} />',
      { class: "a", for: undefined, tabindex: "-1", "as-child": "", "aria-label": "c" },
    ],
    [
      "a.vue",
      `<template><A :for="b" v-bind:tabindex="0" :id role='c' as-child /></template>`,
      { for: undefined, tabindex: "0", id: undefined, role: "c", "as-child": "" },
    ],
    [
      "a.svelte",
      '<input bind:value {id} title="a {b}" type="text" alt="" />',
      { value: undefined, id: undefined, title: undefined, type: "text", alt: "" },
    ],
    [
      "a.html",
      '<p [attr.aria-label]="a" ID=b title="{{ c }}" hidden>',
      { "aria-label": undefined, id: "b", title: undefined, hidden: "" },
    ],
  ])("have normal attribute names in %s: %s", async (path, text, expected) => {
    const { attributes } = (await read(path, text)).elements[0]!;
    expect(Object.fromEntries(attributes.map(({ name, value }) => [name, value]))).toStrictEqual(expected);
    expect(attributes.map(({ dynamic }) => dynamic)).toEqual(
      Object.values(expected).map((v) => v === undefined),
    );
  });

  it.each([
    ["a.tsx", "<p onClickCapture={go} />", ["capture"]],
    ["a.vue", '<template><p @click.stop="go" /></template>', ["stop"]],
    ["a.svelte", "<p on:click|once={go} />", ["once"]],
    ["a.svelte", "<p onclick={go} />", []],
    ["a.html", '<p (click)="go">', []],
    ["a.html", '<p onclick="go">', []],
  ])("have one form of event in %s: %s", async (path, text, modifiers) => {
    const { events, attributes } = (await read(path, text)).elements[0]!;
    expect(events).toMatchObject([{ name: "click", modifiers, handler: { text: "go" } }]);
    expect(attributes).toEqual([]);
  });

  it.each([
    ["a.tsx", "<p {...a} />", true, []],
    ["a.vue", '<template><p v-bind="a" v-tippy.top="b" /></template>', true, ["tippy"]],
    ["a.svelte", "<p use:a {@attach b(c)} />", false, ["a", "b"]],
  ])("note spreads and actions in %s", async (path, text, spread, actions) => {
    expect((await read(path, text)).elements[0]).toMatchObject({ spread, actions });
  });

  it("know their owner, their native tag, their props' elements and their handlers", async () => {
    const file = await read(
      "a.tsx",
      "const Card = memo(() => { const go = () => a(); const row = () => <motion.div onClick={go} render={<B />}>c</motion.div> })",
    );
    const [outer, passed] = file.elements;
    expect(outer).toMatchObject({ owner: "Card", component: true, tag: "div" });
    expect(slice(file, outer?.openRange)).toBe("<motion.div onClick={go} render={<B />}>");
    expect(outer?.events[0]?.definition?.text).toBe("() => a()");
    expect(passed?.parent).toBe(outer);
    expect(passed?.passedAs?.elements).toEqual([passed]);
  });
});
