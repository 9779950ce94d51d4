import { globTest } from "../change/glob.js";
import type { Waiver } from "../policy/types.js";
import type { FileScan } from "./scan-file.js";

/** A waived finding is listed as suppressed, and a waived unreadable file as left out, each with the reason. */
export function waiving(waivers: readonly Waiver[] = []): (scan: FileScan) => FileScan {
  const tests = waivers.map(({ rule, paths, reason, expires }) => ({
    rule,
    covers: paths.length === 0 ? () => true : globTest(paths),
    reason: `waived by the org policy until ${expires}: ${reason}`,
  }));
  return (scan) => {
    const own = tests.filter(({ covers }) => covers(scan.path));
    if (own.length === 0) return scan;
    const reasonFor = (id: string | undefined): string | undefined =>
      own.find(({ rule }) => rule === id)?.reason;
    const waived = scan.findings.flatMap(({ fix, ...finding }) => {
      const reason = reasonFor(finding.rule);
      return reason ? { ...finding, reason } : [];
    });
    const unread = scan.unscanned.length > 0 ? reasonFor(undefined) : undefined;
    return {
      ...scan,
      findings: scan.findings.filter(({ rule }) => !reasonFor(rule)),
      suppressed: [...scan.suppressed, ...waived],
      ...(unread && { unscanned: [], skipped: `not read; ${unread}` }),
    };
  };
}
