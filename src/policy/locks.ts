import { type Policy, rank, type Rule } from "./types.js";

/** What a repository may still change in a locked rule: how it is worded, and what it is evidence for. */
function reworded({ name, description, remediation, mapsTo, examples, category }: Rule): Partial<Rule> {
  return { name, description, remediation, mapsTo, examples, category };
}

function withLock(locked: Rule, wanted: Rule): Rule {
  const isRaised = rank(wanted.severity) > rank(locked.severity);
  const { severity, hasOwnSeverity } = isRaised ? wanted : locked;
  // A severity that followed from the organisation's `design.block` must not follow the repository's.
  const isPinned = hasOwnSeverity === true || severity === "block";
  return {
    ...locked,
    ...reworded(wanted),
    severity,
    ...(isPinned && { hasOwnSeverity: true }),
    origins: wanted.origins,
  };
}

function demands({ hasOwnSeverity, origins, ...rule }: Rule): string {
  return JSON.stringify(Object.entries({ ...rule, ...reworded({} as Rule) }).sort());
}

/**
 * Lays the organisation's locks over the policy that a repository's spec made of `org`. What goes against a
 * lock is ignored and noted, not refused: a new lock must not make every spec that meets it invalid.
 */
export function withLocks(org: Policy, policy: Policy): Policy {
  const locked = new Map(
    org.rules.filter((rule) => rule.locked && rule.enabled).map((rule) => [rule.id, rule]),
  );
  if (locked.size === 0) return policy;
  const notes = [...(policy.notes ?? [])];
  const staysEnforced = policy.settings.mode === "advisory" && org.settings.mode === "enforce";
  if (staysEnforced) notes.push("Advisory mode does not apply to the rules that the org policy locks.");

  const rules = policy.rules.map((rule): Rule => {
    const lock = locked.get(rule.id);
    if (!lock)
      return staysEnforced && rule.severity === "block"
        ? { ...rule, severity: "warn", hasOwnSeverity: true }
        : rule;
    const kept = withLock(lock, rule);
    if (demands(kept) !== demands(rule))
      notes.push(`The org policy locks ${rule.id}, so the spec's change to it was ignored.`);
    return kept;
  });

  // Telling vyb that there are no tokens would switch a locked design rule off.
  const locksDesign = [...locked.values()].some(({ id }) => /^(tok|thm|cmp|pat|imp)\//.test(id));
  const design = locksDesign ? { ...org.design, block: policy.design?.block } : policy.design;
  if (
    Object.keys(policy.design ?? {}).some(
      (key) => locksDesign && key !== "block" && !(key in (org.design ?? {})),
    )
  ) {
    notes.push("The org policy locks a design rule, so the spec's design overrides were ignored.");
  }
  return {
    ...policy,
    rules,
    notes,
    design: staysEnforced && design ? { ...design, block: undefined } : design,
    settings: staysEnforced ? { ...policy.settings, mode: "enforce" } : policy.settings,
    locks: {
      rules: [...locked.keys()],
      exclude: org.settings.exclude,
      severityFloor: org.settings.severityFloor,
    },
  };
}
