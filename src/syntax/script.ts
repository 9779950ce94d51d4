import type * as t from "@babel/types";
import { noteCall, noteProperty, noteTaggedTemplate, noteTemplate, noteTyped } from "./script-styles.js";
import type { Draft } from "./draft.js";
import type { Call, Comparison, Range } from "./facts.js";
import type { Place } from "./elements.js";
import { readJsxChildren, readJsxElement } from "./jsx.js";
import { addImport, readModuleStatement } from "./modules.js";
import { calleeName, keyName, rangeOf, stringOf, unwrap } from "./nodes.js";

/** What surrounds the node being visited. */
export interface Context extends Place {
  scope: Range;
  call?: Call;
  functionName?: string;
  /** The name that a function found here would go by, as in `const Card = memo(() => …)`. */
  assignedTo?: string;
  /** The raw name of the attribute or event being read. */
  attributeName?: string;
  /** The ternary whose test is being read. */
  ternary?: t.ConditionalExpression;
}

/** Keys that hold positions or types, and so no facts. */
const NO_FACTS = new Set([
  "loc",
  "extra",
  "comments",
  "errors",
  "typeAnnotation",
  "typeParameters",
  "returnType",
]);

export function topContext(draft: Draft): Context {
  return { scope: { start: 0, end: draft.text.length }, conditions: [] };
}

export function readProgram(draft: Draft, program: t.Program): void {
  draft.file.programs.push(program);
  for (const statement of program.body) readModuleStatement(draft, statement);
  const context = topContext(draft);
  for (const statement of program.body) walk(draft, statement, context);
}

/** The one walk over script, for programs and for expressions in templates. */
export function walk(draft: Draft, node: t.Node | null | undefined, context: Context): void {
  if (!node) return;
  switch (node.type) {
    case "Identifier":
    case "StringLiteral":
    case "NumericLiteral":
    case "ImportDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return;
    case "JSXElement":
      return readJsxElement(draft, node, context, walk);
    case "JSXFragment":
      return readJsxChildren(draft, node, context, walk);
    case "CallExpression":
    case "OptionalCallExpression":
      return readCall(draft, node, context);
    case "VariableDeclarator":
      return readVariable(draft, node, context);
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
      return readFunction(draft, node, context);
    case "ConditionalExpression":
    case "IfStatement":
      walk(draft, node.test, node.type === "IfStatement" ? context : { ...context, ternary: node });
      walk(draft, node.consequent, under(draft, context, node.test, false));
      return walk(draft, node.alternate, under(draft, context, node.test, true));
    case "LogicalExpression":
      walk(draft, node.left, context);
      return walk(draft, node.right, under(draft, context, node.left, node.operator !== "&&"));
    case "ClassDeclaration":
      return walkChildren(draft, node, { ...context, owner: node.id?.name ?? context.owner });
    case "BlockStatement":
    case "ForStatement":
    case "ForOfStatement":
    case "ForInStatement":
      return walkChildren(draft, node, { ...context, scope: rangeOf(node) });
    case "ObjectProperty":
    case "ClassProperty":
      if (node.type === "ObjectProperty") noteProperty(draft, node);
      if (node.computed) walk(draft, node.key, context);
      return walk(draft, node.value, named(context, node.value, keyName(node.key, node.computed)));
    case "ObjectPattern":
      // A pattern's keys name what is read, so they must not pass for classes or custom properties.
      for (const part of node.properties)
        walk(draft, part.type === "RestElement" ? part : part.value, context);
      return;
    case "BinaryExpression":
      readComparison(draft, node, context);
      break;
    case "TaggedTemplateExpression":
      noteTaggedTemplate(draft, node);
      break;
    case "TemplateLiteral":
      noteTemplate(draft, node);
      break;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      noteTyped(draft, node.expression, node.typeAnnotation);
      break;
  }
  walkChildren(draft, node, context);
}

function walkChildren(draft: Draft, node: t.Node, context: Context): void {
  for (const key of Object.keys(node)) {
    const value: unknown = node[key as keyof t.Node];
    if (typeof value !== "object" || value === null || NO_FACTS.has(key)) continue;
    if (!Array.isArray(value)) walk(draft, value as t.Node, context);
    else for (const child of value) walk(draft, child as t.Node | null, context);
  }
}

function under(draft: Draft, context: Context, test: t.Node, negated: boolean): Context {
  return { ...context, conditions: [...context.conditions, draft.condition(rangeOf(test), negated)] };
}

function named(context: Context, value: t.Node | null | undefined, name: string | undefined): Context {
  return value?.type.endsWith("FunctionExpression") ? { ...context, assignedTo: name } : context;
}

function readFunction(draft: Draft, node: t.Function, context: Context): void {
  const scope = rangeOf(node);
  const own =
    "key" in node ? keyName(node.key, node.computed ?? false) : "id" in node ? node.id?.name : undefined;
  const name = own ?? context.assignedTo;
  if (node.type === "FunctionDeclaration" && own) draft.scopes.declare(own, context.scope, node);
  const inner: Context = {
    ...context,
    scope,
    functionName: name ?? context.functionName,
    owner: name && /^[A-Z]/.test(name) ? name : (context.owner ?? name),
    conditions: context.parent ? context.conditions : [],
    assignedTo: undefined,
    ternary: undefined,
  };
  for (const parameter of node.params) {
    draft.scopes.declarePattern(parameter, scope);
    walk(draft, parameter, inner);
  }
  walk(draft, node.body, inner);
}

function readVariable(draft: Draft, { id, init }: t.VariableDeclarator, context: Context): void {
  const name = id.type === "Identifier" ? id.name : undefined;
  if (name) draft.scopes.declare(name, context.scope, init ?? undefined);
  else draft.scopes.declarePattern(id, context.scope);
  walk(draft, id, context);
  if (!init) return;
  if (id.type === "Identifier" && id.typeAnnotation) noteTyped(draft, init, id.typeAnnotation);
  walk(draft, init, { ...context, assignedTo: name });

  const value = unwrap(init);
  const call = draft.calls.get(value.type === "AwaitExpression" ? value.argument : value);
  if (!call) return;
  const bind = (target: t.Node | null, key?: string): void => {
    const local = target?.type === "AssignmentPattern" ? target.left : target;
    if (local?.type === "Identifier")
      draft.file.bindings.push({ name: local.name, key, range: nameRange(local), call });
  };
  bind(id);
  if (id.type === "ArrayPattern") id.elements.forEach((element, index) => bind(element, String(index)));
  for (const part of id.type === "ObjectPattern" ? id.properties : []) {
    if (part.type === "ObjectProperty") bind(part.value, keyName(part.key, part.computed));
  }
}

/** An identifier's own range includes its type annotation. */
function nameRange(node: t.Identifier): Range {
  const { start } = rangeOf(node);
  return { start, end: start + node.name.length };
}

function readCall(draft: Draft, node: t.CallExpression | t.OptionalCallExpression, context: Context): void {
  const call: Call = {
    name: calleeName(node.callee),
    range: rangeOf(node),
    arguments: node.arguments.map((argument) => draft.span(rangeOf(argument))),
    functionName: context.functionName,
    parent: context.call,
  };
  draft.file.calls.push(call);
  draft.calls.set(node, call);
  if (call.name === "import") addImport(draft, "dynamic", node.arguments[0], node);
  else if (call.name === "require") addImport(draft, "require", node.arguments[0], node);
  else noteCall(draft, node, call.name);
  walk(draft, node.callee, context);
  const inner = { ...context, call };
  for (const argument of node.arguments) walk(draft, argument, inner);
}

function readComparison(draft: Draft, node: t.BinaryExpression, context: Context): void {
  if (!/^[=!]==?$/.test(node.operator)) return;
  const right = stringOf(unwrap(node.right));
  const literal = right ?? stringOf(unwrap(node.left));
  if (literal === undefined) return;
  const { ternary } = context;
  const branches: Comparison["branches"] = ternary && {
    consequent: draft.span(rangeOf(ternary.consequent)),
    alternate: draft.span(rangeOf(ternary.alternate)),
  };
  draft.file.comparisons.push({
    range: rangeOf(node),
    subject: draft.span(rangeOf(right === undefined ? node.right : node.left)),
    literal,
    negated: node.operator.startsWith("!"),
    branches,
    functionName: context.functionName,
    call: context.call,
    element: context.parent,
    attribute: context.attributeName,
  });
}
