import type { Probot } from "probot";
import type { ParseCache } from "../design/project.js";
import type { EvidenceWriter } from "../github/evidence-writer.js";
import type { ObjectStore } from "../github/objects.js";
import type { Remote } from "../github/remote.js";
import type { Config } from "./config.js";
import type { Locks, Memory } from "./jobs.js";

/** What all jobs of one server share. */
export interface Services {
  config: Config;
  appId: number;
  /** The login that the App's comments carry, such as `vyb[bot]`. */
  login: () => Promise<string>;
  objects: ObjectStore;
  parses: ParseCache;
  evidence: EvidenceWriter;
  locks: Locks;
  memory: Memory;
}

/** One attempt at one job. */
export interface Work extends Services {
  remote: Remote;
  log: Probot["log"];
  deliveryId: string;
  /** Counted from 1. */
  attempt: number;
  isLastAttempt: boolean;
  keepsCrashing: boolean;
}
