import { Probot, ProbotOctokit } from "probot";
import { createTransport } from "../github/transport.js";
import type { Config } from "./config.js";

const RETRY_MS = 250;

export function createProbot(config: Config, onReply?: (status: number) => void): Promise<Probot> {
  // Octokit's own retries send a create twice, and its throttle lines all installations up as one.
  const Octokit = ProbotOctokit.defaults((options: object) => ({
    ...options,
    retry: { enabled: false },
    throttle: { enabled: false },
  }));
  const { appId, privateKey, webhookSecret, webhookPath, baseUrl, logLevel, logFormat, writesPerMinute } =
    config;
  const request = { fetch: createTransport({ writesPerMinute, retryMs: RETRY_MS, onReply }) };
  return new Probot({
    appId,
    privateKey,
    secret: webhookSecret,
    webhookPath,
    baseUrl,
    logLevel,
    logFormat,
    Octokit,
    request,
  }).ready();
}
