import type { Finding, Report } from "../engine/types.js";
import { SEVERITIES } from "../policy/types.js";
import { plural } from "./escape.js";

/** Such as "1 block, 2 warn"; empty when there is no finding. */
export function severityCounts(findings: readonly Finding[]): string {
  return SEVERITIES.toReversed()
    .map((severity) => ({
      severity,
      count: findings.filter((finding) => finding.severity === severity).length,
    }))
    .filter(({ count }) => count > 0)
    .map(({ severity, count }) => `${count.toLocaleString("en-US")} ${severity}`)
    .join(", ");
}

/** Such as "1 block, 2 files not read". */
export function tally({ findings, unscanned }: Report): string {
  const unread = new Set(unscanned.map(({ path }) => path)).size;
  const parts = [severityCounts(findings), unread > 0 ? `${plural(unread, "file")} not read` : ""];
  return parts.filter(Boolean).join(", ") || "no findings";
}

export function ruleLabel({ rule, name }: Pick<Finding, "rule" | "name">): string {
  return name === rule ? rule : `${rule} ${name}`;
}

/** What is wrong, then what to do about it. */
export function advice({ message, remediation }: Finding): string {
  return remediation ? `${message}\n${remediation}` : message;
}
