import type { Probot } from "probot";
import { ParseCache } from "../design/project.js";
import { EvidenceWriter } from "../github/evidence-writer.js";
import { ObjectStore } from "../github/objects.js";
import { type GitHubClient, statusOf } from "../github/remote.js";
import type { Config } from "./config.js";
import type { Attempt, Ending, Job, Locks, Memory } from "./jobs.js";
import { createProbot } from "./probot.js";
import { NotYetKnownError, retryDelay } from "./retry.js";
import { perform } from "./tasks.js";
import type { Services } from "./work.js";

/** What a worker gets from the server that holds the store. */
export interface Host {
  locks: Locks;
  memory: Memory;
  onReply: (status: number) => void;
}

export interface Worker {
  run: (job: Job, attempt: Attempt) => Promise<Ending>;
  stop: () => Promise<void>;
}

export type StartWorker = (config: Config, host: Host) => Promise<Worker>;

/** Does jobs on the calling thread. */
export const startWorker: StartWorker = async (config, { locks, memory, onReply }) => {
  const probot = await createProbot(config, onReply);
  const services: Services = {
    config,
    appId: config.appId,
    login: loginOf(probot),
    objects: new ObjectStore(),
    parses: new ParseCache(),
    evidence: new EvidenceWriter({ key: config.signingKey, previousKey: config.previousSigningKey }),
    locks,
    memory,
  };
  return { run: (job, attempt) => runJob(probot, services, job, attempt), stop: () => Promise.resolve() };
};

function loginOf(probot: Probot): Services["login"] {
  let login: string | undefined;
  return async () =>
    (login ??= `${(await (await probot.auth()).rest.apps.getAuthenticated()).data?.slug}[bot]`);
}

async function runJob(probot: Probot, services: Services, job: Job, attempt: Attempt): Promise<Ending> {
  const { deliveryId, installationId, repository, task } = job;
  const { number, isLast, keepsCrashing } = attempt;
  const log = probot.log.child({
    deliveryId,
    repository: `${repository.owner}/${repository.name}`,
    task: task.kind,
    attempt: number,
  });
  try {
    const client = (await probot.auth(installationId)) as unknown as GitHubClient;
    const at = { owner: repository.owner, repo: repository.name };
    const remote = { client, installationId, id: repository.id, at, url: repository.url };
    await perform(
      { ...services, remote, log, deliveryId, attempt: number, isLastAttempt: isLast, keepsCrashing },
      task,
    );
    return { state: "done" };
  } catch (error) {
    const delayMs = retryDelay(error, number);
    // The error itself carries the request's body, which has no place in a log.
    if (error instanceof NotYetKnownError) log.info({ cause: error.message, delayMs }, "job put off");
    else log.error({ status: statusOf(error), stack: (error as Error).stack, delayMs }, "job failed");
    return delayMs === undefined ? { state: "failed" } : { state: "retry", delayMs };
  }
}
