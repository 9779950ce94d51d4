import type { Node } from "@babel/types";
import type { ScriptParser } from "./babel.js";
import { type Draft, literalValue, type Piece, scriptValue, trimmed, type Value } from "./draft.js";
import { addAttribute, addEvent } from "./elements.js";
import type { Condition, Element, Range } from "./facts.js";
import { topContext, walk } from "./script.js";

/** An attribute of HTML or Vue. `value` lies inside the quotes. */
export interface RawAttribute {
  name: string;
  range: Range;
  value?: Range;
}

/** Of Vue, Angular and server templates. None runs past the next opener, which keeps the search linear. */
export const INTERPOLATION =
  /\{\{(?:(?!\{\{|<\/s(?:cript|tyle))[^])*?\}\}|\{%(?:(?!\{%)[^])*?%\}|<[%?](?:(?!<[%?])[^])*?[%?]>/g;
const EVENT = /^(?:@|[vx]-on:)(.+)$|^\((.+)\)$/;
const BOUND = /^(?:[:.]|[vx]-bind:)([^.]+)|^\[\(?(?:attr\.)?(.+?)\)?\]$/;
const CONDITIONAL = /^(?:[vx]-(?:if|else-if|show)|\*ngIf)$/;
const BUILT_IN = /^v-(?:if|else|else-if|show|for|slot|model|text|html|pre|once|memo|cloak)\b/;
/** Words that start like `onclick` and are no events. */
export const NOT_AN_EVENT = /^on(?:ce|ly|line|e|board\w*)$/;

/** Parses and walks an expression in a template. */
export function readExpression(
  draft: Draft,
  parser: ScriptParser,
  range: Range,
  parent?: Element,
  attributeName?: string,
): Node | undefined {
  const node = parser.expression(draft, range);
  walk(draft, node, { ...topContext(draft), parent, attributeName });
  return node;
}

/** Text with holes where a template language fills in. */
export function serverValue(draft: Draft, range: Range): Value {
  const pieces: Piece[] = [];
  let from = range.start;
  for (const { 0: hole, index } of draft.slice(range).matchAll(INTERPOLATION)) {
    const start = range.start + index;
    pieces.push({ range: { start: from, end: start }, hole: false });
    from = start + hole.length;
    pieces.push({ range: { start, end: from }, hole: true });
  }
  pieces.push({ range: { start: from, end: range.end }, hole: false });
  return { range, pieces };
}

/** When an element shows, and when a `v-else` right after it would. */
export function conditionsOf(
  draft: Draft,
  attributes: RawAttribute[],
  earlier: Condition[],
): { own: Condition[]; otherwise: Condition[] } {
  const inherited = attributes.some(({ name }) => name.startsWith("v-else")) ? earlier : [];
  const own = [...inherited];
  const otherwise = [...inherited];
  for (const { name, value } of attributes) {
    if (!value || !CONDITIONAL.test(name)) continue;
    const range = trimmed(draft.text, value.start, value.end);
    own.push(draft.condition(range));
    if (name.endsWith("if")) otherwise.push(draft.condition(range, true));
  }
  return { own, otherwise };
}

/** With no element, as on a `<template>` that is looked through, only the script in it is read. */
export function readAttribute(
  draft: Draft,
  parser: ScriptParser,
  element: Element | undefined,
  { name: rawName, range, value: inside }: RawAttribute,
): void {
  const script = (): Value | undefined => {
    const source = inside && trimmed(draft.text, inside.start, inside.end);
    if (!source || source.start === source.end) return undefined;
    return scriptValue(source, readExpression(draft, parser, source, element, rawName));
  };
  if (!element) {
    if (CONDITIONAL.test(rawName)) script();
    return;
  }
  const written = { name: rawName, rawName, range };
  const vue = draft.file.language === "vue";

  const event = EVENT.exec(rawName);
  if (event) {
    const [name = "", ...modifiers] = (event[1] ?? event[2] ?? "").split(".");
    return addEvent(draft, element, { ...written, name, value: script() }, modifiers);
  }
  if (/^on[a-z]+$/i.test(rawName) && !NOT_AN_EVENT.test(rawName)) {
    return addEvent(draft, element, {
      ...written,
      name: rawName.slice(2),
      value: inside && literalValue(inside),
    });
  }
  if (/^(?:v-bind|v-on|x-bind)$|^(?:v-bind)?:\[/.test(rawName) || /^(?:\{[{%]|<[%?])/.test(rawName)) {
    element.spread = true;
    script();
    return;
  }
  const bound = BOUND.exec(rawName);
  if (bound) {
    const name = bound[1] ?? bound[2] ?? "";
    // Vue's `:id` alone is short for `:id="id"`.
    const value =
      script() ?? scriptValue({ start: range.start + rawName.indexOf(name), end: range.end }, undefined);
    if (/^on[A-Z]/.test(name)) addEvent(draft, element, { ...written, name: name.slice(2), value });
    else addAttribute(draft, element, { ...written, name, value });
    return;
  }
  if (/^(?:v-|#|\*)/.test(rawName) || CONDITIONAL.test(rawName)) {
    const name = rawName.replace(/^#/, "v-slot:").replace(/\..*/, "");
    if (name.startsWith("v-") && !BUILT_IN.test(name)) element.actions.push(name.slice(2).replace(/:.*/, ""));
    const declares = /^(?:v-for|v-slot|\*)/.test(name);
    addAttribute(draft, element, {
      ...written,
      name,
      value: declares ? inside && scriptValue(inside, undefined) : script(),
    });
    return;
  }
  const value = inside && (vue ? literalValue(inside) : serverValue(draft, inside));
  addAttribute(draft, element, { ...written, name: vue ? rawName : rawName.toLowerCase(), value });
}
