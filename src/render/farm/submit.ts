import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { FlowProducer, Queue } from "bullmq";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { cutSegments } from "../../core/timeline/segments.ts";
import { digest } from "../../platform/files/digest.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import { stageOutput } from "../../platform/files/staged-output.ts";
import { cancelledError } from "../../platform/jobs/job.ts";
import { isServer } from "../../platform/process/shutdown.ts";
import type { Task } from "../../platform/process/task.ts";
import { currentTenant, meter } from "../../platform/process/tenant.ts";
import type { RenderInput } from "../render-input.ts";
import type { RenderOptions, RenderReport } from "../video/render-video.ts";
import { Bucket, s3Client } from "./bucket.ts";
import {
  connectRedis,
  type FarmPayload,
  type JoinResult,
  queueName,
  RETENTION_SECONDS,
  redisHost,
  stopKey,
} from "./queue.ts";
import { type FarmSettings, farmSettings } from "./settings.ts";
import { uploadVideo } from "./transfer.ts";

/** A flow is sent again when Redis has forgotten it, or the bucket has lost a part of it. */
const MAX_SUBMISSIONS = 5;
/** How long to wait for Redis to come back. A command-line run that has never reached it gives up sooner. */
const OUTAGE_TIMEOUT_SECONDS = 600;
const FIRST_CONTACT_TIMEOUT_SECONDS = 5;
const POLL_MS = { first: 40, max: 1000 };

/** The connections to Redis and S3, which all the renders in progress share. */
class FarmConnection {
  users = 0;
  readonly redis;
  readonly s3;
  readonly queue: Queue<FarmPayload, JoinResult>;
  readonly flows: FlowProducer;
  private timeoutSeconds = isServer() ? OUTAGE_TIMEOUT_SECONDS : FIRST_CONTACT_TIMEOUT_SECONDS;
  private lastError = "";

  constructor(readonly settings: FarmSettings) {
    const noteError = ({ message }: Error): void => {
      this.lastError = message || this.lastError;
    };
    this.redis = connectRedis(settings, noteError).once("ready", () => {
      this.timeoutSeconds = OUTAGE_TIMEOUT_SECONDS;
    });
    const options = { connection: this.redis, prefix: settings.prefix, skipVersionCheck: true };
    this.queue = new Queue<FarmPayload, JoinResult>(queueName(), options).on("error", noteError);
    this.flows = new FlowProducer(options).on("error", noteError);
    this.s3 = s3Client(settings);
  }

  /**
   * Waits for a Redis command, which is queued during an outage. Gives up if the task is cancelled or the outage is too
   * long.
   */
  async waitFor<T>(command: Promise<T>, task: Task): Promise<T> {
    const answer = command.then((value) => ({ value }));
    for (let seconds = 0; seconds < this.timeoutSeconds; seconds++) {
      const settled = new AbortController();
      const waited = sleep(1000, undefined, { signal: settled.signal }).catch(() => undefined);
      const result = await Promise.race([answer, waited]).finally(() => settled.abort());
      task.signal.throwIfAborted();
      if (result) return result.value;
      task.progress({ fraction: 0, message: "Waiting for Redis" });
    }
    const message = `Redis at ${redisHost(this.settings)} does not answer: ${this.lastError}.`;
    return fail(
      "queue-unreachable",
      "SCENEWRIGHT_REDIS_URL",
      message,
      "Start it, or unset this and the bucket to render here.",
    );
  }

  /** The number of workers, or undefined if this Redis user may not list clients. */
  workerCount(): Promise<number | undefined> {
    return this.queue.getWorkersCount().catch(() => undefined);
  }

  close(): void {
    for (const user of [this.queue, this.flows]) user.close().catch(() => undefined);
    this.redis.disconnect();
    this.s3.destroy();
  }
}

let sharedConnection: FarmConnection | undefined;

/** The same as `renderVideo`, done by workers: one job for each distinct segment, and one that joins them. */
export async function renderOnFarm(
  video: RenderInput,
  { output, ...given }: RenderOptions,
  task: Task,
): Promise<RenderReport> {
  const settings = farmSettings() ?? fail("bad-setting", "SCENEWRIGHT_REDIS_URL", "it is not set.", "Set it.");
  const { format, quality, capture, range, cache, sound, hardware } = given;
  const staged = await stageOutput(output);
  const folder = await scratchFolder();
  sharedConnection ??= new FarmConnection(settings);
  const connection = sharedConnection;
  connection.users++;
  try {
    const tenantId = currentTenant()?.id ?? "local";
    const bucket = new Bucket(connection.s3, settings, tenantId, task.signal);
    for (let count = 0; count < MAX_SUBMISSIONS; count++) {
      const flow = `flow-${randomBytes(10).toString("hex")}`;
      const videoHash = await uploadVideo(video, bucket, folder);
      const payload = {
        flow,
        tenantId,
        videoHash,
        options: { format, quality, capture, range, cache, sound, hardware },
      };
      const result = await runFlow(connection, payload, video, task);
      if (!result || !(await bucket.get(`outputs/${flow}`, staged.path))) continue;
      const { seconds, ...report } = result;
      task.signal.throwIfAborted();
      await staged.commit();
      meter({ renderSeconds: seconds });
      await bucket.remove(`outputs/${flow}`);
      return report;
    }
    return fail(
      "farm-failed",
      "",
      `the render was lost ${MAX_SUBMISSIONS} times.`,
      "Check that Redis evicts no keys, and the bucket's lifecycle rules.",
    );
  } finally {
    await Promise.all([removeScratch(folder), removeScratch(staged.path)]);
    if (--connection.users === 0) {
      sharedConnection = undefined;
      connection.close();
    }
  }
}

/** Queues a flow and polls until it ends. Returns undefined if the flow was lost. */
async function runFlow(
  connection: FarmConnection,
  payload: FarmPayload,
  video: RenderInput,
  task: Task,
): Promise<JoinResult | undefined> {
  const { flow } = payload;
  const segments = cutSegments(video, payload.options.range);
  const distinct = new Map(segments.map(({ shot, frames }, index) => [digest([shot, frames]), index]));
  const retention = { age: RETENTION_SECONDS };
  const opts = { attempts: 4, backoff: { type: "exponential", delay: 1000 }, removeOnFail: retention };
  const children = Array.from(distinct.values(), (index) => ({
    name: "segment",
    queueName: queueName(),
    data: { ...payload, index },
    opts: { ...opts, jobId: `${flow}-${index}`, removeOnComplete: true, failParentOnFailure: true },
  }));
  // With `lifo`, a join that is ready goes before the segments of later videos.
  const join = {
    name: "join",
    queueName: queueName(),
    data: payload,
    opts: { ...opts, jobId: flow, lifo: true, removeOnComplete: retention },
    children,
  };
  const stop = stopKey(connection.settings, flow);
  try {
    await connection.waitFor(connection.flows.add(join), task);
    for (let pause = POLL_MS.first; ; pause = Math.min(POLL_MS.max, pause * 1.15)) {
      await sleep(pause);
      const [stopped, job] = await connection.waitFor(
        Promise.all([connection.redis.get(stop), connection.queue.getJob(flow)]),
        task,
      );
      const failure = stopped ? new ScenewrightError(JSON.parse(stopped)) : undefined;
      if (failure?.code === "parcel-lost" || !job) return undefined;
      if (failure) throw failure;
      if (job.returnvalue) {
        await connection.waitFor(job.remove(), task).catch(() => undefined);
        return job.returnvalue;
      }
      if (job.finishedOn)
        fail(
          "farm-failed",
          "",
          `the workers could not finish it: ${job.failedReason}.`,
          "Read their logs. A segment may need more memory than they have.",
        );
      const { unprocessed = 0 } = await connection.waitFor(job.getDependenciesCount({ unprocessed: true }), task);
      const done = children.length - unprocessed;
      const message = unprocessed === 0 ? "Joining and checking" : `Segment ${done} of ${children.length}`;
      const idle =
        done === 0 && pause > 10 * POLL_MS.first && (await connection.waitFor(connection.workerCount(), task)) === 0;
      task.progress({
        fraction: (0.95 * done) / children.length,
        message: idle ? "Waiting for a worker of this release" : message,
      });
    }
  } catch (error) {
    const stopWritten = connection.redis
      .set(stop, JSON.stringify(cancelledError().problems), "EX", RETENTION_SECONDS, "NX")
      .catch(() => undefined);
    if (connection.redis.status === "ready") await stopWritten;
    throw error;
  }
}
