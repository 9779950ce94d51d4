import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measureVyb, row } from "./measure.js";

const FILES = 500;
const LINES_PER_FILE = 200;
const RULES = 30;

function spec(): string {
  const rules = Array.from({ length: RULES }, (_, at) => {
    const patterns = [
      String.raw`\bbanned${at}\(`,
      String.raw`(?i)(legacy|old)_?api${at}\s*=\s*["'][^"']{8,}`,
      String.raw`import .* from "internal${at}/`,
    ];
    const multiline = { pattern: String.raw`catch \(error${at}\) \{\s*\}`, "pattern-mode": "multiline" };
    return { id: `rule-${at}`, ...(at % 10 === 9 ? multiline : { pattern: patterns[at % 3] }) };
  });
  return JSON.stringify({ rules });
}

/** One line in a hundred breaks a rule. */
function source(file: number): string {
  const line = (at: number): string =>
    at % 100 === 50
      ? `export const bad${at} = banned${(file % 3) * 3}(input);`
      : `export const value${file}_${at} = compute(items[${at}], { label: "row ${at}", isOpen: true });`;
  return `${Array.from({ length: LINES_PER_FILE }, (_, at) => line(at)).join("\n")}\n`;
}

export function benchPatterns(dir: string): void {
  const git = (...args: string[]): unknown =>
    execFileSync("git", ["-c", "user.name=vyb", "-c", "user.email=vyb@example.com", ...args], {
      cwd: dir,
      stdio: "pipe",
    });
  const commit = (content: (file: number) => string, files: number): void => {
    for (let file = 0; file < files; file++) writeFileSync(join(dir, `src/module${file}.ts`), content(file));
    git("add", "--all");
    git("commit", "-m", "change");
  };
  for (const folder of [".vyb", "src"]) mkdirSync(join(dir, folder), { recursive: true });
  writeFileSync(join(dir, ".vyb/spec.yaml"), spec());
  git("init", "--initial-branch=main");
  // Half of the files are edited, and half are new.
  commit(() => "// to be written\n", FILES / 2);
  git("checkout", "-b", "topic");
  commit(source, FILES);

  const measured = measureVyb(dir, ["check", "--no-evidence", "--format", "json"]);
  const { stats, findings } = JSON.parse(measured.stdout);
  row(`${RULES} pattern rules on ${stats.linesAdded} added lines`, measured, `${findings.length} findings`);
}
