import { EventEmitter, once } from "node:events";
import { fail, messageOf } from "../../../core/errors/problem.ts";
import type { JsonObject } from "../../../core/json.ts";
import { digest } from "../../../platform/files/digest.ts";
import { explainError } from "../../../platform/files/file-errors.ts";
import { cancelledError, failureOf, hasEnded, interruptedError, type JobRegistry } from "../../../platform/jobs/job.ts";
import { newId } from "../../../platform/net/secrets.ts";
import type { Task } from "../../../platform/process/task.ts";
import { asTenant, type Tenant } from "../../../platform/process/tenant.ts";
import { farmSettings } from "../../../render/farm/settings.ts";
import { parseArguments } from "../../../tools/framework/invoke.ts";
import type { BaseTool, ToolContext } from "../../../tools/framework/tool.ts";
import { toolsFor } from "../../../tools/index.ts";
import { downloadPath, type JobQueueName, type ServiceJob, type StoredJob } from "../store/jobs.ts";
import { recordUsage } from "../store/ledger.ts";
import type { Service } from "./service.ts";
import { hideTenantRoot } from "./tenants.ts";

/** A job that was running at this many crashes may be their cause, so it is not tried again. */
const MAX_ATTEMPTS = 4;
const PROGRESS_INTERVAL_MS = 250;
const RETRY_DELAY_MS = 1000;
/**
 * A finite timeout makes tools keep their results as short as for a chat. A batch's other rows are listed as children.
 */
const CALL_TIMEOUT_SECONDS = 20;

interface RunningJob {
  job: StoredJob;
  queue: JobQueueName;
  stop: AbortController;
  ended: Promise<void>;
}

/** Runs the stored jobs, a few at a time. Tenants take turns, so a long queue of one does not hold up the others. */
export class Scheduler {
  private readonly running = new Map<string, RunningJob>();
  /** For each tenant's id, `startedCount` when its latest job started. The lowest goes next. */
  private readonly lastTurns = new Map<string, number>();
  private readonly endings = new EventEmitter().setMaxListeners(0);
  private readonly capacity: Record<JobQueueName, number>;
  private startedCount = 0;
  private closing = false;

  constructor(private readonly service: Service) {
    const { renders = farmSettings() ? 32 : 2, otherJobs } = service.settings;
    this.capacity = { render: renders, other: otherJobs };
  }

  /** Requeues or fails the jobs that the last server left running, and starts the queue. */
  start(): void {
    for (const job of this.service.jobs.listRunning()) this.interrupt(job, job.record.attempts < MAX_ATTEMPTS);
    this.startQueuedJobs();
  }

  /** Running jobs go back into the queue, for the next server. */
  async close(): Promise<void> {
    this.closing = true;
    const all = [...this.running.values()];
    for (const { stop } of all) stop.abort(interruptedError());
    await Promise.all(all.map(({ ended }) => ended));
  }

  submit(
    tenant: Tenant,
    tool: BaseTool,
    given: unknown,
    { idempotency, trace }: { idempotency?: string; trace?: string },
  ): ServiceJob {
    const { jobs, settings } = this.service;
    const input = parseArguments(tool, given);
    const request = digest([tool.name, input]);
    const earlier = idempotency === undefined ? undefined : jobs.findByIdempotencyKey(tenant.id, idempotency);
    if (earlier && earlier.request !== request)
      fail(
        "idempotency-conflict",
        "Idempotency-Key",
        `it was used for another request, ${earlier.record.job}.`,
        "Send a new key with each new request.",
      );
    if (earlier) return this.read(tenant, earlier.record.job);
    if (jobs.countUnfinished(tenant.id) >= settings.queuedJobs)
      fail(
        "queue-full",
        "",
        `this workspace has ${settings.queuedJobs} unfinished jobs, which is the limit.`,
        "Wait for some to end, or send the rows as one batch.",
      );

    const job = newId("job");
    const video = typeof input.video === "string" ? input.video : undefined;
    const record: ServiceJob = {
      job,
      tool: tool.name,
      video,
      trace,
      status: "queued",
      progress: 0,
      message: "Queued",
      attempts: 0,
      started: new Date().toISOString(),
    };
    jobs.insert(
      { workspace: tenant.id, record, input: { ...tool.http?.defaultOutput?.(`~/jobs/${job}/`), ...input }, request },
      tool.runsAsJob ? "render" : "other",
      idempotency,
    );
    setImmediate(() => this.startQueuedJobs());
    return record;
  }

  /** A running job is read from memory, because its progress is not stored. */
  read({ id: workspace }: Tenant, id: string): ServiceJob {
    const own = this.running.get(id)?.job;
    return own?.workspace === workspace ? { ...own.record } : this.service.jobs.read(workspace, id).record;
  }

  list(tenant: Tenant, page: { limit: number; before?: string; status?: string }): ServiceJob[] {
    return this.service.jobs.list(tenant.id, page).map((job) => this.running.get(job.job)?.job.record ?? job);
  }

  async follow(tenant: Tenant, id: string, seconds: number, task: Task): Promise<ServiceJob> {
    for (const deadline = Date.now() + seconds * 1000; ; ) {
      const job = this.read(tenant, id);
      if (hasEnded(job) || Date.now() >= deadline || task.signal.aborted || this.closing) return job;
      task.progress({ fraction: job.progress, message: job.message });
      await once(this.endings, job.job, { signal: AbortSignal.timeout(PROGRESS_INTERVAL_MS) }).catch(() => undefined);
    }
  }

  cancel(tenant: Tenant, id: string): void {
    const job = this.service.jobs.read(tenant.id, id);
    if (this.closing) return;
    this.running.get(job.record.job)?.stop.abort(cancelledError());
    // The cancellation is stored before the job has stopped, so that a restart cannot bring the job back.
    if (!hasEnded(job.record))
      this.service.jobs.update(job, { status: "cancelled", message: "Cancelled", error: failureOf(cancelledError()) });
  }

  jobsOf(tenant: Tenant): JobRegistry {
    return {
      followJob: (id, seconds, task) => this.follow(tenant, id, seconds, task),
      cancelJob: (id) => this.cancel(tenant, id),
      latestJobs: (limit) => this.list(tenant, { limit }),
    };
  }

  /**
   * Requeues an interrupted job if its tool is idempotent, or else fails it. Rerunning revise_video would change the
   * video twice.
   */
  private interrupt(job: StoredJob, mayRetry: boolean): void {
    if (mayRetry && findTool(job.record.tool)?.annotations.idempotentHint)
      this.service.jobs.update(
        job,
        { status: "queued", progress: 0, message: "Queued again after a restart" },
        { reason: "restart" },
      );
    else this.service.jobs.update(job, { status: "failed", message: "Failed", error: failureOf(interruptedError()) });
  }

  private startQueuedJobs(): void {
    try {
      for (const queue of ["render", "other"] as const) {
        while (!this.closing && this.countRunning(queue) < this.capacity[queue]) {
          const turnOf = ({ workspace }: { workspace: string }): number => this.lastTurns.get(workspace) ?? 0;
          const [next] = this.service.jobs.listNextQueued(queue).sort((one, other) => turnOf(one) - turnOf(other));
          if (!next) break;
          this.startJob(this.service.jobs.read(next.workspace, next.id), queue);
        }
      }
    } catch (error) {
      this.retry(error, () => this.startQueuedJobs());
    }
  }

  private countRunning(queue: JobQueueName): number {
    return [...this.running.values()].filter((job) => job.queue === queue).length;
  }

  /** Logs a failed write, such as on a full disk, and tries `work` again shortly. */
  private retry(error: unknown, work: () => void): void {
    this.service.log({ level: "error", event: "store.error", message: messageOf(error) });
    setTimeout(work, RETRY_DELAY_MS).unref();
  }

  private startJob(job: StoredJob, queue: JobQueueName): void {
    const { jobs } = this.service;
    const stop = new AbortController();
    const id = job.record.job;
    const tenant = this.service.openTenant(job.workspace);
    jobs.update(job, { status: "running", message: "Starting", attempts: job.record.attempts + 1 });
    this.lastTurns.set(job.workspace, ++this.startedCount);
    const finish = (store: () => void): void => {
      try {
        store();
        this.running.delete(id);
        this.endings.emit(id);
        asTenant(undefined, () => this.startQueuedJobs());
      } catch (error) {
        this.retry(error, () => finish(store));
      }
    };
    const ended = this.run(job, tenant, stop.signal).then(
      (result) => finish(() => this.storeResult(job, result)),
      (thrown) => finish(() => this.storeFailure(job, tenant, stop.signal.aborted ? stop.signal.reason : thrown)),
    );
    this.running.set(id, { job, queue, stop, ended });
  }

  private storeResult(job: StoredJob, result: JsonObject): void {
    const { jobs } = this.service;
    for (const message of Array.isArray(result.notices) ? result.notices : [])
      jobs.log(job, { level: "warn", event: "notice", message });
    const output = typeof result.output === "string" ? result.output : undefined;
    const download = downloadPath(output);
    jobs.update(job, { status: "completed", progress: 1, message: "Done", result, output, download });
  }

  private storeFailure(job: StoredJob, tenant: Tenant, thrown: unknown): void {
    const error = hideTenantRoot(tenant, failureOf(explainError(thrown)));
    if (error.code === "job-interrupted") this.interrupt(job, true);
    else this.service.jobs.update(job, { status: "failed", message: "Failed", error });
  }

  private async run(job: StoredJob, tenant: Tenant, signal: AbortSignal): Promise<JsonObject> {
    const { db, settings, jobs } = this.service;
    const { job: id, tool: name } = job.record;
    const tool = findTool(name) ?? fail("unknown-tool", "", `this release has no tool "${name}".`, "Upgrade.");
    const context: ToolContext = {
      signal,
      timeoutSeconds: CALL_TIMEOUT_SECONDS,
      progress({ fraction, message }) {
        const progress = Math.max(job.record.progress, Math.round(fraction * 1000) / 1000);
        // The log gets an entry at each quarter.
        if (Math.floor(4 * progress) > Math.floor(4 * job.record.progress))
          jobs.log(job, { event: "progress", progress, message });
        job.record = { ...job.record, progress, message };
      },
      onRow: (outcome) => jobs.saveChild(id, hideTenantRoot(tenant, outcome)),
    };
    const meter: Tenant["meter"] = (usage, ownKey) => recordUsage(db, settings, tenant.id, id, usage, ownKey);
    return hideTenantRoot(
      tenant,
      await asTenant({ ...tenant, meter }, () => tool.run(parseArguments(tool, job.input), context)),
    );
  }
}

/** Finds a stored job's tool. The chat player's tools have no route, but reach the service over MCP. */
function findTool(name: string): BaseTool | undefined {
  return [...toolsFor("http"), ...toolsFor("chat-player")].find((tool) => tool.name === name);
}
