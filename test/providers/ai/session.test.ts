import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FakeListChatModel } from "@langchain/core/utils/testing";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { inferStyle } from "../../../src/index.ts";
import { scenewrightTools } from "../../../src/langchain.ts";
import { openModelSession } from "../../../src/providers/ai/open-session.ts";
import { MCP_TOOLS } from "../../../src/tools/index.ts";
import { failure, fakeModel, KEY, raw, SILENCE } from "../../support/fake-model.ts";
import { cli, eventually } from "../../support/processes.ts";
import { folderWith, problemsOf, task } from "../../support/project.ts";

const question = { name: "answer", text: "How many?", schema: z.object({ count: z.number().max(9) }) };
const ask = async (own?, signal = task.signal) => (await openModelSession(own, { ...task, signal })).ask(question);

test("with no key and no address there is no model", async () => {
  expect(await openModelSession(undefined, task)).toBeUndefined();
});

test("a reply is checked here, and one that fails is sent back with its error and the schema", async () => {
  const requests = await fakeModel([
    { count: 99 },
    raw({ content: '<think>{hm}</think>Sure!\n```json\n{"count": 3,}\n```' }),
  ]);
  vi.stubEnv("SCENEWRIGHT_MODEL", "local-model");
  const session = await openModelSession(undefined, task);
  expect(await session.ask(question)).toEqual({ count: 3 });
  expect(requests[1].text).toMatch(/count: expected at most 9, got 99.*"additionalProperties":false/s);
  expect([requests[0].body.model, session.usage]).toEqual([
    "local-model",
    { model: "local-model", requests: 2, inputTokens: 200, outputTokens: 20 },
  ]);
});

test("a server that refuses response_format is told the schema in words", async () => {
  const requests = await fakeModel([failure(400, { param: "response_format" }), { count: 1 }]);
  expect(await ask()).toEqual({ count: 1 });
  expect([requests[1].body.response_format, requests[1].text]).toEqual([undefined, expect.stringContaining('"count"')]);
});

test("429 is retried after the wait that it names, the header in milliseconds first", async () => {
  const limited = (headers) => failure(429, { type: "requests", code: "rate_limit_exceeded" }, headers);
  const requests = await fakeModel([
    limited({ "retry-after": "1" }),
    limited({ "retry-after-ms": "5", "retry-after": "900" }),
    failure(503, {}, { "retry-after": "0" }),
    { count: 1 },
  ]);
  expect(await ask()).toEqual({ count: 1 });
  expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(990);
});

test.each([
  ["model-refused", [raw({ refusal: "I cannot help with that." })], 1],
  ["model-truncated", Array(3).fill(raw({ content: '{"cou' }, "length")), 3],
  ["model-invalid", Array(3).fill(raw({ content: "I would rather talk." })), 3],
  ["model-quota", [failure(429, { type: "insufficient_quota", code: "credit_balance_exhausted" })], 1],
  ["model-rate-limited", [failure(429, { code: "slow_down" }, { "retry-after": "3600" })], 1],
  ["model-rate-limited", Array(9).fill(failure(429, { code: "rate_limit_exceeded" }, { "retry-after-ms": "1" })), 4],
  ["model-not-found", [failure(404, { code: "model_not_found" })], 1],
  ["model-failed", [{ http: { status: 200, body: { error: "upstream" } } }], 1],
])("%s after %#", async (code, replies, count) => {
  const requests = await fakeModel(replies);
  expect([(await problemsOf(ask()))[0].code, requests.length]).toEqual([code, count]);
});

test("a silent server times out, and a cancelled call hangs up", async () => {
  const requests = await fakeModel([SILENCE, SILENCE]);
  const stop = new AbortController();
  const asking = ask(undefined, stop.signal);
  await eventually(() => requests[0]);
  stop.abort(new Error("stopped"));
  await expect(asking).rejects.toThrow("stopped");
  await requests[0].closed;
  vi.stubEnv("SCENEWRIGHT_MODEL_TIMEOUT", "0.2");
  expect(await problemsOf(ask())).toMatchObject([{ code: "model-timeout" }]);
});

test("a key that the server echoes reaches no output and no file", async () => {
  await fakeModel([]);
  const home = folderWith();
  const wrong = `wrong-${KEY.slice(3)}`;
  const { status, stdout, stderr } = await cli(["generate", "A teaser", "--json"], {
    env: { OPENAI_API_KEY: wrong, OPENAI_LOG: "debug", SCENEWRIGHT_HOME: home },
  });
  expect([status, JSON.parse(stdout).error.code]).toEqual([1, "model-auth"]);
  const files = readdirSync(home, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expect(
    [stdout, stderr, ...files.map(({ path, name }) => readFileSync(join(path, name), "latin1"))].join(),
  ).not.toContain("SECRET");
});

test("infer_style asks the model only about words that it does not know, and the user's words still win", async () => {
  const requests = await fakeModel([
    { meanings: [{ words: "zorblaxian", meaning: "purple, slow" }] },
    failure(401, {}),
  ]);
  expect((await inferStyle({ description: "navy, fast" })).usage).toBeUndefined();
  const { style, unknown, used, usage } = await inferStyle({ description: "zorblaxian, fast" });
  expect([unknown, used[0].effect, usage.requests, requests.length]).toEqual([
    [],
    'read by the model as "purple, slow"',
    1,
    1,
  ]);
  expect(style).toMatchObject({
    colors: { accent: (await inferStyle({ description: "fast. purple" })).style.colors.accent },
  });
  expect(style.motion.pace).toBeGreaterThan(1);
  expect(await inferStyle({ description: "zorblaxian" })).toMatchObject({
    unknown: ["zorblaxian"],
    notices: expect.arrayContaining([expect.stringContaining("could not explain")]),
  });
});

test("a LangChain chat model serves, with or without structured output", async () => {
  const plain = Object.assign(new FakeListChatModel({ responses: ["Hm.", '{"count": 4}'] }), {
    withStructuredOutput: undefined,
  });
  expect(await ask(plain)).toEqual({ count: 4 });
  const structured = {
    invoke: () => Promise.reject(new Error("unused")),
    withStructuredOutput: (schema) => ({
      invoke: async () => ({ parsed: { count: schema.required.length }, raw: { content: "" } }),
    }),
  };
  expect(await ask(structured)).toEqual({ count: 1 });
});

test("every tool is a LangChain tool, and a failure is an answer that the agent can read", async () => {
  const tools = Object.fromEntries(scenewrightTools().map((tool) => [tool.name, tool]));
  expect(Object.keys(tools)).toEqual(MCP_TOOLS.map(({ name }) => name));
  expect(JSON.parse(await tools.list_scenes.invoke({ type: "quote" })).example).toHaveProperty("text");
  expect(JSON.parse(await tools.list_scenes.invoke({ type: "qoute" })).error.problems[0].hint).toContain('"quote"');
});
