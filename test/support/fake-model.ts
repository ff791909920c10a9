import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { onTestFinished, vi } from "vitest";

export const KEY = "sk-test-0123456789abcdefSECRET";

const SUPPORTED = new Set(
  "type description enum const anyOf $defs $ref pattern format minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minItems maxItems items properties required additionalProperties".split(
    " ",
  ),
);

/** Every way in which a schema breaks the documented rules of OpenAI's strict mode. */
export function strictFaults(root) {
  const faults = root.type === "object" && !root.anyOf ? [] : ["the root must be an object"];
  const totals = { properties: 0, values: 0, characters: 0 };
  const visit = (schema, path, depth) => {
    const fault = (text) => faults.push(`${path}: ${text}`);
    for (const key of Object.keys(schema)) if (!SUPPORTED.has(key)) fault(`${key} is not permitted`);
    if (!schema.type && !schema.anyOf && !schema.$ref) fault("it must have a type");
    if (schema.format === "uri") fault("uri is no supported format");
    if (depth > 10) fault("too deep");
    const values = schema.enum ?? [];
    totals.values += values.length;
    totals.characters += values.join("").length;
    if (values.length > 250 && values.join("").length > 15_000) fault("the enum is too long");
    for (const branch of schema.anyOf ?? []) visit(branch, path, depth);
    if (schema.type === "array") {
      if (schema.items && !Array.isArray(schema.items)) visit(schema.items, `${path}[]`, depth + 1);
      else fault("an array needs items");
    }
    if (schema.type !== "object") return;
    const names = Object.keys(schema.properties ?? {});
    if (schema.additionalProperties !== false) fault("additionalProperties must be false");
    if (names.some((name) => !schema.required?.includes(name))) fault("every property must be required");
    totals.properties += names.length;
    totals.characters += names.join("").length;
    for (const name of names) visit(schema.properties[name], `${path}.${name}`, depth + 1);
  };
  visit(root, "", 1);
  if (totals.properties > 5000 || totals.values > 1000 || totals.characters > 120_000)
    faults.push("the schema is too large");
  return faults;
}

/** What a strict server does: every property that the reply leaves out is null. */
function withNulls(schema, value) {
  const branch = (schema.anyOf ?? [schema]).find(({ type }) => type === (Array.isArray(value) ? "array" : "object"));
  if (value === null || typeof value !== "object" || !branch) return value ?? null;
  if (Array.isArray(value)) return value.map((item) => withNulls(branch.items, item));
  return {
    ...value,
    ...Object.fromEntries(
      Object.entries(branch.properties).map(([name, inner]) => [name, withNulls(inner, value[name])]),
    ),
  };
}

export const failure = (status, error, headers = {}) => ({
  http: {
    status,
    headers,
    body: { error: { message: "No.", type: "invalid_request_error", param: null, code: null, ...error } },
  },
});
export const raw = (message, finish_reason = "stop") => ({
  choice: { message: { role: "assistant", content: null, refusal: null, ...message }, finish_reason },
});
export const SILENCE = { silence: true };

/**
 * A Chat Completions server on loopback, which the environment points at until the test ends. It enforces the
 * documented rules, and then gives `replies` in turn: the object that the model writes, or one of the forms above.
 * `routes` adds handlers for other paths.
 */
export async function fakeModel(replies, routes = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const route = routes[request.url];
    if (route) return route(request, response);
    const send = ({ status, headers, body }) =>
      response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
    const body = await json(request);
    const { schema, strict, name } = body.response_format?.json_schema ?? {};
    const text = body.messages
      .map(({ content }) => (typeof content === "string" ? content : content[0].text))
      .join("\n");
    requests.push({
      body,
      name,
      schema,
      text,
      at: Date.now(),
      closed: new Promise((resolve) => response.on("close", resolve)),
    });

    const key = request.headers.authorization?.replace("Bearer ", "");
    if (request.url !== "/v1/chat/completions") return send(failure(404, {}).http);
    if (key !== KEY)
      return send(failure(401, { code: "invalid_api_key", message: `Incorrect API key provided: ${key}.` }).http);
    const faults = [
      ...["temperature", "top_p", "max_tokens"].filter((field) => field in body),
      ...(schema && strict ? strictFaults(schema) : []),
      ...(schema && !/^[\w-]{1,64}$/.test(name) ? ["a bad name"] : []),
    ];
    if (faults.length > 0) return send(failure(400, { message: `Invalid request: ${faults.join("; ")}` }).http);

    const reply = replies.shift() ?? failure(400, { message: "The test has no more replies." });
    if (reply.silence) return undefined;
    if (reply.http) return send(reply.http);
    const { choice } = reply.choice
      ? reply
      : raw({ content: JSON.stringify(schema ? withNulls(schema, reply) : reply) });
    const usage = { prompt_tokens: 100, completion_tokens: 10, total_tokens: 110 };
    return send({
      status: 200,
      body: { id: "1", object: "chat.completion", model: body.model, choices: [{ index: 0, ...choice }], usage },
    });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  vi.stubEnv("OPENAI_BASE_URL", `http://127.0.0.1:${server.address().port}/v1`);
  vi.stubEnv("OPENAI_API_KEY", KEY);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close().closeAllConnections();
  });
  return requests;
}

/** A model's answer to a request for a revision or a repair. */
export function change(edits, code = []) {
  return { summary: "A change.", edits: edits.map((edit) => JSON.stringify(edit)), code };
}
