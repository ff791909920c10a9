import { ElevenLabsClient, ElevenLabsError } from "@elevenlabs/elevenlabs-js";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import { setting } from "../../platform/process/setting.ts";
import type { Usage } from "../../platform/process/tenant.ts";
import { redact } from "./redact.ts";
import { backoffSeconds, type RetryRules, timeoutSeconds, withRetries } from "./retry.ts";

/** Stands for a failed connection. No real server sends this status. */
const NO_ANSWER_STATUS = 599;
const NO_QUOTA = /quota_exceeded|insufficient_credits|payment_issue/;

/** What a call is for, so that its errors can name the setting at fault. */
interface ElevenLabsCall {
  /** The model and the voice each come with the place where they were set. */
  model?: { name: string; place: string };
  voice?: { name: string; place: string };
  cost?: () => Usage;
}

/**
 * Turns a network error into a response. When fetch throws, the SDK leaves its timer running, which would keep a
 * command alive for minutes.
 */
function fetchOrNoAnswer(...request: Parameters<typeof fetch>): Promise<Response> {
  return fetch(...request).catch(() => new Response("", { status: NO_ANSWER_STATUS }));
}

/** Runs `send` with the configured client. Transient errors are retried, and any other becomes a `ScenewrightError`. */
export function callElevenLabs<T>(
  call: ElevenLabsCall,
  send: (client: ElevenLabsClient, options: { abortSignal: AbortSignal }) => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  const options = {
    baseUrl: setting("ELEVENLABS_BASE_URL"),
    // We retry ourselves, because the SDK's waits between tries cannot be cancelled.
    maxRetries: 0,
    timeoutInSeconds: timeoutSeconds() + 1,
    fetch: fetchOrNoAnswer,
  };
  const rules = {
    key: "ELEVENLABS_API_KEY",
    keyFault,
    cost: call.cost,
    secondsToWait,
    explain: (error: unknown): never => throwProblem(error, call),
  };
  return withRetries(
    (abortSignal, apiKey) => send(new ElevenLabsClient({ ...options, apiKey }), { abortSignal }),
    rules,
    signal,
  );
}

/** Reads an error's `detail`, which may be an object, a list of validation errors (status 422), or text. */
function detailOf({ body, message }: ElevenLabsError): { kind: string; reason: string } {
  const detail = isObject(body) ? (body.detail ?? body) : body || message;
  if (Array.isArray(detail)) {
    const faults = detail.filter(isObject).map(({ loc, msg }) => `${[loc].flat().join(".")}: ${msg}`);
    return { kind: "", reason: faults.join("; ") };
  }
  if (!isObject(detail)) return { kind: "", reason: String(detail) };
  return { kind: `${detail.status} ${detail.code}`, reason: String(detail.message ?? JSON.stringify(detail)) };
}

/** ElevenLabs also answers 401 for a spent quota or a missing permission. In those cases the key is still valid. */
function keyFault(error: unknown): ReturnType<RetryRules<never>["keyFault"]> {
  if (!(error instanceof ElevenLabsError)) return undefined;
  const { kind } = detailOf(error);
  if (NO_QUOTA.test(kind)) return "spent";
  if (error.statusCode === 429) return "limited";
  return error.statusCode === 401 && !/permission/.test(kind) ? "refused" : undefined;
}

/** The statuses that the SDK's manual says to retry. */
function secondsToWait(error: unknown, retries: number): number | undefined {
  if (!(error instanceof ElevenLabsError) || NO_QUOTA.test(detailOf(error).kind)) return undefined;
  const { statusCode: status = 0, rawResponse } = error;
  const transient = [408, 409, 429].includes(status) || status >= 500;
  return transient ? backoffSeconds(rawResponse?.headers, retries) : undefined;
}

function throwProblem(error: unknown, { model, voice }: ElevenLabsCall): never {
  const status = error instanceof ElevenLabsError ? (error.statusCode ?? 0) : 0;
  const detail = error instanceof ElevenLabsError ? detailOf(error) : { kind: "", reason: messageOf(error) };
  const kind = detail.kind;
  const reason = redact(detail.reason).slice(0, 400);
  if (status === NO_ANSWER_STATUS)
    fail(
      "model-unreachable",
      "ELEVENLABS_BASE_URL",
      "ElevenLabs does not answer.",
      "Check the network, the address and the key's characters.",
    );
  if (status < 400)
    fail(
      "model-failed",
      "ELEVENLABS_BASE_URL",
      `ElevenLabs' answer could not be read: ${reason}`,
      "Check the address, and try again.",
    );
  if (NO_QUOTA.test(kind))
    fail(
      "model-quota",
      "",
      `the ElevenLabs quota is used up: ${reason}`,
      "Add credit or raise the key's limit. Trying again will not help.",
    );
  if (
    voice &&
    (/voice_(not_found|access|disabled)|invalid_voice_id|invalid_uid/.test(kind) || /library voice/i.test(reason))
  )
    fail(
      "unknown-voice",
      voice.place,
      `this account cannot use the voice "${voice.name}": ${reason}`,
      "Choose another. narrate_video lists them, and voices are retired too.",
    );
  if (
    model &&
    status < 429 &&
    (/model/.test(kind) || /\bmodel_id\b|\bmodel\b.*(deprecated|retired|not (be )?found|not exist)/i.test(reason))
  )
    fail(
      "model-not-found",
      model.place,
      `ElevenLabs does not take the model "${model.name}": ${reason}`,
      "Name one that it has. Models are retired often.",
    );
  if (status === 402)
    fail(
      "model-quota",
      "",
      `ElevenLabs asks for payment: ${reason}`,
      "Change the account's plan. Trying again will not help.",
    );
  if ([401, 403].includes(status) || /api_key/.test(kind))
    fail(
      "model-auth",
      "ELEVENLABS_API_KEY",
      `ElevenLabs refused the key: ${reason}`,
      "Set a valid key, with permission for this, in the server's environment.",
    );
  if (status === 429)
    fail(
      "model-rate-limited",
      "",
      `ElevenLabs is limiting requests: ${reason}`,
      "Try again in a minute, or lower ELEVENLABS_CONCURRENCY.",
    );
  if (status === 404)
    fail(
      "model-failed",
      "ELEVENLABS_BASE_URL",
      `the server has no such endpoint: ${reason}`,
      "Give the address without /v1.",
    );
  return fail(
    "model-failed",
    "",
    `ElevenLabs refused the request: ${reason}`,
    status >= 500 ? "Try again later." : "Change what it objects to.",
  );
}
