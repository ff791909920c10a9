import { EventEmitter, once } from "node:events";
import { farmSettings } from "../farm/settings.ts";
import { digest } from "../host/digest.ts";
import { explainError } from "../host/file-errors.ts";
import { newId } from "../host/secrets.ts";
import type { Task } from "../host/task.ts";
import { inWorkspace, type Workspace } from "../host/workspace.ts";
import { cancellation, failureOf, hasEnded, interruption, type JobBoard } from "../jobs/job.ts";
import type { JsonObject } from "../manifest/json.ts";
import { fail, messageOf } from "../manifest/problem.ts";
import { readArguments } from "../tools/invoke.ts";
import type { Callable, ToolContext } from "../tools/tool.ts";
import { defaultOutput, toolNamed } from "./offered.ts";
import type { Service } from "./service.ts";
import { downloadOf, type Lane, type ServiceJob, type StoredJob } from "./store/jobs.ts";
import { recordUsage } from "./store/ledger.ts";
import { presented } from "./workspaces.ts";

/** A job that has been running at this many deaths of the server may be their cause. */
const MOST_ATTEMPTS = 4;
const PROGRESS_MILLISECONDS = 250;
const RETRY_MILLISECONDS = 1000;
/** Answers are kept as short as a chat needs. A batch's rows are its children. */
const PATIENCE_SECONDS = 20;

interface Running {
  job: StoredJob;
  lane: Lane;
  stop: AbortController;
  ended: Promise<void>;
}

/** Runs the jobs in the records, a few at a time. Workspaces take turns. */
export class Scheduler {
  private readonly running = new Map<string, Running>();
  /** By workspace, the count of jobs begun when it last had one. */
  private readonly served = new Map<string, number>();
  private readonly endings = new EventEmitter().setMaxListeners(0);
  private readonly room: Record<Lane, number>;
  private begun = 0;
  private closing = false;

  constructor(private readonly service: Service) {
    const { renders = farmSettings() ? 32 : 2, otherJobs } = service.settings;
    this.room = { render: renders, other: otherJobs };
  }

  /** Takes up what the last server left. */
  start(): void {
    for (const job of this.service.jobs.leftRunning()) this.interrupt(job, job.record.attempts < MOST_ATTEMPTS);
    this.fill();
  }

  /** Running jobs go back into the queue, for the next server. */
  async close(): Promise<void> {
    this.closing = true;
    const all = [...this.running.values()];
    for (const { stop } of all) stop.abort(interruption());
    await Promise.all(all.map(({ ended }) => ended));
  }

  submit(
    workspace: Workspace,
    tool: Callable,
    given: unknown,
    { idempotency, trace }: { idempotency?: string; trace?: string },
  ): ServiceJob {
    const { jobs, settings } = this.service;
    const input = readArguments(tool, given);
    const request = digest([tool.name, input]);
    const earlier = idempotency === undefined ? undefined : jobs.withKey(workspace.id, idempotency);
    if (earlier && earlier.request !== request)
      fail(
        "idempotency-conflict",
        "Idempotency-Key",
        `it was used for another request, ${earlier.record.job}.`,
        "Send a new key with each new request.",
      );
    if (earlier) return this.read(workspace, earlier.record.job);
    if (jobs.unfinished(workspace.id) >= settings.queuedJobs)
      fail(
        "queue-full",
        "",
        `this workspace has ${settings.queuedJobs} unfinished jobs, which is the limit.`,
        "Wait for some to end, or send the rows as one batch.",
      );

    const [job, video] = [newId("job"), typeof input.video === "string" ? input.video : undefined];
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
      { workspace: workspace.id, record, input: { ...defaultOutput(tool, job), ...input }, request },
      tool.job ? "render" : "other",
      idempotency,
    );
    setImmediate(() => this.fill());
    return record;
  }

  /** Progress is kept in memory alone. */
  read({ id: workspace }: Workspace, id: string): ServiceJob {
    const own = this.running.get(id)?.job;
    return own?.workspace === workspace ? { ...own.record } : this.service.jobs.read(workspace, id).record;
  }

  list(workspace: Workspace, page: { limit: number; before?: string; status?: string }): ServiceJob[] {
    return this.service.jobs.list(workspace.id, page).map((job) => this.running.get(job.job)?.job.record ?? job);
  }

  async follow(workspace: Workspace, id: string, seconds: number, task: Task): Promise<ServiceJob> {
    for (const deadline = Date.now() + seconds * 1000; ; ) {
      const job = this.read(workspace, id);
      if (hasEnded(job) || Date.now() >= deadline || task.signal.aborted || this.closing) return job;
      task.progress({ fraction: job.progress, message: job.message });
      await once(this.endings, job.job, { signal: AbortSignal.timeout(PROGRESS_MILLISECONDS) }).catch(() => undefined);
    }
  }

  cancel(workspace: Workspace, id: string): void {
    const job = this.service.jobs.read(workspace.id, id);
    if (this.closing) return;
    this.running.get(job.record.job)?.stop.abort(cancellation());
    // It is stored at once, so that a restart cannot bring it back.
    if (!hasEnded(job.record))
      this.service.jobs.change(job, { status: "cancelled", message: "Cancelled", error: failureOf(cancellation()) });
  }

  boardOf(workspace: Workspace): JobBoard {
    return {
      followJob: (id, seconds, task) => this.follow(workspace, id, seconds, task),
      cancelJob: (id) => this.cancel(workspace, id),
      latestJobs: (limit) => this.list(workspace, { limit }),
    };
  }

  /** Only what is safe to do twice is done again. A second revision, say, would change the video a second time. */
  private interrupt(job: StoredJob, again: boolean): void {
    if (again && toolNamed(job.record.tool)?.annotations.idempotentHint)
      this.service.jobs.change(
        job,
        { status: "queued", progress: 0, message: "Queued again after a restart" },
        { reason: "restart" },
      );
    else this.service.jobs.change(job, { status: "failed", message: "Failed", error: failureOf(interruption()) });
  }

  private fill(): void {
    try {
      for (const lane of ["render", "other"] as const) {
        while (
          !this.closing &&
          [...this.running.values()].filter((one) => one.lane === lane).length < this.room[lane]
        ) {
          const turnOf = ({ workspace }: { workspace: string }): number => this.served.get(workspace) ?? 0;
          const [next] = this.service.jobs.waiting(lane).sort((one, other) => turnOf(one) - turnOf(other));
          if (!next) break;
          this.begin(this.service.jobs.read(next.workspace, next.id), lane);
        }
      }
    } catch (error) {
      this.retry(error, () => this.fill());
    }
  }

  /** For records that cannot be written just now, as on a full disk. */
  private retry(error: unknown, work: () => void): void {
    this.service.log({ level: "error", event: "store.error", message: messageOf(error) });
    setTimeout(work, RETRY_MILLISECONDS).unref();
  }

  private begin(job: StoredJob, lane: Lane): void {
    const { jobs } = this.service;
    const [stop, id] = [new AbortController(), job.record.job];
    const workspace = this.service.workspace(job.workspace);
    jobs.change(job, { status: "running", message: "Starting", attempts: job.record.attempts + 1 });
    this.served.set(job.workspace, ++this.begun);
    const finish = (store: () => void): void => {
      try {
        store();
        this.running.delete(id);
        this.endings.emit(id);
        inWorkspace(undefined, () => this.fill());
      } catch (error) {
        this.retry(error, () => finish(store));
      }
    };
    const ended = this.run(job, workspace, stop.signal).then(
      (result) =>
        finish(() => {
          for (const message of Array.isArray(result.notices) ? result.notices : [])
            jobs.log(job, { level: "warn", event: "notice", message });
          const output = typeof result.output === "string" ? result.output : undefined;
          jobs.change(job, {
            status: "completed",
            progress: 1,
            message: "Done",
            result,
            output,
            download: downloadOf(output),
          });
        }),
      (thrown) =>
        finish(() => {
          const error = presented(
            workspace,
            failureOf(explainError(stop.signal.aborted ? stop.signal.reason : thrown)),
          );
          if (error.code === "job-interrupted") this.interrupt(job, true);
          else jobs.change(job, { status: "failed", message: "Failed", error });
        }),
    );
    this.running.set(id, { job, lane, stop, ended });
  }

  private async run(job: StoredJob, workspace: Workspace, signal: AbortSignal): Promise<JsonObject> {
    const { db, settings, jobs } = this.service;
    const { job: id, tool: name } = job.record;
    const tool = toolNamed(name) ?? fail("unknown-tool", "", `this release has no tool "${name}".`, "Upgrade.");
    const context: ToolContext = {
      signal,
      patience: PATIENCE_SECONDS,
      progress({ fraction, message }) {
        const progress = Math.max(job.record.progress, Math.round(fraction * 1000) / 1000);
        if (Math.floor(4 * progress) > Math.floor(4 * job.record.progress))
          jobs.log(job, { event: "progress", progress, message });
        job.record = { ...job.record, progress, message };
      },
      onRow: (outcome) => jobs.saveChild(id, presented(workspace, outcome)),
    };
    const meter: Workspace["meter"] = (usage, ownKey) => recordUsage(db, settings, workspace.id, id, usage, ownKey);
    return presented(
      workspace,
      await inWorkspace({ ...workspace, meter }, () => tool.run(readArguments(tool, job.input), context)),
    );
  }
}
