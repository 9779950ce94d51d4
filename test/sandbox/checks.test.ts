import { expect, test } from "vitest";
import { openApiProblems } from "../support/openapi.js";
import { at, refused, stage } from "./stage.js";

const note = {
  path: "a.txt",
  start_line: 5,
  end_line: 5,
  annotation_level: "warning" as const,
  message: "m",
};
const words = { title: "t", summary: "s" };

test("annotations accumulate over updates, and a conclusion completes the run", async () => {
  const { sandbox, repo, pr, octokit } = await stage();
  const output = { ...words, annotations: Array(50).fill(note) };
  const { data } = await octokit.checks.create({ ...at, name: "vyb", head_sha: pr.headSha, output });
  const run = { ...at, check_run_id: data.id };
  await octokit.checks.update({ ...run, conclusion: "failure", output });

  expect(repo.checkRuns(pr.headSha)).toMatchObject([
    { status: "completed", conclusion: "failure", output: words },
  ]);
  expect((await octokit.checks.get(run)).data.output.annotations_count).toBe(100);
  expect(await octokit.paginate(octokit.checks.listAnnotations, run)).toHaveLength(100);
  expect(openApiProblems(sandbox.requests)).toEqual([]);
});

test("a request over a limit is refused and changes nothing", async () => {
  const { repo, pr, octokit } = await stage();
  const { data } = await octokit.checks.create({ ...at, name: "vyb", head_sha: pr.headSha });
  const before = structuredClone(repo.checkRuns(pr.headSha));
  const annotated = (fields: object) => ({
    output: { ...words, annotations: [note, { ...note, ...fields }] },
  });
  const action = { label: "l", description: "d", identifier: "i" };
  const cases: [string, object][] = [
    ["No more than 50", { output: { ...words, annotations: Array(51).fill(note) } }],
    ["output.title", { output: { summary: "s" } }],
    ["output.summary", { output: { title: "t" } }],
    ["summary exceeds", { output: { ...words, summary: "é".repeat(32_768) } }],
    ["text exceeds", { output: { ...words, text: "é".repeat(32_768) } }],
    ["message exceeds", annotated({ message: "x".repeat(65_537) })],
    ["title is too long", annotated({ title: "x".repeat(256) })],
    ["annotation_level", annotated({ annotation_level: "error" })],
    ["start_line", annotated({ start_line: 0 })],
    ["end_line must not", annotated({ end_line: 4 })],
    ["columns need", annotated({ end_line: 6, start_column: 1 })],
    ["end_column must not", annotated({ start_column: 3, end_column: 2 })],
    ["conclusion", { status: "completed" }],
    ["conclusion", { conclusion: "stale" }],
    ["actions", { actions: Array(4).fill(action) }],
    ["label", { actions: [{ ...action, label: "x".repeat(21) }] }],
  ];
  for (const [reason, fields] of cases) {
    const update = octokit.checks.update({ ...at, check_run_id: data.id, name: "renamed", ...fields });
    await expect(update, reason).rejects.toMatchObject(refused(422, reason));
  }
  expect(repo.checkRuns(pr.headSha)).toEqual(before);
  await expect(octokit.checks.create({ ...at, name: "vyb", head_sha: "f".repeat(40) })).rejects.toMatchObject(
    refused(422),
  );
});

test("a listing gives the latest run of each name, and a suite drops its oldest", async () => {
  const { pr, octokit } = await stage(undefined, { runsPerName: 2 });
  for (const [name, external_id] of [
    ["vyb", "1"],
    ["vyb", "2"],
    ["other", "3"],
    ["vyb", "4"],
  ] as const) {
    await octokit.checks.create({ ...at, name, external_id, head_sha: pr.headSha });
  }
  const list = async (query: object) =>
    (await octokit.paginate(octokit.checks.listForRef, { ...at, ref: "feature", per_page: 1, ...query })).map(
      (run) => run.external_id,
    );

  expect(await list({})).toEqual(["4", "3"]);
  expect(await list({ filter: "all", check_name: "vyb" })).toEqual(["4", "2"]);
  expect(await list({ app_id: 1 })).toEqual([]);
});

test("a re-run names its pull request, unless that comes from a fork", async () => {
  const { repo, pr, octokit, lastPayload } = await stage();
  await repo.rerunSuite(pr.headSha);
  expect(lastPayload("check_suite").check_suite).toMatchObject({
    head_branch: "feature",
    pull_requests: [{ number: 1 }],
  });

  const head_sha = await repo.commit("outside", { "c.txt": "c\n" });
  await repo.openPull({ head: "outside", fork: true });
  await repo.rerun((await octokit.checks.create({ ...at, name: "vyb", head_sha, external_id: "2" })).data);
  expect(lastPayload("check_run")).toMatchObject({
    action: "rerequested",
    check_run: { external_id: "2", pull_requests: [], check_suite: { head_branch: null, pull_requests: [] } },
  });
});
