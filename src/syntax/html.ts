import type * as Angular from "angular-html-parser";
import type { ScriptParser } from "./babel.js";
import {
  conditionsOf,
  INTERPOLATION,
  type RawAttribute,
  readAttribute,
  readExpression,
  serverValue,
} from "./directives.js";
import { type Draft, trimmed } from "./draft.js";
import { addContent, addElement, addExpressionContent, type Place } from "./elements.js";
import { readScriptTag, readStyleTag } from "./embedded.js";
import type { Condition, Range } from "./facts.js";
import { ParseFailure } from "./failure.js";

type Node = Angular.Ast.Node;
type Tag = Angular.Ast.Element;

/** Browsers drop a stray closing tag. Vue forgives only the one that a nested block implied. */
const FORGIVEN = { html: /^(?:Unexpected closing tag|Void elements)/, vue: /^Unexpected closing tag "p"/ };

export async function readHtml(draft: Draft, parser: ScriptParser): Promise<void> {
  const angular = await import("angular-html-parser");
  const vue = draft.file.language === "vue";
  const parse = (text: string): Angular.ParseTreeResult => {
    const { rootNodes, errors } = angular.parse(text, {
      canSelfClose: true,
      isTagNameCaseSensitive: vue,
      getTagContentType(name, _prefix, hasParent, attributes) {
        const lang = attributes.find((attribute) => attribute.name === "lang")?.value ?? "html";
        const opaque = vue && !hasParent && (name !== "template" || lang !== "html");
        return opaque ? angular.TagContentType.RAW_TEXT : undefined;
      },
    });
    return { rootNodes, errors: errors.filter(({ msg }) => !FORGIVEN[vue ? "vue" : "html"].test(msg)) };
  };

  // Only the structure comes from the parser, which would reject `a &&b;` as an unknown entity.
  const text = (vue ? withMatchingCase(draft.text) : draft.text).replaceAll("&", "_");
  const masked = text.replace(INTERPOLATION, (match) => "_".repeat(match.length));
  let tree = parse(vue ? text : masked);
  if (tree.errors.length > 0 && masked !== text) tree = parse(vue ? masked : text);
  const [error] = tree.errors;
  if (error) {
    const message = /closing tag|end tags/.test(error.msg)
      ? "unexpected closing tag"
      : "malformed tag or comment";
    throw new ParseFailure(message, error.span.start.offset);
  }
  new HtmlReader(draft, parser).children(tree.rootNodes, { conditions: [] }, true);
}

/** Vue lets `</mycard>` close `<MyCard>`. */
function withMatchingCase(text: string): string {
  const opened = new Set(text.match(/(?<=<)[A-Za-z][\w.-]*/g));
  const byLowerCase = new Map([...opened].map((name) => [name.toLowerCase(), name]));
  return text.replace(/(?<=<\/)[A-Za-z][\w.-]*/g, (name) =>
    opened.has(name) ? name : (byLowerCase.get(name.toLowerCase()) ?? name),
  );
}

function rangeOfSpan(span: Angular.ParseSourceSpan): Range {
  return { start: span.start.offset, end: span.end.offset };
}

/** An element whose closing tag is implied ends with its last child. */
function endOf(node: Node): number {
  const last = node.kind === "element" && !node.endSourceSpan ? node.children.at(-1) : undefined;
  return Math.max(node.sourceSpan.end.offset, last ? endOf(last) : 0);
}

class HtmlReader {
  readonly #draft: Draft;
  readonly #parser: ScriptParser;
  readonly #vue: boolean;

  constructor(draft: Draft, parser: ScriptParser) {
    this.#draft = draft;
    this.#parser = parser;
    this.#vue = draft.file.language === "vue";
  }

  children(nodes: Node[], place: Place, top = false): void {
    let earlier: Condition[] = [];
    for (const node of nodes) {
      if (node.kind === "comment")
        this.#draft.file.comments.push(this.#draft.span(rangeOfSpan(node.sourceSpan)));
      if (node.kind === "text") this.#text(rangeOfSpan(node.sourceSpan), place);
      if (node.kind !== "element") continue;
      const attributes = node.attrs.map((attribute) => this.#attribute(attribute));
      const { own, otherwise } = conditionsOf(this.#draft, attributes, earlier);
      earlier = otherwise;
      this.#element(node, attributes, { ...place, conditions: [...place.conditions, ...own] }, top);
    }
  }

  #attribute({ sourceSpan, keySpan, valueSpan }: Angular.Ast.Attribute): RawAttribute {
    const range = rangeOfSpan(sourceSpan);
    const name = this.#draft.slice(keySpan ? rangeOfSpan(keySpan) : range);
    if (!valueSpan) return { name, range };
    const { start, end } = rangeOfSpan(valueSpan);
    const quote = end - start >= 2 && /["']/.test(this.#draft.text.charAt(start)) ? 1 : 0;
    return { name, range, value: { start: start + quote, end: end - quote } };
  }

  #element(node: Tag, attributes: RawAttribute[], place: Place, top: boolean): void {
    const draft = this.#draft;
    const bare = node.name.replace(/^:(?:svg|math):|^:/, "");
    const name = this.#vue ? bare : bare.toLowerCase();
    const open = rangeOfSpan(node.startSourceSpan);
    const content = {
      start: open.end,
      end: Math.max(open.end, node.endSourceSpan?.start.offset ?? endOf(node)),
    };
    const setting = (key: string): string | undefined => {
      const value = attributes.find((attribute) => attribute.name === key)?.value;
      return value && draft.slice(value);
    };

    if (name === "script" || name === "style") {
      const embedded = {
        range: content,
        lang: setting("lang") ?? setting("type"),
        required: this.#vue && top,
      };
      return name === "style" ? readStyleTag(draft, embedded) : readScriptTag(draft, this.#parser, embedded);
    }
    if (this.#vue && top && name !== "template") return;
    if (this.#vue && top && (setting("lang") ?? "html") !== "html") {
      return draft.skip(content, "a template in a language other than HTML");
    }
    if (
      this.#vue &&
      name === "template" &&
      !attributes.some((attribute) => /^(?:#|v-slot)/.test(attribute.name))
    ) {
      for (const attribute of attributes) readAttribute(draft, this.#parser, undefined, attribute);
      return this.children(node.children, place);
    }
    const element = addElement(draft, name, { start: open.start, end: endOf(node) }, open, place);
    for (const attribute of attributes) readAttribute(draft, this.#parser, element, attribute);
    this.children(node.children, { parent: element, conditions: [] });
  }

  #text(range: Range, place: Place): void {
    const draft = this.#draft;
    for (const piece of serverValue(draft, range).pieces) {
      if (!piece.hole) {
        addContent(draft, "text", piece.range, place);
        continue;
      }
      const inside = trimmed(draft.text, piece.range.start + 2, piece.range.end - 2);
      const node = this.#vue ? readExpression(draft, this.#parser, inside, place.parent) : undefined;
      if (node) addExpressionContent(draft, node, place);
      else addContent(draft, "expression", inside, place);
    }
  }
}
