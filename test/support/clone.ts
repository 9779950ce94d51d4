import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { main } from "../../src/cli/main.js";

export function scratchFolder() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "vyb-test-")));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}

export async function runCli(cwd, args, env = {}) {
  let [stdout, stderr] = ["", ""];
  const code = await main(args, {
    cwd,
    env,
    stdout: { write: (text) => (stdout += text) },
    stderr: { write: (text) => (stderr += text) },
  });
  return { code, stdout, stderr };
}

/** A real repository with `files` on main, and the branch `topic` checked out. A null file is removed. */
export function cloneWith(files) {
  const home = scratchFolder();
  const root = join(home, "shop");
  mkdirSync(root);
  const identity = [
    "-c",
    "user.name=octocat",
    "-c",
    "user.email=octocat@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  const git = (...args) =>
    execFileSync("git", [...identity, ...args], { cwd: root, stdio: "pipe" })
      .toString()
      .trim();
  const write = (contents) => {
    for (const [path, content] of Object.entries<any>(contents)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      if (content === null) rmSync(join(root, path));
      else writeFileSync(join(root, path), content);
    }
  };
  const commit = (contents) => {
    write(contents);
    git("add", "--all");
    git("commit", "--allow-empty", "-m", "change");
  };
  const vyb = (...args) => runCli(root, args, { HOME: home });
  const report = async (...args) => {
    const { stdout, stderr } = await vyb("check", "--format", "json", "--no-evidence", ...args);
    if (stdout === "") throw new Error(stderr);
    return JSON.parse(stdout);
  };
  git("init", "--initial-branch=main");
  commit(files);
  git("checkout", "-b", "topic");
  return { home, root, git, write, commit, vyb, report, read: (path) => readFileSync(join(root, path)) };
}
