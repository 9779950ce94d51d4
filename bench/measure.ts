import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const RUNS = 5;
const VYB = fileURLToPath(new URL("../dist/vyb.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

export interface Measurement {
  seconds: number;
  megabytes: number;
  stdout: string;
}

/** The whole process: the median time and the highest peak memory of several runs. */
export function measureVyb(cwd: string, args: string[]): Measurement {
  const runs = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    const { status, output } = spawnSync(process.execPath, ["--import", REPORT_MEMORY, VYB, ...args], {
      cwd,
      stdio: ["ignore", "pipe", "inherit", "pipe"],
      maxBuffer: Infinity,
    });
    if (status !== 0 && status !== 1) throw new Error(`vyb ${args.join(" ")} ended with ${status}`);
    return {
      seconds: (performance.now() - started) / 1000,
      megabytes: Number(output[3]) / 1024,
      stdout: String(output[1]),
    };
  }).sort((a, b) => a.seconds - b.seconds);
  return { ...runs[RUNS >> 1], megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) };
}

export function row(work: string, { seconds, megabytes }: Measurement, result: string): void {
  console.log(`| ${work} | ${seconds.toFixed(2)} s | ${megabytes.toFixed(0)} MB | ${result} |`);
}
