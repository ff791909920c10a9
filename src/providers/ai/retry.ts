import { setTimeout as sleep } from "node:timers/promises";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";
import { currentTenant, meter, type Usage } from "../../platform/process/tenant.ts";

const DEFAULT_TIMEOUT_SECONDS = 180;
const MAX_RETRIES = 3;
/** Switching to another of a tenant's keys does not count as a retry, and has this limit instead. */
const MAX_KEY_SWITCHES = 50;
const MAX_WAIT_SECONDS = 60;
const SPENT_KEY_REST_SECONDS = 3600;

/** How to interpret one provider's errors. */
export interface RetryRules<Result> {
  /** The variable that holds the key. */
  key: string;
  /**
   * May change the request to avoid this error, and returns whether it did. Sending it again does not count as a retry.
   */
  adapt?(error: unknown): boolean;
  /** How long to wait before the next try. Undefined if trying again cannot help. */
  secondsToWait(error: unknown, retries: number): number | undefined;
  /** Whether the error means that the key is rate-limited, out of credit or invalid. */
  keyFault(error: unknown): "limited" | "spent" | "refused" | undefined;
  /** Throws the error as a `ScenewrightError`. */
  explain(error: unknown): never;
  /** What a successful call used, for the tenant's usage records. */
  cost?(result: Result): Usage;
}

/** Runs `send` until it succeeds or fails for good. The signal that `send` gets also aborts at the timeout. */
export async function withRetries<T>(
  send: (signal: AbortSignal, key: string | undefined) => Promise<T>,
  rules: RetryRules<T>,
  signal: AbortSignal,
): Promise<T> {
  const pause = (seconds: number): Promise<void> =>
    sleep(seconds * 1000, undefined, { signal }).catch(() => signal.throwIfAborted());
  let retries = 0;
  let keySwitches = 0;
  for (;;) {
    signal.throwIfAborted();
    const lease = currentTenant()?.keys?.lease(rules.key);
    if (lease?.cooldownSeconds) {
      if (lease.cooldownSeconds > MAX_WAIT_SECONDS || retries++ >= MAX_RETRIES)
        fail(
          "model-rate-limited",
          rules.key,
          "every key of this workspace is limited or out of credit.",
          `Try again in ${Math.ceil(lease.cooldownSeconds)} s, or add a key.`,
        );
      await pause(lease.cooldownSeconds);
    }
    // An SDK's own timeout covers only the wait for headers, and a server can stall after sending them.
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), Math.ceil(timeoutSeconds() * 1000));
    try {
      const result = await send(AbortSignal.any([signal, timeout.signal]), lease?.key ?? setting(rules.key));
      if (rules.cost) meter(rules.cost(result), lease !== undefined);
      return result;
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof ScenewrightError) throw error;
      // A timeout is not retried: the server may still be working on the request, and billing for it.
      if (timeout.signal.aborted) throw timeoutError();
      if (rules.adapt?.(error)) continue;
      const fault = rules.keyFault(error);
      if (lease && fault && keySwitches++ < MAX_KEY_SWITCHES) {
        if (fault === "refused") lease.retire();
        else
          lease.startCooldown(
            fault === "spent" ? SPENT_KEY_REST_SECONDS : Math.max(1, rules.secondsToWait(error, retries + 3) ?? 0),
          );
        continue;
      }
      const wait = retries < MAX_RETRIES ? rules.secondsToWait(error, retries++) : undefined;
      if (wait === undefined || wait > MAX_WAIT_SECONDS) return rules.explain(error);
      await pause(wait);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** How long any provider may take over one request. */
export function timeoutSeconds(): number {
  const given = Number(setting("SCENEWRIGHT_MODEL_TIMEOUT"));
  return given > 0 ? given : DEFAULT_TIMEOUT_SECONDS;
}

export function timeoutError(): ScenewrightError {
  const message = `the model did not answer in ${timeoutSeconds()} s.`;
  const hint = "Try again, or raise SCENEWRIGHT_MODEL_TIMEOUT.";
  return new ScenewrightError([{ code: "model-timeout", path: "", message, hint }]);
}

/** The wait that a reply's Retry-After headers ask for, or else an exponential backoff. */
export function backoffSeconds(headers: Headers | undefined, retries: number): number {
  const milliseconds = headers?.get("retry-after-ms") || undefined;
  const after = headers?.get("retry-after") || undefined;
  const requested = [Number(milliseconds) / 1000, Number(after), (Date.parse(after ?? "") - Date.now()) / 1000].find(
    Number.isFinite,
  );
  return Math.max(0, requested ?? 0.5 * 2 ** retries);
}
