import { once } from "node:events";
import { createServer } from "node:http";
import { expect, it, onTestFinished } from "vitest";
import { fetchStandards } from "../../src/registry/client.js";
import { standard } from "./stage.js";

const reply = (...rules) =>
  JSON.stringify({
    standards_version: "v",
    rules: rules.map((fields) => standard("A-B-001", { version: 1, ...fields })),
  });

it.each<[string, (response) => void]>([
  ["answered 503", (response) => response.writeHead(503).end()],
  ["follows no redirect", (response) => response.writeHead(302, { location: "/elsewhere" }).end()],
  ["not JSON", (response) => response.end("<html>")],
  ["not valid at rules.0.pattern", (response) => response.end(reply({ pattern: "(" }))],
  ["not valid at rules.0.status", (response) => response.end(reply({ status: "draft" }))],
  ["two active versions", (response) => response.end(reply({}, {}))],
  ["over the limit", (response) => response.end(" ".repeat(20_000))],
  ["did not answer", (response) => response.write("{")],
  ["cannot be reached", (response) => response.destroy()],
])("gives up on a registry with the reason: %s", async (problem, answer) => {
  const server = createServer((_, response) => answer(response)).listen(0, "127.0.0.1");
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const limits = { ms: problem === "did not answer" ? 100 : 60_000, bytes: 10_000 };
  expect(await fetchStandards(`http://127.0.0.1:${(server.address() as any).port}`, limits)).toEqual({
    problem: expect.stringContaining(problem),
  });
});
