import type { Node } from "@babel/types";
import type { Range } from "./facts.js";
import { calleeName, keyName, rangeOf, unwrap } from "./nodes.js";

/** Wrappers whose value is their argument, or what that returns. */
const DERIVED = /^(?:React\.)?(?:useMemo|useCallback|computed|\$derived(?:\.by)?|Object\.freeze)$/;
const MAX_HOPS = 16;

/** Which declaration a name means at a given place. */
export class Scopes {
  readonly #names = new Map<string, { scope: Range; value?: Node }[]>();

  /** A name with no value, such as a parameter, still hides the same name further out. */
  declare(name: string, scope: Range, value?: Node): void {
    const known = this.#names.get(name);
    if (known) known.push({ scope, value });
    else this.#names.set(name, [{ scope, value }]);
  }

  declarePattern(pattern: Node | null, scope: Range): void {
    switch (pattern?.type) {
      case "Identifier":
        return this.declare(pattern.name, scope);
      case "AssignmentPattern":
        return this.declarePattern(pattern.left, scope);
      case "RestElement":
        return this.declarePattern(pattern.argument, scope);
      case "ObjectProperty":
        return this.declarePattern(pattern.value, scope);
      case "ObjectPattern":
        return pattern.properties.forEach((part) => this.declarePattern(part, scope));
      case "ArrayPattern":
        return pattern.elements.forEach((part) => this.declarePattern(part, scope));
    }
  }

  /** What `name` or `name.key` was set to in this file, if that is known. */
  resolve(node: Node, hops = 0): Node | undefined {
    if (hops > MAX_HOPS) return undefined;
    if (node.type === "Identifier") return this.#lookUp(node.name, rangeOf(node).start);
    if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return undefined;
    const key = keyName(node.property, node.computed);
    const object = key === undefined ? undefined : this.object(node.object, hops + 1);
    for (const property of object?.properties ?? []) {
      if (property.type === "ObjectProperty" && keyName(property.key, property.computed) === key) {
        return unwrap(property.value);
      }
    }
    return undefined;
  }

  /** The object literal that a node is or names. */
  object(wrapped: Node, hops = 0): Extract<Node, { type: "ObjectExpression" }> | undefined {
    const node = unwrap(wrapped);
    if (node.type === "ObjectExpression") return node;
    const value = this.resolve(node, hops);
    return value && this.object(value, hops + 1);
  }

  #lookUp(name: string, offset: number): Node | undefined {
    let nearest: { scope: Range; value?: Node } | undefined;
    for (const entry of this.#names.get(name) ?? []) {
      const { start, end } = entry.scope;
      if (start <= offset && offset < end && (!nearest || start > nearest.scope.start)) nearest = entry;
    }
    if (!nearest?.value) return undefined;
    const value = unwrap(nearest.value);
    const derived = value.type === "CallExpression" && DERIVED.test(calleeName(value.callee));
    return derived && value.arguments[0] ? unwrap(value.arguments[0]) : value;
  }
}
