import type { Octokit } from "@octokit/rest";
import { expect, test } from "vitest";
import { git } from "../../src/git/run.js";
import { openApiProblems } from "../support/openapi.js";
import { at, lines, refused, stage } from "./stage.js";

const file = { mode: "100644", type: "blob" } as const;

async function commit(octokit: Octokit, path: string, parents: string[] = [], base_tree?: string) {
  const tree = await octokit.git.createTree({ ...at, base_tree, tree: [{ ...file, path, content: path }] });
  return (await octokit.git.createCommit({ ...at, message: path, tree: tree.data.sha, parents })).data;
}

test("base_tree keeps earlier files, and leaving it out drops them", async () => {
  const { sandbox, repo, octokit, lastPayload } = await stage();
  const root = await commit(octokit, "x/1.json");
  await octokit.git.createRef({ ...at, ref: "refs/heads/vyb/evidence", sha: root.sha });
  const kept = await commit(octokit, "x.json", [root.sha], root.tree.sha);
  await octokit.git.updateRef({ ...at, ref: "heads/vyb/evidence", sha: kept.sha });

  expect(await repo.listFiles("vyb/evidence")).toEqual(["x.json", "x/1.json"]);
  expect(await repo.listFiles((await commit(octokit, "y.json", [kept.sha])).sha)).toEqual(["y.json"]);
  expect((await octokit.repos.getBranch({ ...at, branch: "vyb/evidence" })).data.commit.sha).toBe(kept.sha);
  expect(await git(repo.gitDir, ["fsck", "--strict", "--no-dangling"])).toBe("");
  await sandbox.settled();
  expect(lastPayload("push")).toMatchObject({
    ref: "refs/heads/vyb/evidence",
    sender: { login: "vyb[bot]" },
  });
  expect(openApiProblems(sandbox.requests)).toEqual([]);
});

test("of two racing updates, one is refused as not a fast-forward", async () => {
  const { base, octokit } = await stage();
  const rivals = [await commit(octokit, "1", [base]), await commit(octokit, "2", [base])];
  const results = await Promise.allSettled(
    rivals.map(({ sha }) => octokit.git.updateRef({ ...at, ref: "heads/main", sha })),
  );

  expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: refused(422, "not a fast forward") },
  ]);
});

test("bad refs and tree entries are refused", async () => {
  const { sandbox, base, octokit } = await stage();
  const create = (ref: string) => () => octokit.git.createRef({ ...at, ref, sha: base });
  const tree = (entry: object, base_tree?: string) => () =>
    octokit.git.createTree({ ...at, base_tree, tree: [{ ...file, path: "a", ...entry }] });
  const cases: [string, () => Promise<unknown>][] = [
    ["Reference already exists", create("refs/heads/main")],
    ["Reference update failed", create("refs/heads/main/evidence")],
    ["not a valid ref name", create("heads/x")],
    ["not a valid ref name", create("refs/heads/../x")],
    ["Reference does not exist", () => octokit.git.updateRef({ ...at, ref: "refs/heads/main", sha: base })],
    ["either tree.sha or tree.content", tree({ content: "", sha: base })],
    ["not a valid blob", tree({ sha: base })],
    ["malformed path", tree({ path: "../a", content: "" })],
    ["BadObjectState", tree({ sha: null })],
    ["base_tree", tree({ content: "" }, base)],
  ];
  for (const [reason, act] of cases) await expect(act(), reason).rejects.toMatchObject(refused(422, reason));

  await sandbox.createRepository("acme/new", { empty: true });
  await expect(octokit.git.getRef({ ...at, repo: "new", ref: "heads/main" })).rejects.toMatchObject(
    refused(409),
  );
  sandbox.permissions.contents = "read";
  await expect(create("refs/heads/x")()).rejects.toMatchObject(refused(403));
});

test("a recursive tree is cut off, and its subtrees can still be walked", async () => {
  const { base, octokit } = await stage(undefined, { treeEntries: 2 });
  const read = async (tree_sha: string, recursive?: string) =>
    (await octokit.git.getTree({ ...at, tree_sha, recursive })).data;

  expect(await read(base, "false")).toMatchObject({
    truncated: true,
    tree: [{ path: "a.txt" }, { path: "docs", mode: "040000" }],
  });
  const root = await read(base);
  expect(root.truncated).toBe(false);
  expect((await read(root.tree[1]!.sha)).tree).toMatchObject([{ path: "b.md", type: "blob", size: 4 }]);
});

test("a blob keeps its bytes, up to the size limit", async () => {
  const { sandbox, octokit } = await stage();
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const { data } = await octokit.git.createBlob({
    ...at,
    content: bytes.toString("base64"),
    encoding: "base64",
  });
  const read = () => octokit.git.getBlob({ ...at, file_sha: data.sha });

  expect(Buffer.from((await read()).data.content, "base64")).toEqual(bytes);
  sandbox.limits.blobBytes = 255;
  await expect(read()).rejects.toMatchObject(refused(403, "too_large"));
});

test("contents follows a symlink, calls a listed submodule a file, and empties a large file", async () => {
  const change = {
    "x/in": { symlink: "../docs/b.md" },
    "x/out": { symlink: "../../b.md" },
    "x/sub": { submodule: "1".repeat(40) },
  };
  const { octokit } = await stage(change, { contentBytes: 100 });
  const read = async (path: string, format?: string) =>
    (await octokit.repos.getContent({ ...at, path, ref: "feature", mediaType: { format } })).data;

  expect(await read("x/in")).toMatchObject({ type: "file", content: `${btoa("# B\n")}\n` });
  expect(await read("x/out")).toMatchObject({ type: "symlink", target: "../../b.md" });
  expect(await read("x/sub")).toMatchObject({ type: "submodule" });
  expect(await read("x")).toMatchObject([
    { type: "symlink" },
    { type: "symlink" },
    { type: "file", path: "x/sub" },
  ]);
  expect(await read("")).toHaveLength(3);
  expect(await read("a.txt")).toMatchObject({ encoding: "none", content: "" });
  expect(await read("a.txt", "raw")).toBe(lines());
  await expect(octokit.repos.getContent({ ...at, path: "x/in" })).rejects.toMatchObject(refused(404));
});

test("an imported repository's commits can become branches", async () => {
  const { sandbox, repo, base, pr, octokit } = await stage();
  const copy = await sandbox.createRepository("acme/copy", { importFrom: repo.gitDir });
  await copy.setBranch("main", base);
  await copy.setBranch("work", pr.headSha);
  await copy.commit("work", { "docs/b.md": null });
  await copy.openPull({ head: "work" });

  const { data } = await octokit.pulls.listFiles({ ...at, repo: "copy", pull_number: 1 });
  expect(data).toMatchObject([{ filename: "a.txt", additions: 2, deletions: 2 }, { status: "removed" }]);
});

test("editing an executable file leaves it executable", async () => {
  const { repo, octokit } = await stage();
  const tree = await octokit.git.createTree({
    ...at,
    tree: [{ ...file, mode: "100755", path: "run", content: "1" }],
  });
  const { data } = await octokit.git.createCommit({ ...at, message: "m", tree: tree.data.sha });
  const tree_sha = await repo.commit("scripts", { run: "2" }, { from: data.sha });

  expect((await octokit.git.getTree({ ...at, tree_sha })).data.tree).toMatchObject([{ mode: "100755" }]);
});
