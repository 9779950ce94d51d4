import type { Span } from "../change/lines.js";
import type { Rule } from "../policy/types.js";
import type { BuiltInRule, Violation } from "../rules/rule.js";

export interface Found {
  rule: Rule;
  builtIn: BuiltInRule;
  violation: Violation;
}

function extentOf({ violation }: Found): Span {
  return violation.extent ?? violation.range;
}

/** A team's own convention is more specific than any standard rule. */
function outranks(a: Found, b: Found): boolean {
  if (a.rule.convention)
    return !b.rule.convention && (a.violation.range.end > 0 || b.rule.id.startsWith("org/"));
  return a.builtIn.supersedes?.includes(b.rule.id) ?? false;
}

/** One finding for each violation. A convention's finding names the standard one that it replaces. */
export function oneEach<T extends Found>(found: readonly T[]): T[] {
  const distinct = new Map(
    found.map((each) => [`${each.rule.id} ${each.violation.range.start} ${each.violation.range.end}`, each]),
  );
  const sorted = [...distinct.values()].sort((a, b) => extentOf(a).start - extentOf(b).start);
  const dropped = new Set<T>();
  const replaced = new Map<T, Set<string>>();
  const settle = (winner: T, loser: T): void => {
    if (!outranks(winner, loser)) return;
    dropped.add(loser);
    if (winner.rule.convention)
      replaced.set(winner, (replaced.get(winner) ?? new Set<string>()).add(loser.rule.id));
  };
  sorted.forEach((first, at) => {
    const { start, end } = extentOf(first);
    for (
      let next = at + 1, second;
      (second = sorted[next]) && extentOf(second).start < Math.max(end, start + 1);
      next++
    ) {
      settle(first, second);
      settle(second, first);
    }
  });
  return sorted
    .filter((each) => !dropped.has(each))
    .map((each) => {
      const ids = replaced.get(each);
      const message = ids && `${each.violation.message} It also breaks ${[...ids].join(" and ")}.`;
      return message ? { ...each, violation: { ...each.violation, message } } : each;
    });
}
