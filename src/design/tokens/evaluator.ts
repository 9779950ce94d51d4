import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import type { SourceFile } from "../../syntax/facts.js";
import { keyName, type ModuleScope, type Origin, scopeOf } from "./module-scope.js";
import {
  is,
  type Member,
  memberOf,
  resultOf,
  type StaticObject,
  type StaticValue,
  UNKNOWN,
} from "./static-value.js";

const MAX_STEPS = 200_000;
const MAX_DEPTH = 100;
const MAX_TEXT = 2000;
const MAX_ITEMS = 1000;

/** Gives the repository file that an import names; undefined for a package or a file that is not to be read. */
export type LoadModule = (from: string, source: string) => Promise<SourceFile | undefined>;

interface Place {
  scope: ModuleScope;
  locals: ReadonlyMap<string, StaticValue>;
  depth: number;
}

/** Works out constants from the syntax tree. No code is run, and an import is read only when its value is needed. */
export class Evaluator {
  private readonly scopes = new Map<string, ModuleScope>();
  private readonly values = new Map<Origin, StaticValue>();
  private steps = 0;

  constructor(private readonly load: LoadModule) {}

  /** Each export, with where it is declared. Those that are only passed on from a package stay unknown. */
  async exportsOf(file: SourceFile, depth = 0): Promise<StaticObject> {
    const scope = this.scopeOf(file);
    const members = new Map<string, Member>();
    for (const [name, origin] of scope.exports) {
      const value = await this.exported(file, name, depth);
      const line = "node" in origin ? scope.lines.lineAt(origin.node.start ?? 0) : 1;
      const source = "node" in origin && origin.node.type === "Identifier" ? origin.node.name : name;
      members.set(name, { value, path: file.path, line, source });
    }
    return { type: "object", members, isOpen: scope.forwards.length > 0 };
  }

  async exported(file: SourceFile, name: string, depth = 0): Promise<StaticValue> {
    if (depth > MAX_DEPTH || ++this.steps > MAX_STEPS) return UNKNOWN;
    const scope = this.scopeOf(file);
    const place = { scope, locals: new Map(), depth: depth + 1 };
    const origin = scope.exports.get(name);
    if (origin)
      return scope.changed.has(name) || scope.changed.has("module") ? UNKNOWN : this.valueOf(origin, place);
    for (const source of scope.forwards) {
      const value = await this.imported(source, [name], place);
      if (!is(value, "unknown")) return value;
    }
    const whole = scope.exports.get("default");
    return (whole && memberOf(await this.valueOf(whole, place), name)) ?? UNKNOWN;
  }

  private scopeOf(file: SourceFile): ModuleScope {
    const scope = this.scopes.get(file.path) ?? scopeOf(file);
    this.scopes.set(file.path, scope);
    return scope;
  }

  private async valueOf(origin: Origin, place: Place): Promise<StaticValue> {
    const known = this.values.get(origin);
    if (known !== undefined) return known;
    // What refers to itself finds this.
    this.values.set(origin, UNKNOWN);
    const value =
      "source" in origin
        ? await this.imported(origin.source, origin.keys, place)
        : pick(await this.evaluate(origin.node, { ...place, locals: new Map() }), origin.keys);
    this.values.set(origin, value);
    return value;
  }

  private async imported(source: string, [name]: string[], { scope, depth }: Place): Promise<StaticValue> {
    const file = await this.load(scope.file.path, source);
    if (!file) return { type: "unknown", source };
    if (name !== undefined) return this.exported(file, name, depth + 1);
    const isCommonJs = /\bmodule\.exports\s*=/.test(file.text);
    return isCommonJs ? this.exported(file, "default", depth + 1) : this.exportsOf(file, depth + 1);
  }

  private async evaluate(node: Node, outer: Place): Promise<StaticValue> {
    if (outer.depth > MAX_DEPTH || ++this.steps > MAX_STEPS) return UNKNOWN;
    const place = { ...outer, depth: outer.depth + 1 };
    const { scope, locals } = place;
    switch (node.type) {
      case "StringLiteral":
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "TSTypeAssertion":
      case "ParenthesizedExpression":
        return this.evaluate(node.expression, place);
      case "Identifier": {
        const origin = scope.changed.has(node.name) ? undefined : scope.names.get(node.name);
        return locals.get(node.name) ?? (origin ? this.valueOf(origin, place) : UNKNOWN);
      }
      case "TemplateLiteral": {
        let text: StaticValue = "";
        for (const [at, { value }] of node.quasis.entries()) {
          const next = node.expressions[at];
          text = combine(
            "+",
            combine("+", text, value.cooked ?? ""),
            next ? await this.evaluate(next, place) : "",
          );
        }
        return text;
      }
      case "UnaryExpression":
        return node.operator === "-" ? combine("-", 0, await this.evaluate(node.argument, place)) : UNKNOWN;
      case "BinaryExpression":
        return combine(
          node.operator,
          await this.evaluate(node.left, place),
          await this.evaluate(node.right, place),
        );
      case "MemberExpression": {
        const key = await this.keyOf(node.property, node.computed, place);
        return key === undefined ? UNKNOWN : pick(await this.evaluate(node.object, place), [key]);
      }
      case "ArrayExpression": {
        const items: StaticValue[] = [];
        for (const element of node.elements) {
          const isSpread = element?.type === "SpreadElement";
          const value = element ? await this.evaluate(isSpread ? element.argument : element, place) : UNKNOWN;
          items.push(...(isSpread && is(value, "list") ? value.items : [value]));
          if (items.length > MAX_ITEMS) return UNKNOWN;
        }
        return { type: "list", items };
      }
      case "ObjectExpression":
        return this.object(node, place);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
      case "ObjectMethod":
        return {
          type: "function",
          result: resultOf(node),
          parameters: node.params,
          path: scope.file.path,
          locals,
        };
      case "CallExpression":
        return this.call(node, place);
      default:
        return UNKNOWN;
    }
  }

  private async keyOf(key: Node, isComputed: boolean, place: Place): Promise<string | undefined> {
    const value = isComputed ? await this.evaluate(key, place) : keyName(key);
    return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  }

  private async object(node: ObjectExpression, place: Place): Promise<StaticObject> {
    const { file, lines } = place.scope;
    const object: StaticObject = { type: "object", members: new Map(), isOpen: false };
    const open = (): void => {
      object.isOpen = true;
      this.steps += object.members.size;
      for (const [key, member] of object.members) object.members.set(key, { ...member, isUnsure: true });
    };
    for (const property of node.properties) {
      if (this.steps > MAX_STEPS) return { type: "object", members: new Map(), isOpen: true };
      if (property.type === "SpreadElement") {
        const spread = await this.evaluate(property.argument, place);
        if (!is(spread, "object") || spread.isOpen) open();
        for (const [key, member] of is(spread, "object") ? spread.members : [])
          object.members.set(key, member);
        continue;
      }
      const key = await this.keyOf(property.key, property.computed, place);
      if (key === undefined) open();
      if (key === undefined) continue;
      const written = property.type === "ObjectProperty" ? property.value : property;
      const line = lines.lineAt(property.start ?? 0);
      const above = lines.text(line - 1).trim();
      object.members.set(key, {
        value: await this.evaluate(written, place),
        path: file.path,
        line,
        source: file.text.slice(written.start ?? 0, Math.min(written.end ?? 0, (written.start ?? 0) + 120)),
        comment: line > 1 && /^\/[/*]/.test(above) ? above : undefined,
      });
    }
    return object;
  }

  private async call(node: CallExpression, place: Place): Promise<StaticValue> {
    const args: StaticValue[] = [];
    for (const argument of node.arguments) args.push(await this.evaluate(argument, place));
    const name = keyName(node.callee.type === "MemberExpression" ? node.callee.property : node.callee) ?? "";
    const [first = UNKNOWN] = args;
    if (name === "require" && typeof first === "string") return this.imported(first, [], place);
    if (name === "freeze" || name === "defineConfig") return first;

    const callee = await this.evaluate(node.callee, place);
    const scope = is(callee, "function") ? this.scopes.get(callee.path) : undefined;
    if (!is(callee, "function") || !callee.result || !scope) {
      return {
        type: "unknown",
        source: is(callee, "unknown") ? callee.source : undefined,
        call: { name, args },
      };
    }
    const locals = new Map(callee.locals);
    for (const [at, parameter] of callee.parameters.entries()) {
      if (parameter.type !== "Identifier") return { type: "unknown", call: { name, args } };
      locals.set(parameter.name, args[at] ?? UNKNOWN);
    }
    return this.evaluate(callee.result, { scope, locals, depth: place.depth });
  }
}

function pick(value: StaticValue, keys: readonly string[]): StaticValue {
  return keys.reduce((whole, key) => memberOf(whole, key) ?? UNKNOWN, value);
}

function combine(operator: string, left: StaticValue, right: StaticValue): StaticValue {
  if (typeof left === "object" || typeof right === "object") return UNKNOWN;
  if (typeof left !== "number" || typeof right !== "number") {
    const text = `${left}${right}`;
    return operator === "+" && text.length <= MAX_TEXT ? text : UNKNOWN;
  }
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  return operator === "/" ? left / right : UNKNOWN;
}
