import { once } from "node:events";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import { errorKind } from "../../core/errors/codes.ts";
import { fail } from "../../core/errors/problem.ts";
import { pruneCache } from "../../platform/cache/prune.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { cancelledError } from "../../platform/jobs/job.ts";
import type { Log } from "../../platform/process/log.ts";
import { markAsServer } from "../../platform/process/shutdown.ts";
import { asTenant } from "../../platform/process/tenant.ts";
import { renderConcurrency } from "../concurrency.ts";
import { Bucket, s3Client } from "./bucket.ts";
import { runJoinJob, runSegmentJob, toolchainFingerprint } from "./jobs.ts";
import { connectRedis, type FarmPayload, queueName, RETENTION_SECONDS, redisHost, stopKey } from "./queue.ts";
import { farmSettings } from "./settings.ts";

/** On a worker, these mean that its cache was pruned during the job. Another try fetches the file again. */
const EVICTED_FILE_CODES = ["not-found", "asset-missing"];
const STOP_POLL_MS = 1000;
const PRUNE_INTERVAL_MS = 60_000;
const CONNECT_TIMEOUT_MS = 30_000;

/** Takes jobs until `close`, which waits for those that are under way. */
export async function startWorker(
  concurrency: number | undefined,
  log: Log,
): Promise<{ queue: string; concurrency: number; close: () => Promise<void> }> {
  const settings =
    farmSettings() ??
    fail(
      "bad-setting",
      "SCENEWRIGHT_REDIS_URL",
      "a worker needs Redis and a bucket.",
      "Set this and SCENEWRIGHT_S3_BUCKET.",
    );
  markAsServer();
  const backgroundTask = { signal: new AbortController().signal, progress: () => undefined };
  const s3 = s3Client(settings);
  await new Bucket(s3, settings, "", backgroundTask.signal).check();
  let lastError = "";
  const onError = ({ message }: Error): void => {
    if (message && message !== lastError) log({ level: "warn", event: "redis.error", message });
    lastError = message || lastError;
  };
  const redis = connectRedis(settings, onError);
  const ready = new Promise((resolve) => redis.once("ready", () => resolve(true)));
  const toolchain = await toolchainFingerprint(backgroundTask).catch((error) => {
    redis.disconnect();
    throw error;
  });
  if (!(await Promise.race([ready, once(AbortSignal.timeout(CONNECT_TIMEOUT_MS), "abort").then(() => false)]))) {
    redis.disconnect();
    fail(
      "queue-unreachable",
      "SCENEWRIGHT_REDIS_URL",
      `Redis at ${redisHost(settings)} does not answer: ${lastError}.`,
      "Start it, or correct the URL.",
    );
  }
  const lastPruned = new Map<string, number>();

  async function runJob(job: Job<FarmPayload>): Promise<unknown> {
    const { flow, tenantId, index } = job.data;
    const stop = new AbortController();
    const key = stopKey(settings, flow);
    const started = Date.now();
    if (await redis.exists(key)) return null;
    const watch = setInterval(
      () => redis.exists(key).then((found) => found && stop.abort(cancelledError()), onError),
      STOP_POLL_MS,
    );
    const task = { ...backgroundTask, signal: stop.signal };
    const bucket = new Bucket(s3, settings, tenantId, stop.signal);
    const logFields = { flow, workspace: tenantId, index };
    try {
      log({ event: `${job.name}.started`, ...logFields });
      const result =
        job.name === "join"
          ? await runJoinJob(job.data, Object.values(await job.getChildrenValues()), bucket, toolchain, task)
          : await runSegmentJob(job.data, bucket, toolchain, task);
      log({
        event: `${job.name}.completed`,
        ...logFields,
        seconds: (Date.now() - started) / 1000,
        drawn: job.name === "join" ? undefined : result.seconds > 0,
      });
      return result;
    } catch (thrown) {
      if (stop.signal.aborted) {
        log({ event: `${job.name}.stopped`, ...logFields });
        return null;
      }
      const error = explainError(thrown);
      log({ level: "error", event: `${job.name}.failed`, ...logFields, code: error.code, message: error.message });
      const { fault, retryable } = errorKind(error.code);
      // The next try may run on another machine.
      const worthRetrying = retryable || fault === "machine" || EVICTED_FILE_CODES.includes(error.code);
      if (worthRetrying && job.attemptsMade + 1 < (job.opts.attempts ?? 1)) throw error;
      await redis.set(key, JSON.stringify(error.problems), "EX", RETENTION_SECONDS, "NX");
      throw new UnrecoverableError(error.code);
    } finally {
      clearInterval(watch);
      if (Date.now() - (lastPruned.get(tenantId) ?? 0) > PRUNE_INTERVAL_MS) {
        lastPruned.set(tenantId, Date.now());
        await pruneCache();
      }
    }
  }

  const caches = cacheFolder("workspaces");
  const jobCount = concurrency ?? renderConcurrency({ width: 1920, height: 1080 });
  const lease = settings.leaseSeconds * 1000;
  const worker = new Worker<FarmPayload>(
    queueName(),
    (job) =>
      asTenant({ id: job.data.tenantId, root: `${caches}/${job.data.tenantId}`, allowPrivateAddresses: false }, () =>
        runJob(job),
      ),
    {
      connection: redis,
      prefix: settings.prefix,
      concurrency: jobCount,
      lockDuration: lease,
      stalledInterval: lease,
      maxStalledCount: 5,
      runRetryDelay: 1000,
    },
  );
  worker.on("error", onError).on("stalled", (job) => log({ level: "warn", event: "job.stalled", job }));
  await worker.waitUntilReady();
  return {
    queue: queueName(),
    concurrency: jobCount,
    async close() {
      await worker.close(redis.status !== "ready");
      redis.disconnect();
      s3.destroy();
    },
  };
}
