import { randomBytes } from "node:crypto";
import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import { newId } from "../../../platform/net/secrets.ts";
import { type Database, jsonColumn } from "./database.ts";
import type { Vault } from "./vault.ts";

const MAX_WEBHOOKS = 20;

export const eventSchema = z.enum(["job.queued", "job.running", "job.completed", "job.failed", "job.cancelled"]);
export const webhookSchema = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(eventSchema),
  disabled: z.boolean(),
});

const attemptsSchema = z.array(
  z.object({ at: z.string(), status: z.number().optional(), error: z.string().optional() }),
);
export const deliverySchema = z.object({
  id: z.string().describe("Its webhook-id, the same in every attempt."),
  status: z.enum(["pending", "delivered", "failed"]),
  body: z.string(),
  attempts: attemptsSchema,
});

const webhookRow = webhookSchema.extend({
  events: jsonColumn(webhookSchema.shape.events),
  disabled: z.coerce.boolean(),
});
const deliveryRow = deliverySchema.extend({ attempts: jsonColumn(attemptsSchema) });
const dueRow = deliveryRow.extend({ webhook: z.string(), url: z.string(), sealed: z.string(), workspace: z.string() });

type Webhook = z.infer<typeof webhookSchema>;
export type DueDelivery = z.infer<typeof dueRow>;

export function listWebhooks(db: Database, workspace: string): Webhook[] {
  return db.all(webhookRow, "SELECT * FROM webhooks WHERE workspace = ? ORDER BY rowid", workspace);
}

export function addWebhook(
  db: Database,
  vault: Vault,
  workspace: string,
  { url, events }: Pick<Webhook, "url" | "events">,
): Webhook & { secret: string } {
  if (listWebhooks(db, workspace).length >= MAX_WEBHOOKS)
    fail("too-many", "", `a workspace has ${MAX_WEBHOOKS} webhooks at most.`, "Delete one.");
  const id = newId("webhook");
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  db.run(
    "INSERT INTO webhooks VALUES (?, ?, ?, ?, ?, NULL)",
    id,
    workspace,
    url,
    JSON.stringify(events),
    vault.encrypt(secret, workspace),
  );
  return { id, url, events, disabled: false, secret };
}

function assertOwnWebhook(db: Database, workspace: string, id: string): void {
  if (!listWebhooks(db, workspace).some((webhook) => webhook.id === id))
    fail("not-found", "id", `there is no webhook "${id}".`, "GET /v1/webhooks lists them.");
}

export function removeWebhook(db: Database, workspace: string, id: string): void {
  assertOwnWebhook(db, workspace, id);
  db.transaction(() => {
    db.run("DELETE FROM deliveries WHERE webhook = ?", id);
    db.run("DELETE FROM webhooks WHERE id = ?", id);
  });
}

/** Latest first. */
export function listDeliveries(
  db: Database,
  workspace: string,
  id: string,
  { limit, before = "" }: { limit: number; before?: string },
): z.infer<typeof deliverySchema>[] {
  assertOwnWebhook(db, workspace, id);
  const sql =
    "SELECT * FROM deliveries WHERE webhook = ? AND rowid < coalesce((SELECT rowid FROM deliveries WHERE id = ?), 9e18) ORDER BY rowid DESC LIMIT ?";
  return db.all(deliveryRow, sql, id, before, limit);
}

/**
 * Queues an event for each webhook that wants it. Call it in the transaction that makes the change, so that neither is
 * stored without the other.
 */
export function queueDeliveries(
  db: Database,
  workspace: string,
  type: z.infer<typeof eventSchema>,
  data: unknown,
): void {
  const body = JSON.stringify({ type, timestamp: new Date().toISOString(), data });
  for (const { id } of listWebhooks(db, workspace).filter(({ events, disabled }) => !disabled && events.includes(type)))
    db.run("INSERT INTO deliveries VALUES (?, ?, ?, 'pending', ?, '[]')", newId("message"), id, body, Date.now());
}

/** The oldest due delivery of each webhook. */
export function dueDeliveries(db: Database): DueDelivery[] {
  const sql = `SELECT deliveries.*, url, sealed, workspace FROM deliveries JOIN webhooks ON webhooks.id = webhook
    WHERE deliveries.rowid IN (SELECT min(rowid) FROM deliveries WHERE status = 'pending' AND due <= ? GROUP BY webhook)`;
  return db.all(dueRow, sql, Date.now());
}

/**
 * Records an attempt and schedules the next. `retrySeconds` holds the wait after each failure. A 410 disables the
 * webhook.
 */
export function recordAttempt(
  db: Database,
  { id, webhook, attempts }: DueDelivery,
  attempt: DueDelivery["attempts"][number],
  retrySeconds: number[],
): void {
  const { status: httpStatus = 0 } = attempt;
  const wait = retrySeconds[attempts.length];
  const status = httpStatus >= 200 && httpStatus < 300 ? "delivered" : wait === undefined ? "failed" : "pending";
  const due = Math.round(Date.now() + 1000 * (wait ?? 0) * (1 + Math.random() / 10));
  db.transaction(() => {
    db.run(
      "UPDATE deliveries SET status = ?, due = ?, attempts = ? WHERE id = ?",
      status,
      due,
      JSON.stringify([...attempts, attempt]),
      id,
    );
    if (httpStatus !== 410) return;
    db.run("UPDATE webhooks SET disabled = ? WHERE id = ?", Date.now(), webhook);
    db.run("UPDATE deliveries SET status = 'failed' WHERE webhook = ? AND status = 'pending'", webhook);
  });
}
