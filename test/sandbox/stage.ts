import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Octokit } from "@octokit/rest";
import { expect, onTestFinished } from "vitest";
import { startSandbox, type Files, type Limits } from "../../src/sandbox/sandbox.js";

export const at = { owner: "acme", repo: "shop" };
const quiet = (): void => undefined;
export const log = { debug: quiet, info: quiet, warn: quiet, error: quiet };

/** Forty numbered lines, some of them replaced. */
export function lines(replaced: Record<number, string> = {}): string {
  return Array.from({ length: 40 }, (_, index) => `${replaced[index + 1] ?? `line ${index + 1}`}\n`).join("");
}

/** A sandbox with acme/shop, an open pull request that makes `change`, and a client for the App. */
export async function stage(
  change: Files = { "a.txt": lines({ 5: "five", 30: "thirty" }) },
  limits?: Partial<Limits>,
) {
  const dir = mkdtempSync(join(tmpdir(), "vyb-sandbox-"));
  const sandbox = await startSandbox({ dir, limits });
  onTestFinished(async () => {
    await sandbox.close();
    rmSync(dir, { recursive: true });
  });
  const repo = await sandbox.createRepository("acme/shop", {
    files: { "a.txt": lines(), "docs/b.md": "# B\n" },
  });
  const base = (await repo.resolve("main"))!;
  await repo.commit("feature", change);
  const pr = await repo.openPull({ head: "feature", author: "dana" });
  const octokit = new Octokit({ baseUrl: sandbox.apiUrl, auth: sandbox.tokenFor(repo), log });
  const lastPayload = (event: string): any =>
    sandbox.deliveries.findLast((each) => each.event === event)?.payload;
  return { sandbox, repo, base, pr, octokit, lastPayload, pull: { ...at, pull_number: pr.number } };
}

export function refused(status: number, words = ""): object {
  return { status, message: expect.stringContaining(words) };
}
