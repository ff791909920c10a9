import { setTimeout as sleep } from "node:timers/promises";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { setting } from "../../platform/process/setting.ts";
import { currentTenant, meter, type Usage } from "../../platform/process/tenant.ts";

const DEFAULT_TIMEOUT_SECONDS = 180;
const MAX_RETRIES = 3;
/** Tries with another of a workspace's keys are counted apart. */
const MAX_KEY_SWITCHES = 50;
const MAX_WAIT_SECONDS = 60;
const SPENT_KEY_REST_SECONDS = 3600;

/** How one provider's errors are read. */
export interface RetryRules<Result> {
  /** The variable that holds the key. */
  key: string;
  /** Changes the request so that it avoids this error, and says whether it did. That costs no retry. */
  adapt?(error: unknown): boolean;
  /** Nothing if trying again cannot help. */
  secondsToWait(error: unknown, retries: number): number | undefined;
  /** What the error says of the key, if anything. */
  keyFault(error: unknown): "limited" | "spent" | "refused" | undefined;
  explain(error: unknown): never;
  cost?(result: Result): Usage;
}

/** Runs `send` until it succeeds or fails for good. Its signal also ends at the time-out. */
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
    // An SDK's own time-out ends at the headers, and a server can stall after them.
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), Math.ceil(timeoutSeconds() * 1000));
    try {
      const result = await send(AbortSignal.any([signal, timeout.signal]), lease?.key ?? setting(rules.key));
      if (rules.cost) meter(rules.cost(result), lease !== undefined);
      return result;
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof ScenewrightError) throw error;
      // A time-out is not tried again: the server may still be working, and billing.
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

/** The seconds that a reply's headers ask for, or else a wait that doubles. */
export function backoffSeconds(headers: Headers | undefined, retries: number): number {
  const milliseconds = headers?.get("retry-after-ms") || undefined;
  const after = headers?.get("retry-after") || undefined;
  const requested = [Number(milliseconds) / 1000, Number(after), (Date.parse(after ?? "") - Date.now()) / 1000].find(
    Number.isFinite,
  );
  return Math.max(0, requested ?? 0.5 * 2 ** retries);
}
