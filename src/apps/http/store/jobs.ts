import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { hasEnded, jobSchema } from "../../../platform/jobs/job.ts";
import type { Log } from "../../../platform/process/log.ts";
import { type RowOutcome, rowOutcomeSchema } from "../../../project/batch/outcome.ts";
import { type Database, jsonColumn } from "./database.ts";
import { queueDeliveries } from "./webhooks.ts";

export const serviceJobSchema = jobSchema.extend({
  started: z.string().describe("When it was accepted."),
  ended: z.string().optional(),
  trace: z.string().optional().describe("The caller's trace id."),
  attempts: z.number().describe("How often it has begun to run. It is above 1 only after a restart."),
  output: z.string().optional(),
  download: z.string().optional().describe("The route of its output."),
});
export const childSchema = rowOutcomeSchema.extend({
  status: z
    .enum(["queued", "completed", "skipped", "valid", "failed", "cancelled"])
    .describe("skipped was finished before, and valid is from a dry run."),
  download: z.string().optional(),
});
export const logEntrySchema = z.looseObject({
  at: z.string(),
  level: z.enum(["info", "warn", "error"]),
  event: z.string(),
});

const storedSchema = z.object({
  workspace: z.string(),
  record: jsonColumn(serviceJobSchema),
  input: jsonColumn(z.record(z.string(), z.unknown())),
  request: z.string(),
});

export type ServiceJob = z.infer<typeof serviceJobSchema>;
export type StoredJob = z.infer<typeof storedSchema>;
/** Renders wait in their own queue, so that they do not hold up quicker jobs. The SQL column is `lane`. */
export type JobQueueName = "render" | "other";

/** The URL path that downloads a result's file: `~/jobs/a.mp4` gives `/v1/files/jobs/a.mp4`. */
export function downloadPath(output: unknown): string | undefined {
  return typeof output === "string"
    ? `/v1/files/${output.split(/[\\/]/).slice(1).map(encodeURIComponent).join("/")}`
    : undefined;
}

/** Stores jobs with their batch rows and logs. Every read for a caller is limited to that caller's workspace. */
export class JobRecords {
  constructor(
    private readonly db: Database,
    private readonly serverLog: Log,
  ) {}

  insert(job: StoredJob, queue: JobQueueName, idempotency: string | undefined): void {
    const { workspace, record, input, request } = job;
    this.db.durableTransaction(() => {
      const sql = "INSERT INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?)";
      this.db.run(
        sql,
        record.job,
        workspace,
        queue,
        record.status,
        JSON.stringify(record),
        JSON.stringify(input),
        idempotency ?? null,
        request,
      );
      this.recordEvent(job);
    });
  }

  /** Stores a job's new state, logs it and queues its webhooks. A job that has ended never changes. */
  update(job: StoredJob, change: Partial<ServiceJob> & Pick<ServiceJob, "status">, details: JsonObject = {}): void {
    const record = { ...job.record, ...change, ended: hasEnded(change) ? new Date().toISOString() : undefined };
    this.db.transaction(() => {
      const sql = "UPDATE jobs SET status = ?, record = ? WHERE id = ? AND status IN ('queued', 'running')";
      if (this.db.run(sql, record.status, JSON.stringify(record), record.job) > 0)
        this.recordEvent({ ...job, record }, details);
    });
    job.record = record;
  }

  log({ workspace, record: { job, trace } }: StoredJob, { level = "info", ...entry }: Parameters<Log>[0]): void {
    this.db.run(
      "INSERT INTO logs VALUES (?, ?)",
      job,
      JSON.stringify({ at: new Date().toISOString(), level, ...entry, trace }),
    );
    this.serverLog({ level, ...entry, job, workspace, trace });
  }

  read(workspace: string, id: string): StoredJob {
    return (
      this.db.get(storedSchema, "SELECT * FROM jobs WHERE id = ? AND workspace = ?", id.trim(), workspace) ??
      fail(
        "job-not-found",
        "job",
        `there is no job "${id}".`,
        "get_job with no arguments, or GET /v1/jobs, lists the latest.",
      )
    );
  }

  findByIdempotencyKey(workspace: string, idempotency: string): StoredJob | undefined {
    return this.db.get(
      storedSchema,
      "SELECT * FROM jobs WHERE workspace = ? AND idempotency = ?",
      workspace,
      idempotency,
    );
  }

  /** Latest first. */
  list(
    workspace: string,
    { limit, before = "", status }: { limit: number; before?: string; status?: string },
  ): ServiceJob[] {
    const sql = `SELECT record FROM jobs WHERE workspace = ? AND coalesce(?, status) = status
      AND rowid < coalesce((SELECT rowid FROM jobs WHERE id = ? AND workspace = ?), 9e18) ORDER BY rowid DESC LIMIT ?`;
    return this.db
      .all(storedSchema.pick({ record: true }), sql, workspace, status ?? null, before, workspace, limit)
      .map(({ record }) => record);
  }

  countUnfinished(workspace: string): number {
    const sql =
      "SELECT count(*) AS count FROM jobs WHERE status IN ('queued', 'running') AND lane IN ('render', 'other') AND workspace = ?";
    return this.db.get(z.object({ count: z.number() }), sql, workspace)?.count ?? 0;
  }

  listRunning(): StoredJob[] {
    return this.db.all(storedSchema, "SELECT * FROM jobs WHERE status = 'running'");
  }

  /** The oldest queued job of each workspace, oldest first. */
  listNextQueued(queue: JobQueueName): { id: string; workspace: string }[] {
    const sql =
      "SELECT id, workspace, min(rowid) AS first FROM jobs WHERE status = 'queued' AND lane = ? GROUP BY workspace ORDER BY first";
    return this.db.all(z.object({ id: z.string(), workspace: z.string() }), sql, queue);
  }

  logs(workspace: string, id: string): z.infer<typeof logEntrySchema>[] {
    const { job } = this.read(workspace, id).record;
    return this.db
      .all(
        z.object({ record: jsonColumn(logEntrySchema) }),
        "SELECT record FROM logs WHERE job = ? ORDER BY rowid",
        job,
      )
      .map(({ record }) => record);
  }

  saveChild(job: string, outcome: RowOutcome): void {
    this.db.run("INSERT OR REPLACE INTO children VALUES (?, ?, ?)", job, outcome.index, JSON.stringify(outcome));
  }

  children(
    workspace: string,
    id: string,
    { after, limit }: { after: number; limit: number },
  ): z.infer<typeof childSchema>[] {
    const { record: parent, input } = this.read(workspace, id);
    const unrendered = input.dryRun ? "valid" : hasEnded(parent) ? "cancelled" : "queued";
    const sql = "SELECT record FROM children WHERE job = ? AND position > ? ORDER BY position LIMIT ?";
    return this.db
      .all(z.object({ record: jsonColumn(rowOutcomeSchema) }), sql, parent.job, after, limit)
      .map(({ record }) => ({
        ...record,
        status: record.status === "valid" ? unrendered : record.status,
        download: /completed|skipped/.test(record.status) ? downloadPath(record.output) : undefined,
      }));
  }

  private recordEvent(job: StoredJob, details: JsonObject = {}): void {
    const { result: _result, error, ...summary } = job.record;
    const event = `job.${summary.status}` as const;
    const failure = error && { code: error.code, message: error.message };
    this.log(job, {
      level: summary.status === "failed" ? "error" : "info",
      event,
      tool: summary.tool,
      ...details,
      ...failure,
    });
    queueDeliveries(this.db, job.workspace, event, { ...summary, error: failure });
  }
}
