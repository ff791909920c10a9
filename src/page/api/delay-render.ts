import { messageOf } from "../../core/errors/problem.ts";

export interface DelayOptions {
  timeoutInMilliseconds?: number;
  /** How many times to mount the scene afresh when the wait times out. */
  retries?: number;
}

interface PendingWait {
  label: string;
  timeoutMs: number;
  retries: number;
  timer: ReturnType<typeof setTimeout>;
  /** The `Mount` that called `delayRender`. Absent if the call came from the top level of a scene's file. */
  owner: unknown;
  stack?: string;
}

/**
 * How the waits ended: all were released, an uncaught error interrupted them, one timed out, or the scene called
 * `cancelRender`.
 */
export type WaitOutcome =
  | { kind: "ready" | "interrupted" }
  | { kind: "timeout"; wait: Omit<PendingWait, "timer"> }
  | { kind: "cancelled"; error: Error; owner: unknown };

const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_TIMEOUT_MS = 300_000;

const waits = new Map<number, PendingWait>();
let nextHandle = 1;
let owner: unknown;
let failure: WaitOutcome | undefined;
let wake: (() => void) | undefined;

/**
 * Holds the frame until `continueRender` is called with the returned handle.
 * The wait times out after 30 s, or after `timeoutInMilliseconds` (5 minutes at most).
 *
 * @example
 * import { useEffect, useState } from "react";
 *
 * const [handle] = useState(() => delayRender("Loading the poem"));
 * const [poem, setPoem] = useState("");
 * useEffect(() => {
 *   fetch(staticFile("poem.txt")).then(async (response) => {
 *     setPoem(await response.text());
 *     continueRender(handle);
 *   });
 * }, [handle]);
 */
export function delayRender(label = "unlabelled", options: DelayOptions = {}): number {
  const handle = nextHandle++;
  const timeoutMs = Math.min(options.timeoutInMilliseconds ?? DEFAULT_TIMEOUT_MS, MAX_TIMEOUT_MS);
  const wait = { label, timeoutMs, retries: options.retries ?? 0, owner, stack: new Error().stack };
  const timer = setTimeout(() => {
    waits.delete(handle);
    failure ??= { kind: "timeout", wait };
    wake?.();
  }, timeoutMs);
  waits.set(handle, { ...wait, timer });
  return handle;
}

/**
 * Releases a frame that `delayRender` holds.
 *
 * @example
 * const handle = delayRender("Loading a font");
 * document.fonts.load("1em Fraunces").then(() => continueRender(handle));
 */
export function continueRender(handle: number): void {
  if (typeof handle !== "number") throw new Error("continueRender: pass the handle that delayRender returned.");
  clearTimeout(waits.get(handle)?.timer);
  waits.delete(handle);
  wake?.();
}

/**
 * Fails the render with an error, for example when something that `delayRender` waits for cannot be loaded.
 *
 * @example
 * const handle = delayRender("Loading the data");
 * fetch(staticFile("data.json")).then(() => continueRender(handle), cancelRender);
 */
export function cancelRender(reason: unknown): never {
  const error = reason instanceof Error ? reason : new Error(messageOf(reason));
  failure ??= { kind: "cancelled", error, owner };
  wake?.();
  throw error;
}

/** Stops waiting for the pending handles, because an uncaught error means that they may never be released. */
export function interruptWaits(): void {
  failure ??= { kind: "interrupted" };
  wake?.();
}

/** Sets the mount that later calls of `delayRender` and `cancelRender` belong to. */
export function setWaitOwner(next: unknown): void {
  owner = next;
}

/** Drops the waits of a mount that is going away. */
export function abandonWaits(mount: unknown): void {
  for (const [handle, wait] of waits) if (wait.owner === mount) continueRender(handle);
}

export function isWaiting(): boolean {
  return waits.size > 0 || failure !== undefined;
}

export async function awaitPendingWaits(): Promise<WaitOutcome> {
  while (waits.size > 0 && !failure) {
    await new Promise<void>((resolve) => {
      wake = resolve;
    });
  }
  const outcome = failure ?? { kind: "ready" };
  failure = undefined;
  return outcome;
}
