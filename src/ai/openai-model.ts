import { setTimeout as sleep } from "node:timers/promises";
import OpenAI, { APIConnectionError, APIConnectionTimeoutError, APIError } from "openai";
import { fail, messageOf } from "../manifest/problem.ts";
import { type Model, type ModelReply, type ModelRequest, toChatMessage, withSchemaInWords } from "./model.ts";
import { redact } from "./redact.ts";

const DEFAULT_MODEL = "gpt-6.1-terra";
const DEFAULT_TIMEOUT_SECONDS = 180;
const MOST_RETRIES = 3;
const LONGEST_WAIT_SECONDS = 60;
const NO_QUOTA = /insufficient_quota|credit_balance_exhausted|_limit_exceeded$/;

/** Chat Completions, which every compatible server has. No temperature or token cap is sent: servers differ on both. */
export function openAiModel(): Model {
  const setting = (name: string): string | undefined => process.env[name]?.trim() || undefined;
  const name = setting("SCENEWRIGHT_MODEL") ?? DEFAULT_MODEL;
  const seconds = Number(setting("SCENEWRIGHT_MODEL_TIMEOUT")) || DEFAULT_TIMEOUT_SECONDS;
  // The SDK's own retries would repeat a request that has run out of quota. A local server needs no key, but the SDK does.
  const client = new OpenAI({
    apiKey: setting("OPENAI_API_KEY") ?? "none",
    baseURL: setting("OPENAI_BASE_URL"),
    maxRetries: 0,
    timeout: Math.ceil(seconds * 1000),
    logLevel: "off",
  });
  const takes = { schemas: true, images: true };

  const send = async (request: ModelRequest, signal: AbortSignal): Promise<ModelReply> => {
    const messages = (takes.schemas ? request.messages : withSchemaInWords(request)).map((message) =>
      toChatMessage(takes.images ? message : { ...message, image: undefined }),
    );
    const json_schema = { name: request.schema.name, schema: request.schema.json, strict: true };
    const body = {
      model: name,
      messages,
      ...(takes.schemas && { response_format: { type: "json_schema", json_schema } as const }),
    };
    // The SDK's time-out ends at the headers, and a server can stall after them.
    const completion = await client.chat.completions.create(body, {
      signal: AbortSignal.any([signal, AbortSignal.timeout(Math.ceil(seconds * 1000) + 500)]),
    });
    const choice = completion?.choices?.[0];
    if (!choice?.message) {
      fail(
        "model-failed",
        "OPENAI_BASE_URL",
        `the server's answer is no chat completion: ${redact(JSON.stringify(completion) ?? "").slice(0, 200)}`,
        "The address usually ends in /v1.",
      );
    }
    return {
      text: choice.message.content ?? "",
      refusal:
        choice.message.refusal ||
        (choice.finish_reason === "content_filter" ? "its content filter stopped the reply" : undefined),
      truncated: choice.finish_reason === "length",
      tokens: { input: completion.usage?.prompt_tokens ?? 0, output: completion.usage?.completion_tokens ?? 0 },
    };
  };

  return {
    name,
    async complete(request, signal) {
      for (let retries = 0; ; ) {
        try {
          return await send(request, signal);
        } catch (error) {
          signal.throwIfAborted();
          const refused =
            error instanceof APIError && [400, 422].includes(error.status) ? `${error.param} ${error.message}` : "";
          if (takes.schemas && /response_format|json_schema|structured output/i.test(refused)) takes.schemas = false;
          else if (
            takes.images &&
            /image|vision|multimodal/i.test(refused) &&
            request.messages.some(({ image }) => image)
          )
            takes.images = false;
          else {
            const wait = retries < MOST_RETRIES ? secondsToWait(error, retries++) : undefined;
            if (wait === undefined || wait > LONGEST_WAIT_SECONDS) explain(error, name, seconds, client.baseURL);
            await sleep(wait * 1000, undefined, { signal }).catch(() => signal.throwIfAborted());
          }
        }
      }
    },
  };
}

function isOutOfQuota(error: APIError): boolean {
  return (
    error.status === 402 ||
    [error.type, error.code].some((text) => text !== "rate_limit_exceeded" && NO_QUOTA.test(text ?? ""))
  );
}

function timedOut(error: unknown): boolean {
  return (
    error instanceof APIConnectionTimeoutError ||
    (error instanceof Error && /abort|timeout/i.test(`${error.name} ${error.constructor.name}`))
  );
}

/** Nothing if trying again cannot help. A time-out is not tried again: the server may still be working, and billing. */
function secondsToWait(error: unknown, retries: number): number | undefined {
  if (!(error instanceof APIError) || timedOut(error) || isOutOfQuota(error)) return undefined;
  if (!(error instanceof APIConnectionError || [408, 409, 429].includes(error.status) || error.status >= 500))
    return undefined;
  const [milliseconds, after] = ["retry-after-ms", "retry-after"].map(
    (header) => error.headers?.get(header) || undefined,
  );
  const stated = [Number(milliseconds) / 1000, Number(after), (Date.parse(after ?? "") - Date.now()) / 1000].find(
    Number.isFinite,
  );
  return Math.max(0, stated ?? 0.5 * 2 ** retries);
}

function explain(error: unknown, model: string, seconds: number, address: string): never {
  const said = redact(messageOf(error)).slice(0, 400);
  if (timedOut(error))
    fail(
      "model-timeout",
      "",
      `the model did not answer in ${seconds} s.`,
      "Try again, or raise SCENEWRIGHT_MODEL_TIMEOUT.",
    );
  if (!(error instanceof APIError)) {
    if (error instanceof Error && error.name === "ScenewrightError") throw error;
    return fail(
      "model-failed",
      "",
      `the model's answer could not be read: ${said}`,
      "Check OPENAI_BASE_URL and OPENAI_API_KEY.",
    );
  }
  if (error instanceof APIConnectionError)
    fail(
      "model-unreachable",
      "OPENAI_BASE_URL",
      `${redact(address.replace(/\?.*/, ""))} does not answer.`,
      "Check the address and the network.",
    );
  if (isOutOfQuota(error))
    fail(
      "model-quota",
      "",
      `the account's quota is used up: ${said}`,
      "Add credit or raise its limit. Trying again will not help.",
    );
  if ([401, 403].includes(error.status))
    fail(
      "model-auth",
      "OPENAI_API_KEY",
      `the server refused the key: ${said}`,
      "Set a valid key in the server's environment.",
    );
  if (error.status === 404)
    fail(
      "model-not-found",
      "SCENEWRIGHT_MODEL",
      `the server has no model "${model}": ${said}`,
      "Name one that it has. Models are retired often.",
    );
  if (error.status === 429)
    fail(
      "model-rate-limited",
      "",
      `the server is limiting requests: ${said}`,
      `Try again in ${Math.ceil(secondsToWait(error, 6) ?? 60)} s.`,
    );
  return fail(
    "model-failed",
    "",
    `the server refused the request: ${said}`,
    error.status >= 500 ? "Try again later." : "If the source is too long for the model, give a shorter one.",
  );
}
