import type { AST } from "svelte/compiler";
import type { ScriptParser } from "./babel.js";
import { NOT_AN_EVENT, readExpression } from "./directives.js";
import { type Draft, literalValue, type Piece, scriptValue, type Value } from "./draft.js";
import {
  addAttribute,
  addContent,
  addElement,
  addEvent,
  addExpressionContent,
  type Place,
} from "./elements.js";
import { readScriptTag, readStyleTag } from "./embedded.js";
import type { Element, Range } from "./facts.js";
import { asFailure, inWords, ParseFailure } from "./failure.js";
import { rangeOf } from "./nodes.js";

type Node = AST.Fragment["nodes"][number];
type Tag = Extract<Node, { attributes: unknown }>;

const SCRIPT_OR_STYLE =
  /<!--[^]*?(?:-->|$)|(?<=(?:^|[>\n])[ \t]{0,40})(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*)?(?<!\/)>)([^]*?)(?=<\/\2\s*>|$)/g;

export async function readSvelte(draft: Draft, parser: ScriptParser): Promise<void> {
  const { parse } = await import("svelte/compiler");
  // Svelte would reject SCSS, and parse script only for Babel to do so again.
  const markup = draft.text.replace(
    SCRIPT_OR_STYLE,
    (match, open?: string) => open?.padEnd(match.length) ?? match,
  );
  let root: AST.Root;
  try {
    root = parse(markup, { modern: true });
  } catch (error) {
    const { code, position } = error as { code?: string; position?: [number, number] };
    throw code ? new ParseFailure(inWords(code), position?.[0] ?? 0) : asFailure(error);
  }

  for (const script of [root.module, root.instance]) {
    if (!script) continue;
    readScriptTag(draft, parser, {
      range: placeOf(script.content),
      lang: langOf(script.attributes),
      required: true,
    });
  }
  if (root.css) {
    const lang = langOf(root.css.attributes as AST.Attribute[]);
    readStyleTag(draft, { range: rangeOf(root.css.content), lang, required: true });
  }
  for (const comment of root.comments) draft.file.comments.push(draft.span(rangeOf(comment)));
  new SvelteReader(draft, parser).fragment(root.fragment, { conditions: [] });
}

/** Svelte gives its ESTree nodes offsets, which their types leave out. */
function placeOf(node: object): Range {
  return rangeOf(node);
}

function langOf(attributes: Tag["attributes"]): string | undefined {
  for (const attribute of attributes) {
    if (attribute.type !== "Attribute" || !/^(?:lang|type)$/.test(attribute.name)) continue;
    const text = Array.isArray(attribute.value) ? attribute.value[0] : undefined;
    if (text?.type === "Text") return text.data;
  }
  return undefined;
}

class SvelteReader {
  readonly #draft: Draft;
  readonly #parser: ScriptParser;

  constructor(draft: Draft, parser: ScriptParser) {
    this.#draft = draft;
    this.#parser = parser;
  }

  fragment(fragment: AST.Fragment | null | undefined, place: Place): void {
    for (const node of fragment?.nodes ?? []) this.#node(node, place);
  }

  #script(expression: object, element?: Element, attribute?: string): Value {
    const range = placeOf(expression);
    return scriptValue(range, readExpression(this.#draft, this.#parser, range, element, attribute));
  }

  #node(node: Node, place: Place): void {
    const draft = this.#draft;
    switch (node.type) {
      case "Text":
        return addContent(draft, "text", rangeOf(node), place);
      case "Comment":
        draft.file.comments.push(draft.span(rangeOf(node)));
        return;
      case "ExpressionTag":
      case "HtmlTag":
      case "RenderTag": {
        const { range, pieces } = this.#script(node.expression, place.parent);
        const script = pieces[0]?.node;
        return script
          ? addExpressionContent(draft, script, place)
          : addContent(draft, "expression", range, place);
      }
      case "ConstTag":
        for (const { init } of node.declaration.declarations) if (init) this.#script(init, place.parent);
        return;
      case "IfBlock": {
        const { range } = this.#script(node.test, place.parent);
        this.fragment(node.consequent, {
          ...place,
          conditions: [...place.conditions, draft.condition(range)],
        });
        return this.fragment(node.alternate, {
          ...place,
          conditions: [...place.conditions, draft.condition(range, true)],
        });
      }
      case "EachBlock":
        this.#script(node.expression, place.parent);
        this.fragment(node.body, place);
        return this.fragment(node.fallback, place);
      case "AwaitBlock":
        this.#script(node.expression, place.parent);
        return [node.pending, node.then, node.catch].forEach((part) => this.fragment(part, place));
      case "KeyBlock":
      case "SvelteFragment":
        return this.fragment(node.fragment, place);
      case "SnippetBlock":
        return this.fragment(node.body, place);
      default:
        if ("attributes" in node) this.#element(node, place);
    }
  }

  #element(node: Tag, place: Place): void {
    const draft = this.#draft;
    if (node.name === "script" || node.name === "style") {
      const [content] = node.fragment.nodes;
      if (!content) return;
      const embedded = { range: rangeOf(content), lang: langOf(node.attributes), required: false };
      return node.name === "style"
        ? readStyleTag(draft, embedded)
        : readScriptTag(draft, this.#parser, embedded);
    }
    // The `this` of a dynamic element is not among its attributes.
    const dynamic =
      node.type === "SvelteElement" ? node.tag : node.type === "SvelteComponent" ? node.expression : {};
    const last = Math.max(node.start, node.attributes.at(-1)?.end ?? 0, placeOf(dynamic).end);
    const open = { start: node.start, end: draft.text.indexOf(">", last) + 1 };
    const element = addElement(draft, node.name, rangeOf(node), open, place);
    for (const attribute of node.attributes) this.#attribute(attribute, element);
    this.fragment(node.fragment, { parent: element, conditions: [] });
  }

  #attribute(node: Tag["attributes"][number], element: Element): void {
    const draft = this.#draft;
    const range = rangeOf(node);
    if (node.type === "SpreadAttribute" || node.type === "AttachTag") {
      const source = draft.slice(this.#script(node.expression, element).range);
      if (node.type === "AttachTag") element.actions.push(source.replace(/\([^]*/, ""));
      else element.spread = true;
      return;
    }
    const { name } = node;
    const rawName = node.type === "Attribute" ? name : (/^[^\s=]*/.exec(draft.slice(range))?.[0] ?? name);
    const value =
      node.type === "Attribute" || node.type === "StyleDirective"
        ? this.#value(node.value, element, rawName)
        : node.expression && node.type !== "LetDirective"
          ? this.#script(node.expression, element, rawName)
          : undefined;
    const written = { name, rawName, range, value };
    const nameStart = range.start + rawName.indexOf(":") + 1;
    const nameRange = { start: nameStart, end: nameStart + name.length };

    switch (node.type) {
      case "Attribute":
        if (/^on[A-Za-z]+$/.test(name) && !NOT_AN_EVENT.test(name))
          addEvent(draft, element, { ...written, name: name.slice(2) });
        else addAttribute(draft, element, written);
        return;
      case "BindDirective":
        addAttribute(draft, element, written);
        return;
      case "OnDirective":
        return addEvent(draft, element, written, node.modifiers);
      case "UseDirective":
        element.actions.push(name);
        return;
      case "ClassDirective": {
        const conditions = [draft.condition(value?.range ?? nameRange)];
        draft.classSources.push({ value: literalValue(nameRange), element, conditions });
        return;
      }
      case "StyleDirective": {
        const property = draft.span(nameRange);
        draft.styleSources.push({
          value: value ?? scriptValue(nameRange, undefined),
          element,
          origin: "attribute",
          property,
        });
        if (name.startsWith("--"))
          draft.file.customProperties.push({ name, range: nameRange, partial: false });
        return;
      }
    }
  }

  #value(written: AST.Attribute["value"], element: Element, name: string): Value | undefined {
    if (written === true) return undefined;
    const parts = Array.isArray(written) ? written : [written];
    const [first] = parts;
    if (!first) return undefined;
    if (parts.length === 1 && first.type === "ExpressionTag")
      return this.#script(first.expression, element, name);
    const pieces = parts.map((part): Piece => {
      if (part.type === "Text") return { range: rangeOf(part), hole: false };
      return {
        range: rangeOf(part),
        hole: true,
        node: this.#script(part.expression, element, name).pieces[0]?.node,
      };
    });
    return { range: { start: first.start, end: parts.at(-1)?.end ?? first.end }, pieces };
  }
}
