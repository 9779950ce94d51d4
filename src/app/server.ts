import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Probot, ProbotOctokit } from "probot";
import { ParseCache } from "../design/project.js";
import { EvidenceWriter } from "../github/evidence-writer.js";
import { ObjectStore } from "../github/objects.js";
import { type GitHubClient, statusOf } from "../github/remote.js";
import { createTransport } from "../github/transport.js";
import { type Config, ConfigError } from "./config.js";
import { listen } from "./events.js";
import type { Attempt, Job } from "./jobs.js";
import { memoryInProcess, MemoryLocks, MemoryQueue } from "./memory-queue.js";
import { NotYetKnownError } from "./retry.js";
import { perform } from "./tasks.js";
import type { Services } from "./work.js";

/** GitHub sends no larger payload. */
const MAX_BODY_BYTES = 25 * 1024 * 1024;
const RETRY_MS = 250;

export interface RunningApp {
  webhookUrl: string;
  /** Resolves when every accepted delivery has been dealt with. */
  idle(): Promise<void>;
  /** Takes no more deliveries, and finishes those it has. */
  stop(): Promise<void>;
}

export async function startApp(config: Config): Promise<RunningApp> {
  const probot = await createProbot(config).ready();
  const services: Services = {
    appId: config.appId,
    login: loginOf(probot),
    objects: new ObjectStore(),
    parses: new ParseCache(),
    evidence: new EvidenceWriter({ key: config.signingKey, previousKey: config.previousSigningKey }),
    locks: new MemoryLocks(),
    memory: memoryInProcess(),
  };
  const queue = new MemoryQueue((job, attempt) => runJob(probot, services, job, attempt));
  listen(probot, queue);

  const webhooks = await probot.getNodeMiddleware({ path: config.webhookPath });
  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.url?.split("?")[0] === "/healthz") return reply(response, 200, "ok");
    const body = await readBody(request);
    if (body === undefined) return reply(response, 413, "payload too large");
    if (!(await webhooks(Object.assign(request, { body }), response))) reply(response, 404, "not found");
  }
  const server = createServer(
    (request, response) => void route(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(config.port, config.host), "listening").catch((error: Error) => {
    throw new ConfigError(`HOST and PORT: cannot listen on ${config.host}:${config.port}: ${error.message}`);
  });

  const { port } = server.address() as AddressInfo;
  const webhookUrl = `http://${config.host.includes(":") ? `[${config.host}]` : config.host}:${port}${config.webhookPath}`;
  probot.log.info({ webhookUrl, signingKey: config.signingKey.id }, "listening");
  return {
    webhookUrl,
    idle: () => queue.idle(),
    async stop() {
      await once(server.close(), "close");
      await queue.drain();
    },
  };
}

function createProbot(config: Config): Probot {
  // Octokit's own retries send a create twice, and its throttle lines all installations up as one.
  const Octokit = ProbotOctokit.defaults((options: object) => ({
    ...options,
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  const {
    appId,
    privateKey,
    webhookSecret: secret,
    webhookPath,
    baseUrl,
    logLevel,
    logFormat,
    writesPerMinute,
  } = config;
  const request = { fetch: createTransport({ writesPerMinute, retryMs: RETRY_MS }) };
  return new Probot({
    appId,
    privateKey,
    secret,
    webhookPath,
    baseUrl,
    logLevel,
    logFormat,
    Octokit,
    request,
  });
}

function loginOf(probot: Probot): Services["login"] {
  let login: string | undefined;
  return async () =>
    (login ??= `${(await (await probot.auth()).rest.apps.getAuthenticated()).data?.slug}[bot]`);
}

async function runJob(
  probot: Probot,
  services: Services,
  job: Job,
  { number, isLast }: Attempt,
): Promise<void> {
  const { deliveryId, installationId, repository, task } = job;
  const log = probot.log.child({
    deliveryId,
    repository: `${repository.owner}/${repository.name}`,
    task: task.kind,
  });
  try {
    const client = (await probot.auth(installationId)) as unknown as GitHubClient;
    const at = { owner: repository.owner, repo: repository.name };
    const remote = { client, installationId, id: repository.id, at, url: repository.url };
    await perform({ ...services, remote, log, deliveryId, attempt: number, isLastAttempt: isLast }, task);
  } catch (error) {
    // The error itself carries the request's body, which has no place in a log.
    if (error instanceof NotYetKnownError && !isLast) log.info({ cause: error.message }, "job put off");
    else log.error({ status: statusOf(error), stack: (error as Error).stack, isLast }, "job failed");
    throw error;
  }
}

/** Undefined past the limit. The bytes are kept as they came, since the signature covers them. */
async function readBody(request: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  if (Number(request.headers["content-length"]) > MAX_BODY_BYTES) return undefined;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function reply(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "content-type": "text/plain" }).end(`${text}\n`);
}
