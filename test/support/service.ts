import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const VYB = fileURLToPath(new URL("../../dist/vyb.js", import.meta.url));

/** The built `vyb serve` as a process of its own, which can be killed and started again on the same port. */
export class Service {
  readonly url: string;
  log = "";
  child: ChildProcess;

  constructor(
    private readonly cwd: string,
    private readonly env: Record<string, string>,
  ) {
    this.url = `http://127.0.0.1:${env.PORT}`;
  }

  get webhookUrl() {
    return `${this.url}/api/github/webhooks`;
  }

  async start() {
    // With no PATH, it could not run git if it tried.
    this.child = spawn(process.execPath, [VYB, "serve"], {
      cwd: this.cwd,
      env: { HOST: "127.0.0.1", ...this.env },
    });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on("data", (text) => (this.log = (this.log + text).slice(-1e6)));
    while (
      !(await fetch(`${this.url}/healthz`).then(
        ({ ok }) => ok,
        () => false,
      ))
    ) {
      if (this.child.exitCode !== null) throw new Error(`vyb serve ended: ${this.log}`);
      await sleep(50);
    }
    return this;
  }

  /** Resolves to the exit code; null when the signal ended it. */
  async stop(signal: NodeJS.Signals) {
    if (this.child.exitCode !== null || this.child.signalCode !== null) return this.child.exitCode;
    this.child.kill(signal);
    return (await once(this.child, "exit"))[0];
  }

  async metric(name: string) {
    const text = await (await fetch(`${this.url}/metrics`)).text();
    return Number(
      text
        .split("\n")
        .find((line) => line.startsWith(`${name} `))
        ?.split(" ")[1],
    );
  }

  async idle() {
    while ((await this.metric("vyb_jobs_stored")) !== 0) await sleep(200);
  }
}
