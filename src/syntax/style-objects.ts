import type * as t from "@babel/types";
import { addAtRule, addBlock, addDeclaration, addRootBlock } from "./blocks.js";
import { type Draft, type StyleSource, trimmed, type Value } from "./draft.js";
import { kebabCase } from "./elements.js";
import type { Block, Condition, Declaration, Range, Span } from "./facts.js";
import {
  branchesOf,
  insideQuotes,
  isNothing,
  keyName,
  literalOf,
  rangeOf,
  unwrap,
  valueOfString,
} from "./nodes.js";

type Property = Pick<Declaration, "property" | "propertyRange" | "range" | "conditions">;

const BREAKPOINT = /^(?:base|xs|sm|md|lg|2?xl)$/;

/** Attributes go first, so that an object which one of them names is known with its element. */
export function readStyleSources(draft: Draft): void {
  const reader = new StyleReader(draft);
  for (const source of draft.styleSources) if (source.element) reader.read(source);
  for (const source of draft.styleSources) if (!source.element) reader.read(source);
}

class StyleReader {
  readonly #draft: Draft;
  /** The block that each object or string was read into, by its offset. */
  readonly #blocks = new Map<number, Block>();
  /** What the current source has reached; it ends cycles among constants. */
  readonly #reached = new Set<t.Node>();

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  read(source: StyleSource): void {
    const { value, property } = source;
    const only = value.pieces.length === 1 ? value.pieces[0]?.node : undefined;
    this.#reached.clear();
    if (property) {
      const block = this.#root(value.range, { ...source, origin: only ? "object" : "attribute" });
      const range = { start: property.range.start, end: value.range.end };
      const head = { property: property.text, propertyRange: property.range, range, conditions: [] };
      if (only) this.#value(only, head, block);
      else this.#text(value, head, block);
    } else if (only) {
      this.#styles(only, source, []);
    } else if (value.pieces.some((piece) => !piece.hole)) {
      this.#css(value, source);
    }
  }

  #root(range: Range, { origin, element, target }: StyleSource): Block {
    const block = addRootBlock(this.#draft, { range, origin, dialect: "css", element, target });
    this.#blocks.set(range.start, block);
    element?.styles.push(block);
    return block;
  }

  #known(range: Range, { element }: StyleSource): boolean {
    const block = this.#blocks.get(range.start);
    if (block && element && !element.styles.includes(block)) element.styles.push(block);
    return block !== undefined;
  }

  #css(value: Value, source: StyleSource): void {
    if (this.#known(value.range, source)) return;
    const css = maskedCss(this.#draft, value);
    if (!/[:@]/.test(css)) return;
    const inline = source.origin === "object" || source.origin === "sx";
    const origin = inline ? (source.target ? "template" : "attribute") : source.origin;
    const root = this.#root(value.range, { ...source, origin });
    this.#draft.sheets.push({ css, root, required: false });
  }

  #under(conditions: Condition[], test: t.Node | undefined, negated?: boolean): Condition[] {
    return test ? [...conditions, this.#draft.condition(rangeOf(test), negated)] : conditions;
  }

  /** An expression that stands for a set of styles. `into` is the block it is spread into. */
  #styles(wrapped: t.Node | null, source: StyleSource, conditions: Condition[], into?: Block): void {
    const node = wrapped && unwrap(wrapped);
    if (!node || this.#reached.has(node)) return;
    this.#reached.add(node);
    switch (node.type) {
      case "StringLiteral":
      case "TemplateLiteral":
        return this.#css(valueOfString(node), source);
      case "TaggedTemplateExpression":
        if (keyName(node.tag) === "css") this.#css(valueOfString(node.quasi), { ...source, target: "css" });
        return;
      case "CallExpression":
        if (keyName(node.callee) === "css")
          node.arguments.forEach((part) => this.#styles(part, source, conditions, into));
        return;
      case "ArrayExpression":
        return node.elements.forEach((item) => this.#styles(item, source, conditions, into));
      case "ObjectExpression":
        if (this.#known(rangeOf(node), source)) return;
        return this.#object(node, source, conditions, into ?? this.#root(rangeOf(node), source));
    }
    const branches = branchesOf(node);
    if (!branches) return this.#styles(this.#draft.scopes.resolve(node) ?? null, source, conditions, into);
    for (const { node: branch, test, negated } of branches) {
      this.#styles(branch, source, this.#under(conditions, test, negated), into);
    }
  }

  #object(node: t.ObjectExpression, source: StyleSource, conditions: Condition[], block: Block): void {
    this.#blocks.set(rangeOf(node).start, block);
    for (const entry of node.properties) {
      if (entry.type === "SpreadElement") this.#styles(entry.argument, source, conditions, block);
      if (entry.type !== "ObjectProperty") continue;
      const key = unwrap(entry.key);
      const name = keyName(key, entry.computed);
      const quoted = key.type === "StringLiteral" || key.type === "TemplateLiteral";
      const written = this.#draft.span(quoted ? insideQuotes(key) : rangeOf(key));
      const value = unwrap(entry.value);
      if (value.type === "ObjectExpression" && !isResponsive(value)) {
        if (this.#blocks.has(rangeOf(value).start)) continue;
        this.#object(value, source, conditions, this.#nested(written, rangeOf(entry), block));
      } else if (name !== undefined) {
        const head = {
          property: cssName(name),
          propertyRange: written.range,
          range: rangeOf(entry),
          conditions,
        };
        this.#value(value, head, block);
      }
    }
  }

  #nested(key: Span, range: Range, block: Block): Block {
    const name = /^@([\w-]+)/.exec(key.text)?.[1];
    if (!name) return addBlock(this.#draft, block, range, { selector: key });
    const paramsRange = trimmed(this.#draft.text, key.range.start + name.length + 1, key.range.end);
    const atRule = addAtRule(this.#draft, {
      name,
      params: this.#draft.slice(paramsRange),
      paramsRange,
      range,
      block,
    });
    return addBlock(this.#draft, block, range, { atRule });
  }

  #value(wrapped: t.Node | null, head: Property, block: Block): void {
    const node = wrapped && unwrap(wrapped);
    if (!node || isNothing(node)) return;
    if (node.type === "StringLiteral" || node.type === "TemplateLiteral")
      return this.#text(valueOfString(node), head, block);
    if (node.type === "ArrayExpression")
      return node.elements.forEach((item) => this.#value(item, head, block));
    if (node.type === "ObjectExpression") {
      for (const entry of node.properties)
        if (entry.type === "ObjectProperty") this.#value(entry.value, head, block);
      return;
    }
    const branches = branchesOf(node);
    for (const { node: branch, test, negated } of branches ?? []) {
      this.#value(branch, { ...head, conditions: this.#under(head.conditions, test, negated) }, block);
    }
    if (branches) return;
    const valueRange = rangeOf(node);
    const numeric = literalOf(node) !== undefined;
    const value = numeric ? this.#draft.slice(valueRange) : "_".repeat(valueRange.end - valueRange.start);
    addDeclaration(this.#draft, block, { ...head, value, valueRange, numeric, dynamic: !numeric });
  }

  #text(written: Value, head: Property, block: Block): void {
    const valueRange = trimmed(this.#draft.text, written.range.start, written.range.end);
    const value = this.#draft.masked(written).trim();
    const dynamic = written.pieces.some((piece) => piece.hole);
    addDeclaration(this.#draft, block, { ...head, value, valueRange, dynamic });
  }
}

/** `{ xs: 1, md: 2 }` is one property's values, not a nested rule. */
function isResponsive({ properties }: t.ObjectExpression): boolean {
  return properties.every(
    (entry) => entry.type === "ObjectProperty" && BREAKPOINT.test(keyName(entry.key) ?? ""),
  );
}

function cssName(key: string): string {
  if (key.startsWith("--")) return key;
  return (/^(?:Webkit|Moz|O|ms)[A-Z]/.test(key) ? "-" : "") + kebabCase(key);
}

/** A hole in a value or selector becomes underscores; one that stands for whole declarations, spaces. */
function maskedCss(draft: Draft, value: Value): string {
  const masked = draft.masked(value);
  let css = "";
  let atStatement = true;
  for (const { hole, range } of value.pieces) {
    const end = range.end - value.range.start;
    const part = masked.slice(css.length, end);
    const continues = /^(?:[\w:-]|\s*[{:,]|[^\n;}]*(?:\{|,[ \t]*\n))/.test(masked.slice(end, end + 200));
    const blank: boolean = hole && atStatement && !continues;
    css += blank ? " ".repeat(part.length) : part;
    if (!blank && part.trim())
      atStatement = !hole && /(?:[;{}]|\*\/|(?:^|\s)\/\/.*)$/.test(part.trimEnd().slice(-200));
  }
  return css;
}
