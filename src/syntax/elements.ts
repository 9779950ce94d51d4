import type { Node } from "@babel/types";
import { type Draft, trimmed, type Value } from "./draft.js";
import type { Attribute, Condition, Element, Range } from "./facts.js";
import { branchesOf, insideQuotes, isNothing, literalOf, rangeOf, stringOf, unwrap } from "./nodes.js";

/** Where in the tree of elements something is found. */
export interface Place {
  parent?: Element;
  passedAs?: Attribute;
  /** Script that belongs to `parent` but renders nothing in it, such as a handler. */
  detached?: boolean;
  conditions: Condition[];
  owner?: string;
}

/** An attribute as written; `name` has lost its binding syntax. */
export interface Written {
  name: string;
  rawName: string;
  range: Range;
  value?: Value;
}

const ANIMATED = /^(?:motion|m|animated|a)\.([a-z][a-z\d]*)$/;
const RENAMED = new Map([
  ["classname", "class"],
  ["ngclass", "class"],
  ["ngstyle", "style"],
  ["htmlfor", "for"],
]);
const ONE_WORD =
  /^(?:tabindex|readonly|contenteditable|auto(?:focus|complete|play)|m(?:ax|in)length|(?:col|row)span|srcset|inputmode|spellcheck|accesskey|popovertarget|innerhtml)$/;
const CLASS_ATTRIBUTE = /(?:^|-)class(?:es|-names?)?$/;
const SETS_CONTENT =
  /^(?:children|v-text|v-html|v-t|innerhtml|inner-text|text-content|dangerously-set-inner-html)$/;

export function kebabCase(name: string): string {
  return name.replace(/([a-z\d])([A-Z])/g, "$1-$2").toLowerCase();
}

export function addElement(
  draft: Draft,
  name: string,
  range: Range,
  openRange: Range,
  place: Place,
): Element {
  const component = !/^[a-z][A-Za-z\d]*$/.test(name) || name === "component";
  const { passedAs, conditions, owner } = place;
  const parent = place.detached ? undefined : place.parent;
  const element: Element = {
    kind: "element",
    name,
    component,
    tag: component ? ANIMATED.exec(name)?.[1] : name,
    range,
    openRange,
    parent,
    passedAs,
    children: [],
    conditions,
    attributes: [],
    events: [],
    spread: false,
    actions: [],
    classLists: [],
    styles: [],
    owner,
  };
  draft.file.elements.push(element);
  (passedAs?.elements ?? parent?.children)?.push(element);
  if (name === "slot") addContent(draft, "expression", openRange, { parent: element, conditions: [] });
  return element;
}

export function addAttribute(draft: Draft, element: Element, written: Written): Attribute {
  const { rawName, range, value } = written;
  const name = normalName(written.name);
  const known = value ? knownText(draft, value) : "";
  const source = value && draft.span(value.range);
  const attribute = {
    name,
    rawName,
    range,
    value: known,
    source,
    dynamic: known === undefined,
    elements: [],
  };
  element.attributes.push(attribute);
  if (name.startsWith("--")) {
    const start = range.start + rawName.indexOf(name);
    draft.file.customProperties.push({ name, range: { start, end: start + name.length }, partial: false });
  }
  if (!value) return attribute;

  if (CLASS_ATTRIBUTE.test(name)) {
    draft.classSources.push({ value, element, attribute });
  } else if (name === "style" || name === "css" || name === "sx") {
    draft.styleSources.push({ value, element, origin: name === "sx" ? "sx" : "object" });
  } else if (SETS_CONTENT.test(name)) {
    addContent(draft, "expression", value.range, { parent: element, conditions: [] });
  }
  return attribute;
}

export function addEvent(draft: Draft, element: Element, written: Written, modifiers: string[] = []): void {
  const { name, range, value } = written;
  const handler = value && draft.span(value.range);
  const event = { name: name.toLowerCase().replaceAll("-", ""), modifiers, range, handler };
  element.events.push(event);
  const node = value?.pieces[0]?.node;
  if (node) draft.handlers.push({ event, node });
}

export function addContent(draft: Draft, kind: "text" | "expression", range: Range, place: Place): void {
  if (!place.parent || place.passedAs || place.detached) return;
  const span = draft.span(trimmed(draft.text, range.start, range.end));
  if (span.text) place.parent.children.push({ kind, ...span, conditions: place.conditions });
}

/** Adds what an expression shows, other than its elements, which the walk has added already. */
export function addExpressionContent(draft: Draft, wrapped: Node, place: Place): void {
  const node = unwrap(wrapped);
  if (isNothing(node) || node.type === "JSXElement" || node.type === "JSXFragment") return;
  if (stringOf(node) !== undefined) return addContent(draft, "text", insideQuotes(node), place);
  const branches = branchesOf(node) ?? mappedBranches(node);
  if (!branches) return addContent(draft, "expression", rangeOf(node), place);
  for (const { node: branch, test, negated } of branches) {
    const conditions = test
      ? [...place.conditions, draft.condition(rangeOf(test), negated)]
      : place.conditions;
    addExpressionContent(draft, branch, { ...place, conditions });
  }
}

/** `items.map(render)` shows what `render` returns. */
function mappedBranches(node: Node): ReturnType<typeof branchesOf> {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const {
    callee,
    arguments: [callback],
  } = node;
  const maps =
    "property" in callee && callee.property.type === "Identifier" && callee.property.name === "map";
  return maps && callback?.type.endsWith("FunctionExpression") ? branchesOf(callback) : undefined;
}

function normalName(name: string): string {
  if (name.startsWith("--")) return name;
  const lower = name.toLowerCase();
  const joined = lower.replaceAll("-", "");
  if (joined === "arialabelledby" || joined === "ariadescribedby") return `aria-${joined.slice(4)}`;
  return RENAMED.get(joined) ?? (ONE_WORD.test(joined) ? joined : kebabCase(name));
}

function knownText(draft: Draft, { range, pieces }: Value): string | undefined {
  if (!pieces.some((piece) => piece.hole)) return draft.slice(range);
  const node = pieces.length === 1 ? pieces[0]?.node : undefined;
  return node && literalOf(node);
}
