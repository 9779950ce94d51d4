import type { Expression, Function as FunctionNode, Node } from "@babel/types";
import type { Location } from "../types.js";

/** What script comes to, as far as that can be told without running it. */
export type StaticValue = string | number | boolean | StaticList | StaticObject | StaticFunction | Unknown;

export interface StaticList {
  type: "list";
  items: StaticValue[];
}

export interface StaticObject {
  type: "object";
  members: Map<string, Member>;
  /** A spread or a computed key that could not be read may have added members. */
  isOpen: boolean;
}

export interface Member extends Location {
  value: StaticValue;
  /** Its source, cut short. */
  source: string;
  comment?: string;
  /** A later spread that could not be read may have replaced it. */
  isUnsure?: boolean;
}

export interface StaticFunction {
  type: "function";
  /** Undefined unless the body is one expression or one `return`. */
  result?: Expression;
  parameters: Node[];
  path: string;
  locals: ReadonlyMap<string, StaticValue>;
}

export interface Unknown {
  type: "unknown";
  /** The package outside the repository that it comes from. */
  source?: string;
  /** For a call: the function's name, and what it was given. */
  call?: { name: string; args: StaticValue[] };
}

export const UNKNOWN: Unknown = { type: "unknown" };

export function is<Type extends Extract<StaticValue, object>["type"]>(
  value: StaticValue | undefined,
  type: Type,
): value is Extract<StaticValue, { type: Type }> {
  return typeof value === "object" && value.type === type;
}

/** Undefined when the member is surely absent. */
export function memberOf(value: StaticValue | undefined, key: string): StaticValue | undefined {
  if (is(value, "list"))
    return value.items.some((item) => is(item, "unknown")) ? UNKNOWN : value.items[Number(key)];
  if (is(value, "unknown")) return { type: "unknown", source: value.source };
  if (!is(value, "object")) return value === undefined ? undefined : UNKNOWN;
  const member = value.members.get(key);
  return member?.isUnsure ? UNKNOWN : (member?.value ?? (value.isOpen ? UNKNOWN : undefined));
}

/** A string, a number, or a list of them such as a font stack. */
export function textOf(value: StaticValue | undefined): string | undefined {
  const items = is(value, "list") ? value.items : [value];
  const isText = (item: unknown): item is string | number =>
    typeof item === "string" || typeof item === "number";
  return items.every(isText) ? items.join(", ") : undefined;
}

export function resultOf({ body }: FunctionNode): Expression | undefined {
  if (body.type !== "BlockStatement") return body;
  const [first] = body.body;
  return (first?.type === "ReturnStatement" && first.argument) || undefined;
}
