import OpenAI, { APIConnectionError, APIConnectionTimeoutError, APIError } from "openai";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";
import type { Usage } from "../../platform/process/tenant.ts";
import { redact } from "./redact.ts";
import { backoffSeconds, type RetryRules, timeoutError, timeoutSeconds, withRetries } from "./retry.ts";

const NO_QUOTA = /insufficient_quota|credit_balance_exhausted|_limit_exceeded$/;
const RETIRED =
  /model_not_found|\bmodel\b.*\b(not (be )?found|not exist|deprecated|retired|shut ?down|decommissioned)|(invalid|unknown|unsupported)[ _]model/i;

/** What a call to an OpenAI-compatible server is for, so that its errors can name the setting at fault. */
interface OpenAiCall<Result = never> {
  model: string;
  /** Where the model's name is set, such as SCENEWRIGHT_MODEL. */
  modelSetting: string;
  /**
   * Lets this kind of call have a server of its own. For "SCENEWRIGHT_SPEECH", that is named by
   * SCENEWRIGHT_SPEECH_BASE_URL and SCENEWRIGHT_SPEECH_API_KEY.
   */
  prefix?: string;
  /** The hint when the server has no such model, or no such endpoint. */
  missingHint?: string;
  /** The hint when the server refuses the request itself. */
  refusedHint?: string;
  /** Called with the text of a 400 or 422 error. It may change the request and return true to resend it, or throw. */
  adapt?(refusal: string): boolean;
  cost?(result: Result): Usage;
}

/**
 * The environment variables that hold a call's server address and key. OPENAI_API_KEY is never sent to a server that a
 * prefixed variable names.
 */
export function serverVariables(prefix?: string): { address: string; key: string } {
  const address = `${prefix}_BASE_URL`;
  const key = `${prefix}_API_KEY`;
  return prefix && setting(address) ? { address, key } : { address: "OPENAI_BASE_URL", key: "OPENAI_API_KEY" };
}

/**
 * Runs `send` with the configured client. Transient errors are retried, and any other becomes a `ScenewrightError` that
 * names the setting at fault. `send` must pass its `options` to the SDK, and read the whole reply before it returns.
 */
export function callOpenAi<T>(
  call: OpenAiCall<NoInfer<T>>,
  send: (client: OpenAI, options: { signal: AbortSignal }) => Promise<T>,
  signal: AbortSignal,
): Promise<T> {
  const { address, key } = serverVariables(call.prefix);
  // We retry ourselves, because the SDK would repeat a request that has run out of quota. The SDK insists on a key,
  // though a local server needs none.
  const client = new OpenAI({
    apiKey: "none",
    baseURL: setting(address),
    maxRetries: 0,
    timeout: Math.ceil(timeoutSeconds() * 1000),
    logLevel: "off",
  });
  const adapt = (error: unknown): boolean =>
    error instanceof APIError &&
    [400, 422].includes(error.status) &&
    call.adapt?.(`${error.param} ${error.message}`) === true;
  return withRetries(
    (requestSignal, apiKey = "none") => send(client.withOptions({ apiKey }), { signal: requestSignal }),
    {
      key,
      keyFault,
      cost: call.cost,
      adapt,
      secondsToWait,
      explain: (error) => throwProblem(error, call, client.baseURL),
    },
    signal,
  );
}

function isOutOfQuota(error: APIError): boolean {
  return (
    error.status === 402 ||
    [error.type, error.code].some((text) => text !== "rate_limit_exceeded" && NO_QUOTA.test(text ?? ""))
  );
}

function keyFault(error: unknown): ReturnType<RetryRules<never>["keyFault"]> {
  if (!(error instanceof APIError)) return undefined;
  if (isOutOfQuota(error)) return "spent";
  if (error.status === 429) return "limited";
  // A restricted key gets a 401 for what it may not do, but is still valid for other calls.
  return error.status === 401 && !/missing scopes|insufficient permissions/i.test(error.message)
    ? "refused"
    : undefined;
}

function secondsToWait(error: unknown, retries: number): number | undefined {
  if (!(error instanceof APIError) || error instanceof APIConnectionTimeoutError || isOutOfQuota(error))
    return undefined;
  const transient =
    error instanceof APIConnectionError || [408, 409, 429].includes(error.status) || error.status >= 500;
  return transient && error.status !== 501 ? backoffSeconds(error.headers, retries) : undefined;
}

function throwProblem(error: unknown, call: OpenAiCall, url: string): never {
  const { address, key } = serverVariables(call.prefix);
  const detail = redact(messageOf(error)).slice(0, 400);
  if (error instanceof APIConnectionTimeoutError) throw timeoutError();
  if (!(error instanceof APIError))
    fail("model-failed", "", `the model's answer could not be read: ${detail}`, `Check ${address} and ${key}.`);
  if (error instanceof APIConnectionError)
    fail(
      "model-unreachable",
      address,
      `${redact(url.replace(/\?.*/, ""))} does not answer.`,
      "Check the address and the network.",
    );
  if (isOutOfQuota(error))
    fail(
      "model-quota",
      "",
      `the account's quota is used up: ${detail}`,
      "Add credit or raise its limit. Trying again will not help.",
    );
  if ([404, 405, 410, 501].includes(error.status) || (error.status < 429 && RETIRED.test(`${error.code} ${detail}`)))
    fail(
      "model-not-found",
      call.modelSetting,
      `the server has no model "${call.model}": ${detail}`,
      call.missingHint ?? "Name one that it has. Models are retired often.",
    );
  if ([401, 403].includes(error.status))
    fail("model-auth", key, `the server refused the key: ${detail}`, "Set a valid key in the server's environment.");
  if (error.status === 429)
    fail(
      "model-rate-limited",
      "",
      `the server is limiting requests: ${detail}`,
      `Try again in ${Math.ceil(secondsToWait(error, 6) ?? 60)} s.`,
    );
  return fail(
    "model-failed",
    "",
    `the server refused the request: ${detail}`,
    error.status >= 500 ? "Try again later." : (call.refusedHint ?? "Change what it objects to."),
  );
}
