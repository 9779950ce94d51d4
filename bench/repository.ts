import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function git(dir: string, ...args: string[]): void {
  execFileSync(
    "git",
    ["-c", "user.name=vyb", "-c", "user.email=vyb@example.com", "-c", "gc.auto=0", ...args],
    { cwd: dir, stdio: "ignore" },
  );
}

export function write(dir: string, files: Iterable<readonly [path: string, content: string]>): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
}

/** Commits what is in the folder, with these files, starting a repository there if need be. */
export function commit(dir: string, files: Iterable<readonly [string, string]> = []): void {
  mkdirSync(dir, { recursive: true });
  write(dir, files);
  git(dir, "init", "--initial-branch=main");
  git(dir, "add", "--all");
  git(dir, "commit", "--allow-empty", "-m", "change");
}

export function repeat<T>(count: number, make: (at: number) => T): T[] {
  return Array.from({ length: count }, (_, at) => make(at));
}
