import { changeBetween, check, loadPolicy, memorySnapshot } from "../../src/index.js";

export const NO_EVAL = String.raw`
rules:
  - { id: no-eval, pattern: '\beval\(', severity: block }
`;

export async function policyOf(spec, others = {}) {
  return loadPolicy(memorySnapshot({ ".vyb/spec.yaml": spec, ...others }));
}

/** Checks the step from `before` to `after` under a spec. */
export async function checked(spec, after, before = {}, options = {}) {
  const change = await changeBetween(memorySnapshot(before), memorySnapshot(after));
  return check(await policyOf(spec), change, options);
}

export function places({ findings }) {
  return findings.map(({ rule, path, line, column }) => `${rule} ${path}:${line}:${column}`);
}

export function utf16(text, bom = true) {
  return Buffer.from((bom ? "\ufeff" : "") + text, "utf16le");
}
