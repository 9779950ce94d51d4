import type { Source } from "../source.js";

export function sourceOfTurtle(name: string, bytes: Uint8Array): Source {
  throw new Error("not yet");
}
