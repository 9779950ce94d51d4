import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { ConfigError, readConfig } from "../app/config.js";
import { decodeText } from "../change/text.js";
import { type Io, UsageError } from "./io.js";

/** The real environment wins over `.env`. */
async function environment(io: Io): Promise<Io["env"]> {
  const file = await readFile(join(io.cwd, ".env")).catch(() => undefined);
  return { ...(file && parseEnv(decodeText(file).content)), ...io.env };
}

export async function serve(io: Io): Promise<void> {
  try {
    const config = readConfig(await environment(io), io.cwd);
    const app = await (await import("../app/server.js")).startApp(config);
    await Promise.race([once(process, "SIGTERM"), once(process, "SIGINT")]);
    await app.stop();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    throw new UsageError(`cannot start; .env.example describes each variable\n${error.message}`);
  }
}
