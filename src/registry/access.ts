import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import type { RegistryConfig } from "./config.js";
import { ApiError } from "./errors.js";

const LOOPBACK_ADDRESS = /^(127(\.\d+){3}|::1)$/;
const LOOPBACK_HOST = /^(localhost|127(\.\d+){3}|\[::1\])(:\d+)?$/i;

type Access = Pick<RegistryConfig, "apiKey" | "isProduction">;

/** `address` is the one that the server listens on. */
export function writeAccess({ apiKey, isProduction }: Access, address: string): "key" | "open" | "closed" {
  if (apiKey !== undefined) return "key";
  return !isProduction && LOOPBACK_ADDRESS.test(address) ? "open" : "closed";
}

export function authorise(config: Access, address: string, headers: IncomingHttpHeaders): void {
  // Another name for a loopback server is a proxy, or a web page that has pointed its own name here.
  if (writeAccess(config, address) === "open" && LOOPBACK_HOST.test(headers.host ?? "")) return;
  if (config.apiKey === undefined)
    throw new ApiError("unauthorized", "Writes are off until the operator sets STANDARDS_API_KEY.");
  // Digests have one length, so the time says nothing of the key's.
  const digest = (key: string): Buffer => createHash("sha256").update(key).digest();
  if (!timingSafeEqual(digest(String(headers["x-api-key"] ?? "")), digest(config.apiKey)))
    throw new ApiError("unauthorized");
}
