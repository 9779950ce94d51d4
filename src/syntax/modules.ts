import type * as t from "@babel/types";
import type { Draft } from "./draft.js";
import type { Import } from "./facts.js";
import { insideQuotes, keyName, rangeOf, stringOf, unwrap } from "./nodes.js";

const JOINER_PACKAGES = /^(?:clsx|classnames)(?:\/lite|\/dedupe)?$/;

/** Records what a top-level statement imports or exports. */
export function readModuleStatement(draft: Draft, node: t.Statement): void {
  switch (node.type) {
    case "ImportDeclaration":
      return readImport(draft, node);
    case "TSImportEqualsDeclaration":
      if (node.moduleReference.type === "TSExternalModuleReference") {
        addImport(draft, "require", node.moduleReference.expression, node);
      }
      return;
    case "ExportAllDeclaration": {
      const typeOnly = node.exportKind === "type";
      addImport(draft, "re-export", node.source, node, [], typeOnly);
      draft.file.exports.push({ name: "*", source: node.source.value, typeOnly, range: rangeOf(node) });
      return;
    }
    case "ExportDefaultDeclaration": {
      const local = nameOf(node.declaration);
      draft.file.exports.push({ name: "default", local, typeOnly: false, range: rangeOf(node) });
      return;
    }
    case "ExportNamedDeclaration":
      return node.declaration
        ? readExportedDeclaration(draft, node.declaration)
        : readExportList(draft, node);
  }
}

/** Does nothing when the source is computed. */
export function addImport(
  draft: Draft,
  kind: Import["kind"],
  literal: t.Node | undefined,
  statement: t.Node,
  specifiers: Import["specifiers"] = [],
  typeOnly = false,
): void {
  const source = stringOf(literal);
  if (!literal || source === undefined) return;
  const range = insideQuotes(literal);
  draft.file.imports.push({ kind, source, range, statement: rangeOf(statement), specifiers, typeOnly });
}

function readImport(draft: Draft, node: t.ImportDeclaration): void {
  const typeOnly = node.importKind === "type" || node.importKind === "typeof";
  const specifiers = node.specifiers.map((specifier) => {
    const named = specifier.type === "ImportSpecifier";
    const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
    return {
      imported: named ? (keyName(specifier.imported) ?? "") : whole,
      local: specifier.local.name,
      typeOnly: typeOnly || (named && specifier.importKind === "type"),
      range: rangeOf(specifier),
    };
  });
  if (specifiers[0] && JOINER_PACKAGES.test(node.source.value)) draft.joiners.add(specifiers[0].local);
  addImport(draft, "import", node.source, node, specifiers, typeOnly);
}

function readExportList(draft: Draft, node: t.ExportNamedDeclaration): void {
  const typeOnly = node.exportKind === "type";
  const specifiers = node.specifiers.map((specifier) => {
    const named = specifier.type === "ExportSpecifier";
    const whole = specifier.type === "ExportDefaultSpecifier" ? "default" : "*";
    return {
      imported: named ? (keyName(specifier.local) ?? "") : whole,
      local: keyName(specifier.exported) ?? "",
      typeOnly: typeOnly || (named && specifier.exportKind === "type"),
      range: rangeOf(specifier),
    };
  });
  for (const { imported, local, ...rest } of specifiers) {
    draft.file.exports.push({ name: local, local: imported, source: node.source?.value, ...rest });
  }
  if (node.source) addImport(draft, "re-export", node.source, node, specifiers, typeOnly);
}

function readExportedDeclaration(draft: Draft, node: t.Declaration): void {
  const typeOnly = /Interface|TypeAlias/.test(node.type);
  for (const id of namesIn(node)) {
    draft.file.exports.push({ name: id.name, local: id.name, typeOnly, range: rangeOf(id) });
  }
}

function namesIn(node: t.Node | null | undefined): t.Identifier[] {
  switch (node?.type) {
    case "Identifier":
      return [node];
    case "VariableDeclaration":
      return node.declarations.flatMap(namesIn);
    case "ObjectPattern":
      return node.properties.flatMap(namesIn);
    case "ArrayPattern":
      return node.elements.flatMap(namesIn);
    case "ObjectProperty":
      return namesIn(node.value);
    case "AssignmentPattern":
      return namesIn(node.left);
    case "RestElement":
      return namesIn(node.argument);
    default:
      return node && "id" in node ? namesIn(node.id) : [];
  }
}

function nameOf(wrapped: t.Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === "CallExpression") return node.arguments[0] && nameOf(node.arguments[0]);
  return namesIn(node)[0]?.name;
}
