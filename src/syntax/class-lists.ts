import type * as t from "@babel/types";
import { parseClassToken } from "./class-token.js";
import type { ClassSource, Draft, Piece, Value } from "./draft.js";
import type { ClassExpression, ClassJoin, ClassList, ClassToken, Range } from "./facts.js";
import { hasSpaceAt, joinedItems, operands } from "./joins.js";
import { branchesOf, calleeName, isNothing, keyName, rangeOf, unwrap, valueOfString } from "./nodes.js";
import { recipeParts } from "./recipes.js";

const JOINERS = new Set(["cn", "clsx", "classnames", "classNames", "cx", "twMerge", "twJoin"]);

/** How a literal is reached. */
interface Route extends Pick<ClassList, "conditions" | "call" | "variant"> {
  /** Objects map slots to classes, rather than classes to conditions. */
  slots?: boolean;
  /** Other text touches that end, so the token there is only part of a class. */
  cutStart?: boolean;
  cutEnd?: boolean;
}

export function classHelperOf(draft: Draft, name: string): "joiner" | "recipe" | undefined {
  if (JOINERS.has(name) || draft.joiners.has(name)) return "joiner";
  return name === "cva" || name === "tv" ? "recipe" : undefined;
}

/** Attributes go first, so that a helper call which one of them reaches is known with its element. */
export function readClassLists(draft: Draft): void {
  const reader = new ClassReader(draft);
  for (const source of draft.classSources) if (source.element) reader.read(source);
  for (const source of draft.classSources) if (!source.element) reader.read(source);
}

class ClassReader {
  readonly #draft: Draft;
  readonly #lists = new Map<number, ClassList>();
  /** The expression that last reached each node; it also ends cycles among constants. */
  readonly #reached = new Map<t.Node, ClassExpression>();
  readonly #joined = new Set<string>();
  #expression!: ClassExpression;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  read({ value, element, attribute, block, conditions = [] }: ClassSource): void {
    const only = value.pieces.length === 1 ? value.pieces[0]?.node : undefined;
    if (!element && only && this.#reached.has(unwrap(only))) return;
    const origin = element ? "attribute" : block ? "apply" : "script";
    const expression = {
      origin,
      range: value.range,
      lists: [],
      inputs: [],
      joins: [],
      element,
      attribute,
      block,
    } satisfies ClassExpression;
    this.#expression = expression;
    const route = { conditions, slots: /(?:names|classes)$/.test(attribute?.name ?? "") };
    if (only) this.#visit(only, route);
    else this.#pieces(value, "markup", route);
    this.#draft.file.classExpressions.push(expression);
    if (!element || (attribute && attribute.name !== "class")) return;
    element.classLists = element.classLists.concat(expression.lists);
  }

  #visit(wrapped: t.Node | null, route: Route): void {
    const node = wrapped && unwrap(wrapped);
    if (!node || isNothing(node) || this.#reached.get(node) === this.#expression) return;
    this.#reached.set(node, this.#expression);
    switch (node.type) {
      case "StringLiteral":
      case "TemplateLiteral":
        return this.#pieces(valueOfString(node), "template", route, rangeOf(node));
      case "TaggedTemplateExpression":
        return /^tw\b/.test(calleeName(node.tag)) ? this.#visit(node.quasi, route) : this.#input(node, route);
      case "BinaryExpression":
        if (node.operator === "+")
          this.#pieces({ range: rangeOf(node), pieces: operands(node) }, "plus", route);
        return;
      case "ArrayExpression":
        return node.elements.forEach((item) => this.#visit(item, route));
      case "SpreadElement":
        return this.#visit(node.argument, route);
      case "ObjectExpression":
        return this.#object(node, route);
      case "CallExpression":
      case "OptionalCallExpression":
        return this.#call(node, route);
    }
    const branches = branchesOf(node);
    if (!branches) return this.#reference(node, route);
    for (const { node: branch, test, negated } of branches)
      this.#visit(branch, this.#under(route, test, negated));
  }

  #under(route: Route, test: t.Node | undefined, negated = false): Route {
    if (!test) return route;
    return { ...route, conditions: [...route.conditions, this.#draft.condition(rangeOf(test), negated)] };
  }

  #input(node: t.Node, { conditions, call }: Route): void {
    this.#expression.inputs.push({ ...this.#draft.span(rangeOf(node)), conditions, call });
  }

  #reference(node: t.Node, route: Route): void {
    const { scopes } = this.#draft;
    this.#input(node, route);
    const value = scopes.resolve(node);
    if (value) return this.#visit(value, route);
    if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return;
    if (keyName(node.property, node.computed) !== undefined) return;
    for (const entry of scopes.object(node.object)?.properties ?? []) {
      if (entry.type === "ObjectProperty") this.#visit(entry.value, this.#under(route, node.property));
    }
  }

  #object(node: t.ObjectExpression, route: Route): void {
    for (const entry of node.properties) {
      if (entry.type === "SpreadElement") this.#visit(entry, route);
      if (entry.type !== "ObjectProperty") continue;
      if (route.slots) this.#visit(entry.value, route);
      else if (entry.computed || entry.key.type !== "Identifier")
        this.#visit(entry.key, this.#under(route, entry.value));
      else {
        const range = rangeOf(entry.key);
        this.#pieces({ range, pieces: [{ range, hole: false }] }, "markup", this.#under(route, entry.value));
      }
    }
  }

  #call(node: t.CallExpression | t.OptionalCallExpression, route: Route): void {
    const call = this.#draft.calls.get(node);
    const name = call?.name ?? "";
    const helper = classHelperOf(this.#draft, name);
    const inner = { conditions: route.conditions, variant: route.variant, call };
    if (helper === "joiner") return node.arguments.forEach((argument) => this.#visit(argument, inner));
    if (helper === "recipe") {
      for (const { node: part, variant } of recipeParts(node.arguments, this.#draft.scopes)) {
        this.#visit(part, { ...inner, variant, slots: true });
      }
      return;
    }
    if (/\.(?:join|filter|trim)$/.test(name) && "object" in node.callee) {
      const { object } = node.callee;
      if (!name.endsWith("join")) return this.#visit(object, route);
      return this.#join("array", rangeOf(node), joinedItems(object), route, () => this.#visit(object, route));
    }
    this.#input(node, route);
    // As in `buttonVariants({ size, className })`.
    for (const entry of node.arguments[0]?.type === "ObjectExpression" ? node.arguments[0].properties : []) {
      if (
        entry.type === "ObjectProperty" &&
        /^class(?:Name)?$/.test(keyName(entry.key, entry.computed) ?? "")
      ) {
        this.#visit(entry.value, inner);
      }
    }
  }

  #pieces(value: Value, kind: ClassJoin["kind"], route: Route, whole = value.range): void {
    const pieces = value.pieces.filter(({ range }) => range.end > range.start);
    const routes = pieces.map((_, index) => {
      const [before, after] = [pieces[index - 1], pieces[index + 1]];
      const cutStart = before ? !this.#spaced(before, -1) : route.cutStart;
      return { ...route, cutStart, cutEnd: after ? !this.#spaced(after, 0) : route.cutEnd };
    });
    const read = (): void => {
      const tokens = pieces.flatMap(({ hole, range }, index) =>
        hole ? [] : this.#tokens(range, routes[index]),
      );
      this.#addList(value.range, tokens, route);
      pieces.forEach(({ hole, node, range }, index) => {
        if (node) this.#visit(node, routes[index] ?? route);
        else if (hole)
          this.#expression.inputs.push({ ...this.#draft.span(range), conditions: route.conditions });
      });
    };
    if (!pieces.some(({ hole }) => hole)) return read();
    this.#join(
      kind,
      whole,
      pieces.map(({ node }) => node),
      route,
      read,
    );
  }

  #join(
    kind: ClassJoin["kind"],
    range: Range,
    parts: (t.Node | null | undefined)[],
    route: Route,
    read: () => void,
  ): void {
    const { lists, inputs, joins } = this.#expression;
    const [firstList, firstInput] = [lists.length, inputs.length];
    read();
    const key = `${range.start}-${range.end}`;
    if (this.#joined.has(key)) return;
    this.#joined.add(key);
    const conditional = parts.some((part) => part && branchesOf(unwrap(part))?.[0]?.test);
    joins.push({
      kind,
      range,
      conditional,
      lists: lists.slice(firstList),
      inputs: inputs.slice(firstInput),
      call: route.call,
    });
  }

  /** Whether a piece is sure to have a space, or nothing at all, at its start (0) or end (-1). */
  #spaced({ hole, node, range }: Piece, side: 0 | -1): boolean {
    // The words of an `@apply` come as separate pieces.
    if (this.#expression.origin === "apply") return true;
    if (!hole) return /\s/.test(this.#draft.slice(range).at(side) ?? "");
    return node !== undefined && hasSpaceAt(node, side);
  }

  #tokens(range: Range, route: Route | undefined): ClassToken[] {
    const text = this.#draft.slice(range).replace(/\\[nrt\n]/g, "  ");
    const tokens: ClassToken[] = [];
    for (const { 0: word, index } of text.matchAll(/\S+/g)) {
      if ((route?.cutStart && index === 0) || (route?.cutEnd && index + word.length === text.length))
        continue;
      tokens.push(parseClassToken(word, range.start + index));
    }
    return tokens;
  }

  #addList(range: Range, tokens: ClassToken[], { conditions, call, variant }: Route): void {
    if (tokens.length === 0) return;
    const expression = this.#expression;
    let list = this.#lists.get(range.start);
    if (!list) {
      list = { range, tokens, conditions, element: expression.element, call, variant, expression };
      this.#lists.set(range.start, list);
      this.#draft.file.classLists.push(list);
      for (const { arbitrary } of tokens) {
        if (!arbitrary?.property?.startsWith("--")) continue;
        const [name, end] = [arbitrary.property, arbitrary.range.start - 1];
        this.#draft.file.customProperties.push({
          name,
          range: { start: end - name.length, end },
          partial: false,
        });
      }
    }
    expression.lists.push(list);
  }
}
