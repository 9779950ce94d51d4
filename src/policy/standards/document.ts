import type { Source } from "../source.js";
import type { DataFile } from "../yaml-file.js";

export function isStandardsDocument(data: unknown): boolean {
  return false;
}

export function sourceOfStandards(file: DataFile): Source {
  throw new Error("not yet");
}
