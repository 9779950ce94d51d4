import { onTestFinished } from "vitest";
import { readRegistryConfig } from "../../src/registry/config.js";
import { startRegistry } from "../../src/registry/server.js";
import { scratchFolder } from "../support/clone.js";

export const BASE = "/api/v1/standards";

export function standard(rule_key = "SEC-API-001", fields = {}) {
  return {
    rule_key,
    title: "No eval",
    description: "Text is not code.",
    status: "active",
    severity: "high",
    category: "security",
    applies_to: {},
    rule_text: "Do not evaluate text.",
    review_guidance: "Parse it instead.",
    owner: "platform",
    ...fields,
  };
}

/** A registry for one test. */
export async function registryWith(env = {}) {
  const config = readRegistryConfig({ HOST: "127.0.0.1", PORT: "0", ...env }, scratchFolder());
  const logged: any[] = [];
  const running = await startRegistry(config, (_, msg, fields) => logged.push({ msg, ...fields }));
  let stopped;
  const stop = () => (stopped ??= running.stop());
  onTestFinished(stop);
  const send = async (method, path, body?, headers = {}) => {
    const response = await fetch(running.url + path, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: typeof body === "object" ? JSON.stringify(body) : body,
    });
    return { status: response.status, headers: response.headers, body: (await response.json()) as any };
  };
  return {
    url: running.url,
    logged,
    stop,
    send,
    get: async (path = "") => (await send("GET", BASE + path)).body,
    post: (key?, fields?) => send("POST", BASE, standard(key, fields)),
    put: (key, fields) => send("PUT", `${BASE}/${key}`, fields),
  };
}
