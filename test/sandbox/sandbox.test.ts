import { generateKeyPairSync, sign, type KeyLike } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Octokit } from "@octokit/rest";
import { createNodeMiddleware, createProbot } from "probot";
import { expect, onTestFinished, test } from "vitest";
import { openApiProblems } from "../support/openapi.js";
import { at, log, refused, stage } from "./stage.js";

function jwt(key: KeyLike, claims: object): string {
  const text = [{ alg: "RS256" }, claims]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${text}.${sign("sha256", Buffer.from(text), key).toString("base64url")}`;
}

test("a real Probot app takes its webhooks and answers through its API", async () => {
  const { sandbox, repo, pr } = await stage();
  const probot = createProbot({ env: { ...sandbox.appEnv, LOG_LEVEL: "fatal" } });
  const middleware = await createNodeMiddleware(
    (app) =>
      app.on("pull_request.synchronize", async (context) => {
        await context.octokit.rest.checks.create(
          context.repo({ name: "vyb", head_sha: context.payload.after }),
        );
      }),
    { probot },
  );
  const server = createServer(middleware).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  sandbox.webhookUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/api/github/webhooks`;

  await repo.commit("feature", { "c.txt": "c\n" });
  const delivery = sandbox.deliveries.at(-1)!;
  expect(repo.checkRuns(pr.headSha)).toHaveLength(1);
  expect(await sandbox.redeliver(delivery)).toBe(200);
  expect(sandbox.deliveries.at(-1)?.guid).toBe(delivery.guid);
  expect(await sandbox.deliver("pull_request", delivery.payload, { signature: "sha256=0" })).toBe(400);
  expect(repo.checkRuns(pr.headSha)).toHaveLength(2);
  expect(openApiProblems(sandbox.requests)).toEqual([]);
});

test("only a current token signed with the App's key is accepted", async () => {
  const { sandbox, octokit } = await stage();
  const { APP_ID, PRIVATE_KEY } = sandbox.appEnv;
  const now = Math.floor(Date.now() / 1000);
  const claims = { iss: APP_ID, iat: now - 30, exp: now + 500 };
  const app = (auth: string) => new Octokit({ baseUrl: sandbox.apiUrl, auth, log }).apps.getAuthenticated();
  const otherKey = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey;

  expect((await app(jwt(PRIVATE_KEY, claims))).data?.slug).toBe("vyb");
  await expect(app(jwt(otherKey, claims))).rejects.toMatchObject(refused(401));
  for (const wrong of [{ iss: 1 }, { exp: now - 1 }, { exp: now + 9000 }]) {
    await expect(app(jwt(PRIVATE_KEY, { ...claims, ...wrong }))).rejects.toMatchObject(refused(401));
  }
  await expect(octokit.apps.getAuthenticated()).rejects.toMatchObject(refused(401));
});

test("a token reaches its own installation's repositories only", async () => {
  const { sandbox, octokit } = await stage();
  await sandbox.createRepository("acme/.github");
  await sandbox.createRepository("rival/shop");

  expect((await octokit.repos.get({ owner: "ACME", repo: ".github" })).data.default_branch).toBe("main");
  await expect(octokit.repos.get({ owner: "rival", repo: "shop" })).rejects.toMatchObject(refused(404));
  await expect(new Octokit({ baseUrl: sandbox.apiUrl, log }).repos.get(at)).rejects.toMatchObject(
    refused(401),
  );
  expect(sandbox.unexpected).toEqual([]);
});

test("a stranger can read, as on a public repository", async () => {
  const { repo, octokit } = await stage();
  repo.setPermission("max", "write");
  const level = async (username: string) =>
    (await octokit.repos.getCollaboratorPermissionLevel({ ...at, username })).data.permission;
  expect([await level("max"), await level("eve")]).toEqual(["write", "read"]);
});

test("what the sandbox does not model is a 404 and is recorded", async () => {
  const { sandbox, octokit } = await stage();
  await expect(octokit.repos.listTags(at)).rejects.toMatchObject(refused(404));
  await expect(octokit.graphql("{ viewer { login } }")).rejects.toMatchObject(refused(404));
  expect(sandbox.unexpected).toMatchObject([
    { path: "/repos/acme/shop/tags", status: 404 },
    { path: "/graphql" },
  ]);
});

test.each([
  [{ status: 502 }, 502, 0],
  [{ status: 502, afterEffect: true }, 502, 1],
  [{ drop: true }, 0, 0],
  [{ drop: true, afterEffect: true }, 0, 1],
] as const)("the fault %j is recorded as %i and leaves %i comments", async (fault, status, count) => {
  const { sandbox, pr, octokit } = await stage();
  sandbox.fault = ({ method }) => (method === "POST" ? fault : undefined);

  await expect(octokit.issues.createComment({ ...at, issue_number: 1, body: "b" })).rejects.toThrow();
  expect(pr.comments).toHaveLength(count);
  expect(sandbox.requests).toMatchObject([
    { route: "/repos/{owner}/{repo}/issues/{issue_number}/comments", body: { body: "b" }, status },
  ]);
});

test("requests that depart from GitHub's description are reported", () => {
  const pulls = "/repos/{owner}/{repo}/pulls";
  expect(
    openApiProblems([
      { method: "GET", route: "/nowhere" },
      { method: "GET", route: pulls, query: { per_page: "many", colour: "red" } },
      {
        method: "POST",
        route: `${pulls}/{pull_number}/reviews`,
        body: { comments: [{ path: "a", startLine: 1 }] },
      },
      { method: "POST", route: "/graphql", body: {} },
    ]),
  ).toEqual([
    "GET /nowhere: is not in GitHub's description",
    `GET ${pulls}: query must NOT have additional properties colour`,
    `GET ${pulls}: query/per_page must be integer`,
    `POST ${pulls}/{pull_number}/reviews: body/comments/0 must have required property 'body'`,
    `POST ${pulls}/{pull_number}/reviews: body/comments/0 must NOT have additional properties startLine`,
  ]);
});
