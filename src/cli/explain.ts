import { nearest } from "../change/nearest.js";
import { explanationOf, findRule, knownRules } from "../engine/explain.js";
import { loadPolicy } from "../engine/rule-packs.js";
import { policyOnDisk } from "../git/disk.js";
import { tryGit } from "../git/run.js";
import { explanationText } from "../report/explanation.js";
import { type Io, UsageError } from "./io.js";

export async function explain(io: Io, wanted: string): Promise<void> {
  const root = (await tryGit(io.cwd, ["rev-parse", "--show-toplevel"])) ?? io.cwd;
  const rules = await knownRules(await loadPolicy(policyOnDisk(root)));
  const rule = findRule(rules, wanted);
  if (!rule)
    throw new UsageError(
      `there is no rule "${wanted}"; the nearest is ${nearest(
        wanted,
        rules.map(({ id }) => id),
      )}`,
    );
  io.stdout.write(explanationText(explanationOf(rule)));
}
