import type { Entry } from "./types.js";

/** What a git tree entry's mode stands for. */
export function kindOfMode(mode: string): Entry["kind"] {
  if (mode === "120000") return "symlink";
  return mode === "160000" ? "submodule" : "file";
}
