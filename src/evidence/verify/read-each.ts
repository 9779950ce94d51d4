import type { EvidenceFiles } from "./types.js";

/** Bounds the memory in use, however long the chain. */
const FILES_AT_ONCE = 500;

export async function* readEach(
  files: EvidenceFiles,
  paths: readonly string[],
): AsyncGenerator<[string, Uint8Array]> {
  for (let start = 0; start < paths.length; start += FILES_AT_ONCE) {
    const batch = paths.slice(start, start + FILES_AT_ONCE);
    const contents = await files.read(batch);
    for (const [at, path] of batch.entries()) yield [path, contents[at] ?? new Uint8Array()];
  }
}
