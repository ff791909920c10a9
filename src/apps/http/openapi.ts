import { z } from "zod";
import type { JsonObject } from "../../core/json.ts";
import { inputSchema, propertiesOf } from "../../core/model/json-schema.ts";
import { jobSchema } from "../../platform/jobs/job.ts";
import { VERSION } from "../../platform/package/version.ts";
import { ROUTES } from "./routes/index.ts";
import type { Route } from "./routes/route.ts";

const BYTES = { "application/octet-stream": {} };

function json(schema: JsonObject): JsonObject {
  return { "application/json": { schema } };
}

function operationOf({ id, path, summary, description, query, body, status, output, sendsFiles }: Route): JsonObject {
  const parameter = (name: string, place: string, schema: unknown = { type: "string" }): JsonObject => ({
    name,
    in: place,
    required: place === "path",
    schema,
  });
  const headers = [
    ...(status === 202 ? ["Idempotency-Key", "traceparent", "X-Trace-Id"] : []),
    ...(sendsFiles ? ["Range"] : []),
  ];
  return {
    operationId: id,
    summary,
    description,
    tags: [path.split("/")[2]],
    parameters: [
      ...Array.from(path.matchAll(/{(\w+)}/g), ([, name = ""]) => parameter(name, "path")),
      ...Object.entries(query ? propertiesOf(inputSchema(query)) : {}).map(([name, schema]) =>
        parameter(name, "query", schema),
      ),
      ...headers.map((name) => parameter(name, "header")),
    ],
    requestBody: body && { required: true, content: body === "bytes" ? BYTES : json(inputSchema(body)) },
    responses: {
      // An output is described with `inputSchema`, which allows extra fields, so that a later release can add some.
      [status ?? 200]: {
        description: status === 202 ? "The job." : "The result.",
        content: { ...json(inputSchema(output)), ...(sendsFiles && BYTES) },
      },
      ...(sendsFiles && { 206: { description: "The range.", content: BYTES } }),
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

export function openApiDocument(): JsonObject {
  const paths: Record<string, JsonObject> = {};
  for (const route of ROUTES) paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route) };
  const error = json(inputSchema(z.object({ error: jobSchema.shape.error.unwrap() })));
  return {
    openapi: "3.1.0",
    info: { title: "Scenewright", version: VERSION },
    security: [{ key: [] }],
    paths,
    components: {
      securitySchemes: { key: { type: "http", scheme: "bearer" } },
      responses: {
        Error: { description: "What is wrong, where, and how to mend it. A 429 has Retry-After.", content: error },
      },
    },
  };
}
