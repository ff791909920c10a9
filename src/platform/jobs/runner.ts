import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { JsonObject } from "../../core/json.ts";
import { explainError } from "../files/file-errors.ts";
import { onShutdown } from "../process/shutdown.ts";
import type { Task } from "../process/task.ts";
import { cancelledError, failureOf, interruptedError, type Job } from "./job.ts";
import { readJob, requestCancel, saveJob } from "./store.ts";

export { latestJobs } from "./store.ts";

const HEARTBEAT_MS = 500;
const POLL_MS = 100;

interface LocalJob {
  job: Job;
  stop: AbortController;
  ended: Promise<void>;
}

const running = new Map<string, LocalJob>();

/** Starts work in this process and records it, so that any process can follow or stop it. Returns its id. */
export function startJob(about: Pick<Job, "tool" | "video">, work: (task: Task) => Promise<JsonObject>): string {
  const id = `job-${randomBytes(5).toString("hex")}`;
  const job: Job = {
    job: id,
    ...about,
    status: "running",
    progress: 0,
    message: "Starting",
    started: new Date().toISOString(),
  };
  const stop = new AbortController();
  saveJob(job);
  const record = (): boolean => {
    try {
      if (saveJob(job)) stop.abort(cancelledError());
      return true;
    } catch {
      // A full or busy disk must not end the work. This process still answers for the job from memory.
      return false;
    }
  };
  const heartbeat = setInterval(record, HEARTBEAT_MS);
  const progress: Task["progress"] = ({ fraction, message }) => {
    Object.assign(job, { progress: Math.max(job.progress, Math.round(fraction * 1000) / 1000), message });
  };

  const ended = work({ signal: stop.signal, progress })
    .then(
      (result) => Object.assign(job, { status: "completed", progress: 1, message: "Done", result }),
      (thrown) => {
        const error = explainError(stop.signal.aborted ? stop.signal.reason : thrown);
        Object.assign(job, { status: error.code === "cancelled" ? "cancelled" : "failed", error: failureOf(error) });
      },
    )
    .then(() => {
      clearInterval(heartbeat);
      if (record()) running.delete(id);
    });
  running.set(id, { job, stop, ended });
  return id;
}

export async function followJob(id: string, seconds: number, task: Task): Promise<Job> {
  const deadline = Date.now() + seconds * 1000;
  const own = running.get(id);
  const ended = new AbortController();
  void own?.ended.then(() => ended.abort());
  for (;;) {
    const job = own?.job ?? readJob(id);
    if (job.status !== "running" || Date.now() >= deadline || task.signal.aborted) return { ...job };
    task.progress({ fraction: job.progress, message: job.message });
    await sleep(POLL_MS, undefined, { signal: ended.signal }).catch(() => undefined);
  }
}

export function cancelJob(id: string): void {
  const own = running.get(id);
  if (own) own.stop.abort(cancelledError());
  else if (readJob(id).status === "running") requestCancel(id);
}

/** Ends this process's jobs as failed, so that none is left looking alive. */
async function stopJobs(): Promise<void> {
  const jobs = [...running.values()];
  for (const { stop } of jobs) stop.abort(interruptedError());
  await Promise.all(jobs.map(({ ended }) => ended));
}

onShutdown(stopJobs);
