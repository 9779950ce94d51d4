import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { replaceLines } from "../../src/change/lines.js";
import { checked } from "./engine.js";

export const DESIGN = "extends: [vyb:design-system]";

export function filesOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

export const EXAMPLE_PROJECT = filesOf("fixtures/example-project");

/** Adds one file to a project. Each finding comes with the `text` that it points at; `fixed` is the file after all fixes. */
export async function review(
  code,
  {
    path = "src/components/example.tsx",
    files = {},
    project = EXAMPLE_PROJECT,
    spec = DESIGN,
    removes = [],
  } = {},
) {
  const before = { ...project, ...files };
  const kept = Object.entries(before).filter(([name]) => !removes.includes(name));
  const report = await checked(spec, { ...Object.fromEntries(kept), [path]: code }, before);
  const lines = code.split("\n");
  const findings = report.findings.map((finding) => {
    if (finding.path !== path) return { ...finding, text: "" };
    const span = lines.slice(finding.line - 1, finding.endLine).join("\n");
    const tail = lines[finding.endLine - 1].length - finding.endColumn + 1;
    return { ...finding, text: span.slice(finding.column - 1, span.length - tail) };
  });
  const fixes = new Set(report.findings.flatMap(({ fix }) => fix ?? []));
  return { ...report, findings, fixed: replaceLines(code, [...fixes]) };
}
