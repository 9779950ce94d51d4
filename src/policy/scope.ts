import { globTest, type PathTest } from "../change/glob.js";
import { isSpecPath } from "./load.js";
import { type Policy, rank, type Rule } from "./types.js";

/** Which rules of a policy run, and on which paths. */
export class Scope {
  /** Enabled, and at or above the floor. */
  readonly rules: readonly Rule[];
  private readonly excluded: PathTest;
  private readonly ownFiles: Set<string>;
  /** Many rules share their globs, so each distinct pair is compiled and tried once. */
  private readonly groups = new Map<string, { covers: PathTest; rules: Rule[] }>();

  constructor({ rules, settings, sources }: Policy) {
    this.rules = rules.filter(
      ({ enabled, severity }) => enabled && rank(severity) >= rank(settings.severityFloor),
    );
    this.excluded = globTest(settings.exclude);
    this.ownFiles = new Set(sources.filter(({ kind }) => kind === "file").map(({ name }) => name));
    for (const rule of this.rules) {
      const key = JSON.stringify([rule.include, rule.exclude]);
      const group = this.groups.get(key) ?? { covers: coverage(rule), rules: [] };
      group.rules.push(rule);
      this.groups.set(key, group);
    }
  }

  /** Why no rule reads a path, whatever its own globs say. */
  reasonToSkip(path: string): string | undefined {
    if (this.ownFiles.has(path) || isSpecPath(path)) return "policy file";
    return this.excluded(path) ? "excluded by settings.exclude" : undefined;
  }

  rulesFor(path: string): Rule[] {
    if (this.reasonToSkip(path)) return [];
    return [...this.groups.values()].flatMap(({ covers, rules }) => (covers(path) ? rules : []));
  }
}

function coverage({ include, exclude }: Rule): PathTest {
  const included = include.length === 0 ? () => true : globTest(include);
  const excluded = globTest(exclude);
  return (path) => included(path) && !excluded(path);
}
