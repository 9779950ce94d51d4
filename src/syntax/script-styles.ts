import type * as t from "@babel/types";
import { classHelperOf } from "./class-lists.js";
import { type Draft, scriptValue } from "./draft.js";
import { calleeName, insideQuotes, keyName, rangeOf, stringOf, unwrap, valueOfString } from "./nodes.js";

const STYLED = /^styled(?:\.\w+|\(\))(?:\.(?:attrs|withConfig)\(\))*$/;
const CSS_FUNCTION = /^(?:css(?:\.global|\.resolve)?|keyframes|createGlobalStyle|injectGlobal)$/;
const TW_TAG = /^tw(?:\.\w+|\(\))?$/;
const CUSTOM_PROPERTY = /^--[\w-]+$/;
/** In a template: `--name:`, or `--prefix-` right before an interpolation, but no `var(--name`. */
const SET_IN_TEMPLATE = /(?<![\w(-])--[\w-]+(?=\s*:|$)/g;

export function noteCall(
  draft: Draft,
  node: t.CallExpression | t.OptionalCallExpression,
  name: string,
): void {
  if (classHelperOf(draft, name)) {
    draft.classSources.push({ value: scriptValue(rangeOf(node), node) });
  } else if (name.endsWith(".setProperty") || name === "useCssVar") {
    if (node.arguments[0]) noteCustomProperty(draft, node.arguments[0]);
  } else if (STYLED.test(name) || CSS_FUNCTION.test(name)) {
    const target = targetOf(draft, node.callee);
    for (const argument of node.arguments) {
      draft.styleSources.push({ value: scriptValue(rangeOf(argument), argument), origin: "object", target });
    }
  }
}

export function noteTaggedTemplate(draft: Draft, node: t.TaggedTemplateExpression): void {
  const name = calleeName(node.tag);
  if (TW_TAG.test(name)) {
    draft.classSources.push({ value: scriptValue(rangeOf(node), node) });
  } else if (STYLED.test(name) || CSS_FUNCTION.test(name)) {
    const target = targetOf(draft, node.tag);
    draft.styleSources.push({ value: valueOfString(node.quasi), origin: "template", target });
  }
}

export function noteTyped(draft: Draft, node: t.Node, type: t.Node): void {
  if (/\bCSS(?:Properties|Object)\b/.test(draft.slice(rangeOf(type)))) {
    draft.styleSources.push({ value: scriptValue(rangeOf(node), node), origin: "object" });
  }
}

export function noteProperty(draft: Draft, { key, computed, value }: t.ObjectProperty): void {
  const name = keyName(key, computed);
  if (name === "className" || name === "class") {
    draft.classSources.push({ value: scriptValue(rangeOf(value), value) });
  } else if (name === "variable" || name === "cssVariable") {
    // How the font loaders of Next.js and Astro are told which property to define.
    noteCustomProperty(draft, value);
  } else if (name?.startsWith("--")) {
    noteCustomProperty(draft, key);
  }
}

export function noteTemplate(draft: Draft, node: t.TemplateLiteral): void {
  for (const quasi of node.quasis) {
    if (!quasi.value.raw.includes("--")) continue;
    const { start, end } = rangeOf(quasi);
    for (const { 0: name, index } of draft.text.slice(start, end).matchAll(SET_IN_TEMPLATE)) {
      const range = { start: start + index, end: start + index + name.length };
      const partial = range.end === end;
      if (!partial || !quasi.tail) draft.file.customProperties.push({ name, range, partial });
    }
  }
}

function noteCustomProperty(draft: Draft, wrapped: t.Node): void {
  const node = unwrap(draft.scopes.resolve(wrapped) ?? wrapped);
  const name = stringOf(node);
  if (name && CUSTOM_PROPERTY.test(name)) {
    draft.file.customProperties.push({ name, range: insideQuotes(node), partial: false });
  }
}

/** `styled.a.attrs(…)` is `styled.a`, and `styled("a")` too. */
function targetOf(draft: Draft, wrapped: t.Node): string {
  const node = unwrap(wrapped);
  if (node.type !== "CallExpression") return calleeName(node);
  if (node.callee.type === "MemberExpression") return targetOf(draft, node.callee.object);
  const [argument] = node.arguments;
  const tag = stringOf(argument);
  return tag ? `styled.${tag}` : `styled(${argument ? draft.slice(rangeOf(argument)) : ""})`;
}
