import type * as t from "@babel/types";
import { type Draft, literalValue, scriptValue, type Value } from "./draft.js";
import { addAttribute, addContent, addElement, addEvent, addExpressionContent } from "./elements.js";
import type { Element } from "./facts.js";
import { insideQuotes, rangeOf, valueOfString } from "./nodes.js";
import type { Context } from "./script.js";

type Walk = (draft: Draft, node: t.Node | null | undefined, context: Context) => void;

const FRAGMENT = /^(?:React\.)?Fragment$/;
const EVENT = /^on([A-Z]\w*?)((?<!Pointer)Capture)?$/;

export function readJsxElement(draft: Draft, node: t.JSXElement, context: Context, walk: Walk): void {
  const opening = node.openingElement;
  const name = draft.slice(rangeOf(opening.name));
  if (FRAGMENT.test(name)) {
    for (const attribute of opening.attributes) walk(draft, attribute, context);
    return readJsxChildren(draft, node, context, walk);
  }
  const element = addElement(draft, name, rangeOf(node), rangeOf(opening), context);
  const inner: Context = {
    scope: context.scope,
    call: context.call,
    functionName: context.functionName,
    owner: context.owner,
    parent: element,
    conditions: [],
  };
  for (const attribute of opening.attributes) readAttribute(draft, element, attribute, inner, walk);
  readJsxChildren(draft, node, inner, walk);
}

export function readJsxChildren(
  draft: Draft,
  node: t.JSXElement | t.JSXFragment,
  context: Context,
  walk: Walk,
): void {
  for (const child of node.children) {
    if (child.type === "JSXText") {
      addContent(draft, "text", rangeOf(child), context);
    } else if (child.type === "JSXExpressionContainer" || child.type === "JSXSpreadChild") {
      const { expression } = child;
      walk(draft, expression, context);
      addExpressionContent(draft, expression, context);
      if (context.parent?.name === "style" && expression.type === "TemplateLiteral") {
        draft.styleSources.push({ value: valueOfString(expression), origin: "style-block" });
      }
    } else {
      walk(draft, child, context);
    }
  }
}

function readAttribute(
  draft: Draft,
  element: Element,
  node: t.JSXAttribute | t.JSXSpreadAttribute,
  context: Context,
  walk: Walk,
): void {
  if (node.type === "JSXSpreadAttribute") {
    element.spread = true;
    return walk(draft, node.argument, { ...context, detached: true });
  }
  const rawName = draft.slice(rangeOf(node.name));
  const written = { name: rawName, rawName, range: rangeOf(node), value: valueOf(node.value) };
  const script = written.value?.pieces[0]?.node;
  const [, event, capture] = EVENT.exec(rawName) ?? [];
  if (event) {
    addEvent(draft, element, { ...written, name: event }, capture ? ["capture"] : []);
    // An element that a handler builds, for a toast say, is not rendered inside this one.
    return walk(draft, script, { ...context, attributeName: rawName, detached: true });
  }
  const passedAs = addAttribute(draft, element, written);
  if (script) walk(draft, script, { ...context, attributeName: rawName, passedAs });
}

function valueOf(node: t.JSXAttribute["value"]): Value | undefined {
  if (!node) return undefined;
  if (node.type === "StringLiteral") return literalValue(insideQuotes(node));
  const script = node.type === "JSXExpressionContainer" ? node.expression : node;
  return scriptValue(rangeOf(script), script);
}
