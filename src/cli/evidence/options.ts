import type { Command } from "commander";

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withSourceOptions(command: Command): Command {
  return command
    .option("--key <file>", "a public key to trust; may be repeated", repeated)
    .option("--repo <name>", "the repository that the packs must be about, as owner/name")
    .option("--head <hash>", "the hash of a pack that the chain must reach, as a check run shows it")
    .option("--branch [ref]", "read the evidence branch, or this ref, instead of a folder")
    .option("--json", "print the result as JSON");
}

export function withVerifyOptions(command: Command): Command {
  return withSourceOptions(command)
    .option("--pack <file>", "verify this one pack")
    .option("--replay", "also recompute each check from git, under the policy that it records");
}

export function withPeriodOptions(command: Command): Command {
  return withSourceOptions(command)
    .option("--since <date>", "the first day or time of the period, in UTC, such as 2026-01-01")
    .option("--until <date>", "its last day or time, which is included");
}

export function withPopulationOptions(command: Command): Command {
  return withPeriodOptions(command)
    .option("--ref <ref>", "the branch whose commits to list (default: the default branch)")
    .option("--formerly <branch>", "a name that the branch had before a rename; may be repeated", repeated);
}
