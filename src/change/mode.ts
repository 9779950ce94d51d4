import type { Entry } from "./types.js";

/** What a git tree entry's mode stands for. */
function kindOfMode(mode: string): Entry["kind"] {
  if (mode === "120000") return "symlink";
  return mode === "160000" ? "submodule" : "file";
}

export function entryOf(path: string, mode: string, id: string): Entry {
  return { path, id, kind: kindOfMode(mode), isExecutable: mode === "100755" };
}

/** Git counts a change of mode alone as a difference, so the diff digest does too. */
export function isSameEntry(a: Entry, b: Entry): boolean {
  return a.id === b.id && a.kind === b.kind && !a.isExecutable === !b.isExecutable;
}
