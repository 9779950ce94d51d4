import type { IncomingMessage } from "node:http";
import * as z from "zod/mini";
import english from "zod/v4/locales/en.js";
import { ApiError, invalid } from "./errors.js";
import { pathSchema } from "./schema.js";

const MAX_BODY_BYTES = 1024 * 1024;
const MAX_ISSUES = 20;
const NUMERIC = new Set(["limit", "offset"]);
const { localeError } = english();

function parsed<T>(schema: z.ZodMiniType<T>, value: unknown): T {
  const result = z.safeParse(schema, value, { error: localeError });
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, MAX_ISSUES);
  throw invalid(
    ...issues.map(({ path, message }) => ({ path: path.join("."), message: message.slice(0, 300) })),
  );
}

export function readRuleKey(segment: string): string {
  let ruleKey: string;
  try {
    ruleKey = decodeURIComponent(segment);
  } catch {
    throw invalid({ path: "ruleKey", message: "Not valid percent-encoding" });
  }
  return parsed(pathSchema, { ruleKey }).ruleKey;
}

export function readQuery<T>(schema: z.ZodMiniType<T>, search: string): T {
  const values = new Map<string, string | number>();
  for (const [name, value] of new URLSearchParams(search)) {
    if (values.has(name)) throw invalid({ path: name.slice(0, 100), message: "Given more than once" });
    values.set(name, NUMERIC.has(name) && /^-?\d+$/.test(value) ? Number(value) : value);
  }
  return parsed(schema, Object.fromEntries(values));
}

export async function readBody<T>(schema: z.ZodMiniType<T>, request: IncomingMessage): Promise<T> {
  // No other site can make a browser send this type unasked, which protects a registry that has no key.
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? ""))
    throw new ApiError("unsupported_media_type");
  const bytes = await bytesOf(request);
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw invalid({ path: "", message: "The body is not JSON in UTF-8" });
  }
  return parsed(schema, value);
}

/** What is over the limit is read and dropped: closing on a client that is still sending would lose it the reply. */
function bytesOf(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_BODY_BYTES) chunks.push(chunk);
      else reject(new ApiError("payload_too_large"));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(invalid({ path: "", message: "The body was cut short" })));
  });
}
