import { expect, test } from "vitest";
import { git } from "../../src/git/run.js";
import { openApiProblems } from "../support/openapi.js";
import { at, lines, refused, stage } from "./stage.js";

const many = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}.txt`, `${n}\n`]));

test("each kind of change is listed, with no patch for binaries, renames and large diffs", async () => {
  const change = {
    "a.txt": null,
    "big.txt": "x".repeat(200),
    "docs/b.md": { symlink: "../moved.txt" },
    "logo.png": Uint8Array.of(0, 1, 2),
    "moved.txt": lines(),
    vendor: { submodule: "1".repeat(40) },
    'ü "q".txt': "diff --git a b\r\n++x",
  };
  const { octokit, pull } = await stage(change, { patchBytes: 150 });
  const { data } = await octokit.pulls.listFiles(pull);

  expect(data.map(({ filename, status, patch }) => [filename, status, patch])).toEqual([
    ["big.txt", "added", undefined],
    ["docs/b.md", "changed", expect.stringContaining("+../moved.txt")],
    ["logo.png", "added", undefined],
    ["moved.txt", "renamed", undefined],
    ["vendor", "added", `@@ -0,0 +1 @@\n+Subproject commit ${"1".repeat(40)}`],
    ['ü "q".txt', "added", "@@ -0,0 +1,2 @@\n+diff --git a b\r\n+++x\n\\ No newline at end of file"],
  ]);
  expect(data[3]?.previous_filename).toBe("a.txt");
});

test("the file list is paged and capped, while the count stays true", async () => {
  const { octokit, pull } = await stage(many(130), { listedFiles: 120 });

  expect((await octokit.pulls.listFiles(pull)).data).toHaveLength(30);
  expect((await octokit.pulls.listFiles({ ...pull, per_page: 500 })).data).toHaveLength(100);
  expect(await octokit.paginate(octokit.pulls.listFiles, pull)).toHaveLength(120);
  expect((await octokit.pulls.get(pull)).data.changed_files).toBe(130);
});

test("the diff media type is refused above either limit", async () => {
  const { sandbox, octokit, pull } = await stage(many(2));
  const diff = () => octokit.pulls.get({ ...pull, mediaType: { format: "diff" } });
  expect((await diff()).data).toMatch(/^diff --git a\/f0.txt b\/f0.txt\n[^]*\+1\n$/);

  sandbox.limits.diffLines = 5;
  await expect(diff()).rejects.toMatchObject(refused(406, "lines (5)"));
  sandbox.limits.diffFiles = 1;
  await expect(diff()).rejects.toMatchObject(refused(406, "too_large"));
});

test("compare gives the merge base, and 300 files on its first page only", async () => {
  const { sandbox, repo, base, octokit, pull } = await stage(many(301));
  await repo.commit("feature", { "more.txt": "more\n" });
  await repo.commit("main", { "main.txt": "main\n" });
  const compare = async (page: number) =>
    (await octokit.repos.compareCommitsWithBasehead({ ...at, basehead: "main...feature", per_page: 1, page }))
      .data;

  const first = await compare(1);
  expect(first).toMatchObject({
    status: "diverged",
    ahead_by: 2,
    behind_by: 1,
    merge_base_commit: { sha: base },
  });
  expect(first.files).toHaveLength(300);
  expect((await compare(2)).files).toBeUndefined();
  expect((await octokit.pulls.get(pull)).data).toMatchObject({ changed_files: 302, base: { sha: base } });
  expect((await octokit.pulls.listCommits(pull)).data).toHaveLength(2);
  expect(openApiProblems(sandbox.requests)).toEqual([]);
});

test("a fork's branch shows only as the pull request's ref, and sends no push", async () => {
  const { sandbox, repo, octokit } = await stage();
  await repo.commit("outside", { "c.txt": "1\n" });
  await repo.openPull({ head: "outside", author: "eve", fork: true });
  const seen = sandbox.deliveries.length;
  const sha = await repo.commit("outside", { "c.txt": "2\n" });

  expect(sandbox.deliveries.slice(seen)).toMatchObject([
    { payload: { action: "synchronize", pull_request: { head: { sha, repo: { full_name: "eve/shop" } } } } },
  ]);
  await expect(octokit.git.getRef({ ...at, ref: "heads/outside" })).rejects.toMatchObject(refused(404));
  expect((await octokit.git.getRef({ ...at, ref: "pull/2/head" })).data.object.sha).toBe(sha);
  expect((await octokit.repos.listPullRequestsAssociatedWithCommit({ ...at, commit_sha: sha })).data).toEqual(
    [],
  );
});

test.each([
  ["merge", 2, 3],
  ["squash", 1, 1],
  ["rebase", 1, 2],
] as const)("a %s lands real commits on a base that has moved", async (method, parents, commits) => {
  const { repo, pr, octokit, pull, lastPayload } = await stage();
  await repo.commit("feature", { "c.txt": "c\n" });
  const before = await repo.commit("main", { "a.txt": lines({ 18: "main" }) });
  const sha = await pr.merge({ method, by: "max" });

  expect(String(await repo.readFile("main", "a.txt"))).toBe(lines({ 5: "five", 18: "main", 30: "thirty" }));
  expect(await repo.listFiles("main")).toEqual(["a.txt", "c.txt", "docs/b.md"]);
  expect((await octokit.git.getCommit({ ...at, commit_sha: sha })).data.parents).toHaveLength(parents);
  const merged = {
    state: "closed",
    merged: true,
    merged_by: { login: "max" },
    merge_commit_sha: sha,
    changed_files: 2,
  };
  expect((await octokit.pulls.get(pull)).data).toMatchObject(merged);
  expect(lastPayload("pull_request")).toMatchObject({ action: "closed", pull_request: merged });
  expect(lastPayload("push")).toMatchObject({
    ref: "refs/heads/main",
    before,
    after: sha,
    forced: false,
    head_commit: { added: ["c.txt"] },
  });
  expect(lastPayload("push").commits).toHaveLength(commits);
  expect(
    (await octokit.repos.listPullRequestsAssociatedWithCommit({ ...at, commit_sha: sha })).data,
  ).toMatchObject([{ number: 1 }]);
  expect(await git(repo.gitDir, ["fsck", "--strict", "--no-dangling"])).toBe("");
});

test("a conflict stops a merge and leaves the pull request open", async () => {
  const { repo, pr } = await stage();
  await repo.commit("main", { "a.txt": lines({ 5: "other" }) });
  await expect(pr.merge()).rejects.toThrow("conflicts");
  expect(pr.state).toBe("open");
});

test("a merge group has its own commit and no pull request number", async () => {
  const { repo, pr, base, lastPayload } = await stage();
  const sha = await pr.enqueue();
  const { merge_group, pull_request } = lastPayload("merge_group");

  expect(merge_group).toMatchObject({ head_sha: sha, base_sha: base, base_ref: "refs/heads/main" });
  expect(await repo.resolve(`gh-readonly-queue/main/pr-1-${base}`)).toBe(sha);
  expect(pull_request).toBeUndefined();
});

test("a closed pull request keeps its head until it is reopened", async () => {
  const { repo, pr, octokit, lastPayload } = await stage();
  await pr.close();
  const sha = await repo.commit("feature", { "c.txt": "c\n" }, { from: "main" });
  expect(lastPayload("push").forced).toBe(true);
  expect(pr.headSha).not.toBe(sha);
  expect((await octokit.pulls.list(at)).data).toEqual([]);

  await pr.reopen();
  await repo.commit("release", {});
  await pr.changeBase("release");
  expect(lastPayload("pull_request")).toMatchObject({
    action: "edited",
    changes: { base: { ref: { from: "main" } } },
  });
  expect((await octokit.pulls.list({ ...at, base: "release", head: "acme:feature" })).data).toMatchObject([
    { head: { sha } },
  ]);
});
