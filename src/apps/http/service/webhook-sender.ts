import { request as requestHttp } from "node:http";
import { request as requestHttps } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { Webhook } from "standardwebhooks";
import { messageOf } from "../../../core/errors/problem.ts";
import { publicLookup } from "../../../platform/net/public-fetch.ts";
import type { Log } from "../../../platform/process/log.ts";
import type { Database } from "../store/database.ts";
import type { Vault } from "../store/vault.ts";
import { type DueDelivery, dueDeliveries, recordAttempt } from "../store/webhooks.ts";
import type { ServiceSettings } from "./settings.ts";

const TIMEOUT_SECONDS = 15;
const POLL_INTERVAL_MS = 200;

function signatureHeaders(id: string, body: string, secret: string): Record<string, string> {
  const now = new Date();
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": new Webhook(secret).sign(id, now, body),
  };
}

/** Sends one delivery. The host is checked for a private address at every attempt, and a redirect is not followed. */
async function post(
  { id, url, body }: DueDelivery,
  secret: string,
  { allowPrivateAddresses }: ServiceSettings,
  signal: AbortSignal,
): Promise<number | undefined> {
  const target = new URL(url);
  const lookup = allowPrivateAddresses ? undefined : await publicLookup(target);
  const headers = {
    "content-type": "application/json",
    "user-agent": "scenewright",
    ...signatureHeaders(id, body, secret),
  };
  return new Promise((resolve, reject) => {
    const request = (target.protocol === "https:" ? requestHttps : requestHttp)(target, {
      method: "POST",
      headers,
      lookup,
      signal,
      agent: false,
    });
    const timer = setTimeout(
      () => request.destroy(new Error(`no answer in ${TIMEOUT_SECONDS} s`)),
      TIMEOUT_SECONDS * 1000,
    );
    request.on("response", (response) => resolve(response.destroy().statusCode));
    request
      .on("error", reject)
      .on("close", () => clearTimeout(timer))
      .end(body);
  });
}

/** Sends due deliveries until `signal` aborts. Each webhook gets one at a time, so a slow receiver delays no other. */
export async function sendWebhooks(
  db: Database,
  vault: Vault,
  settings: ServiceSettings,
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  const busy = new Set<string>();
  const report = (error: unknown): void => log({ level: "error", event: "webhook.error", message: messageOf(error) });
  const attempt = async (due: DueDelivery): Promise<void> => {
    const at = new Date().toISOString();
    const outcome = await post(due, vault.decrypt(due.sealed, due.workspace), settings, signal).then(
      (status) => ({ status }),
      (error) => ({ error: messageOf(error) || "it does not answer" }),
    );
    if (signal.aborted) return;
    recordAttempt(db, due, { at, ...outcome }, settings.webhookRetrySeconds);
    log({ event: "webhook.attempt", workspace: due.workspace, webhook: due.webhook, id: due.id, ...outcome });
    busy.delete(due.webhook);
    dispatch();
  };
  const dispatch = (): void => {
    for (const due of dueDeliveries(db).filter(({ webhook }) => !busy.has(webhook))) {
      busy.add(due.webhook);
      attempt(due).catch((error) => {
        report(error);
        setTimeout(() => busy.delete(due.webhook), TIMEOUT_SECONDS * 1000).unref();
      });
    }
  };
  while (!signal.aborted) {
    await Promise.resolve().then(dispatch).catch(report);
    await sleep(POLL_INTERVAL_MS);
  }
}
