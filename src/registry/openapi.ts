import * as z from "zod/mini";
import { VERSION } from "../version.js";
import { ERRORS } from "./errors.js";
import { errorsOf, KEY_IN_PATH, type Route, ROUTES } from "./routes.js";
import { errorSchema, pathSchema } from "./schema.js";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

export const TITLE = "vyb standards registry";

export function jsonSchemaOf(schema: z.ZodMiniType): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, { io: "input" });
  return described;
}

function json(schema: object): object {
  return { "application/json": { schema } };
}

function parametersOf(schema: z.ZodMiniType, place: "path" | "query"): object[] {
  return Object.entries(jsonSchemaOf(schema).properties ?? {}).map(([name, property]) => ({
    name,
    in: place,
    required: place === "path",
    schema: property,
  }));
}

function operationOf(route: Route): object {
  const { id, path, summary, query, body, reply } = route;
  const failures = errorsOf(route).map((code): [number, object] => [
    ERRORS[code].status,
    {
      description: `${code}: ${ERRORS[code].meaning}`,
      content: json({ $ref: "#/components/schemas/Error" }),
    },
  ]);
  return {
    operationId: id,
    summary,
    parameters: [
      ...(path.includes(KEY_IN_PATH) ? parametersOf(pathSchema, "path") : []),
      ...(query ? parametersOf(query, "query") : []),
    ],
    ...(body && {
      security: [{ apiKey: [] }],
      requestBody: { required: true, content: json(jsonSchemaOf(body)) },
    }),
    responses: {
      [body ? 201 : 200]: {
        description: body ? "The version as stored." : "Success.",
        content: json(jsonSchemaOf(reply)),
      },
      ...Object.fromEntries(failures),
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, object> = {};
  for (const route of ROUTES)
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operationOf(route) };
  return {
    openapi: "3.1.0",
    info: { title: TITLE, version: VERSION },
    paths,
    components: {
      schemas: { Error: jsonSchemaOf(errorSchema) },
      securitySchemes: { apiKey: { type: "apiKey", in: "header", name: "x-api-key" } },
    },
  };
}
