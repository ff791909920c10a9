import { isIP } from "node:net";
import { fail } from "../../core/errors/problem.ts";
import type { Service } from "./service/service.ts";
import { hasKeys, workspaceOfKey } from "./store/api-keys.ts";

/** The workspace of a server that has no keys. */
const OPEN_WORKSPACE = "local";

export function isLoopback(host: string): boolean {
  return /^(localhost|\[?::1\]?)$/i.test(host) || (isIP(host) === 4 && host.startsWith("127."));
}

/** Returns the id of the workspace that a request may use, or fails. */
export function authenticate({ db }: Service, { headers }: Request): string {
  const [host = "", origin, authorization] = ["host", "origin", "authorization"].map(
    (name) => headers.get(name) ?? undefined,
  );
  const open = !hasKeys(db);
  // Without this check a web page could call a server that has no keys, directly or by DNS rebinding.
  if (
    (origin !== undefined && origin.replace(/^https?:\/\//, "") !== host) ||
    (open && !isLoopback(host.replace(/:\d+$/, "")))
  )
    fail(
      "forbidden",
      "",
      "this request came from another site, or by another name.",
      "Call it from your own server, with an API key.",
    );
  if (open) return OPEN_WORKSPACE;
  const [, key = ""] = /^Bearer +(\S+)$/i.exec(authorization ?? "") ?? [];
  return (
    workspaceOfKey(db, key) ??
    fail(
      "unauthorised",
      "Authorization",
      key ? "this key is unknown or revoked." : "there is no key.",
      "Send `Authorization: Bearer KEY`. `scenewright keys create NAME` makes one.",
    )
  );
}

/**
 * A token bucket for each caller, which holds a minute's worth of requests and refills evenly. The function takes one
 * token, and returns 0 or else the seconds to wait.
 */
export function createRateLimiter(perMinute: number): (caller: string, now: number) => number {
  const buckets = new Map<string, { left: number; at: number }>();
  return (caller, now) => {
    const { left: earlier = perMinute, at = now } = buckets.get(caller) ?? {};
    const left = Math.min(perMinute, earlier + ((now - at) * perMinute) / 60_000);
    buckets.set(caller, { left: left >= 1 ? left - 1 : left, at: now });
    return left >= 1 ? 0 : ((1 - left) * 60) / perMinute;
  };
}

/** The request's trace id, from W3C's `traceparent` or else from `X-Trace-Id`. */
export function traceOf({ headers }: Request): string | undefined {
  return (
    /^\w\w-([\da-f]{32})-/.exec(headers.get("traceparent") ?? "")?.[1] ??
    headers.get("x-trace-id")?.slice(0, 200) ??
    undefined
  );
}
