import type { Policy } from "./types.js";

/** The policy as evidence keeps it: without examples, which may show what a secret looks like. */
export function recordedPolicy(policy: Policy): Policy {
  return { ...policy, rules: policy.rules.map(({ examples, ...rule }) => rule) };
}
