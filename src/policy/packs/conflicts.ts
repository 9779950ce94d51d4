/** Packs that ask for opposite things, and what they disagree on. */
const CONFLICTS: readonly (readonly [string, string, string])[] = [];

export function conflictNotes(sources: readonly string[]): string[] {
  return CONFLICTS.filter(([a, b]) => sources.includes(a) && sources.includes(b)).map(
    ([a, b, subject]) =>
      `Warning: the packs ${a} and ${b} conflict: ${subject}. Drop one, or disable the rules that clash.`,
  );
}
