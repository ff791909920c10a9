import { setTimeout as sleep } from "node:timers/promises";
import { ScenewrightError } from "../manifest/problem.ts";
import { timeoutSeconds } from "./setting.ts";

const MOST_RETRIES = 3;
const LONGEST_WAIT_SECONDS = 60;

/** How one provider's errors are read. */
export interface RetryRules {
  /** Changes the request so that it avoids this error, and says whether it did. That costs no retry. */
  adapt?(error: unknown): boolean;
  /** Nothing if trying again cannot help. */
  secondsToWait(error: unknown, retries: number): number | undefined;
  explain(error: unknown): never;
}

/** Runs `send` until it succeeds or fails for good. Its signal also ends at the time-out. */
export async function withRetries<T>(
  send: (signal: AbortSignal) => Promise<T>,
  rules: RetryRules,
  signal: AbortSignal,
): Promise<T> {
  for (let retries = 0; ; ) {
    signal.throwIfAborted();
    // An SDK's own time-out ends at the headers, and a server can stall after them.
    const late = new AbortController();
    const timer = setTimeout(() => late.abort(), Math.ceil(timeoutSeconds() * 1000));
    try {
      return await send(AbortSignal.any([signal, late.signal]));
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof ScenewrightError) throw error;
      // A time-out is not tried again: the server may still be working, and billing.
      if (late.signal.aborted) throw timedOut();
      if (rules.adapt?.(error)) continue;
      const wait = retries < MOST_RETRIES ? rules.secondsToWait(error, retries++) : undefined;
      if (wait === undefined || wait > LONGEST_WAIT_SECONDS) return rules.explain(error);
      await sleep(wait * 1000, undefined, { signal }).catch(() => signal.throwIfAborted());
    } finally {
      clearTimeout(timer);
    }
  }
}

export function timedOut(): ScenewrightError {
  const message = `the model did not answer in ${timeoutSeconds()} s.`;
  const hint = "Try again, or raise SCENEWRIGHT_MODEL_TIMEOUT.";
  return new ScenewrightError([{ code: "model-timeout", path: "", message, hint }]);
}

/** The seconds that a reply's headers ask for, or else a wait that doubles. */
export function backOff(headers: Headers | undefined, retries: number): number {
  const [milliseconds, after] = ["retry-after-ms", "retry-after"].map((header) => headers?.get(header) || undefined);
  const stated = [Number(milliseconds) / 1000, Number(after), (Date.parse(after ?? "") - Date.now()) / 1000].find(
    Number.isFinite,
  );
  return Math.max(0, stated ?? 0.5 * 2 ** retries);
}
