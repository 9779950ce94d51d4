import * as z from "zod/mini";
import { orgSchema } from "./org-schema.js";
import { specSchema } from "./schema.js";

const FILES = {
  spec: { schema: specSchema, title: "vyb spec (.vyb/spec.yaml)" },
  org: { schema: orgSchema, title: "vyb org policy (.vyb/org.yaml)" },
};

/** Made from the validator itself. Patterns, globs and dates are plain strings here; only vyb checks those. */
export function jsonSchemaText(file: keyof typeof FILES): string {
  const { schema, title } = FILES[file];
  const generated = z.toJSONSchema(schema, { target: "draft-7", io: "input", reused: "ref" });
  return `${JSON.stringify({ title, ...generated }, undefined, 2)}\n`;
}
