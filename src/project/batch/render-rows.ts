import { mkdir, realpath } from "node:fs/promises";
import { dirname } from "node:path";
import pLimit from "p-limit";
import { fail } from "../../core/errors/problem.ts";
import { pruneCache } from "../../platform/cache/prune.ts";
import { digest } from "../../platform/files/digest.ts";
import { isInside } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { deliver } from "../deliver/deliver.ts";
import { speakAndResolve } from "../resolve/speak-and-resolve.ts";
import { Journal } from "./journal.ts";
import type { RowOutcome } from "./outcome.ts";
import { addNotices, type BatchContext, failedOutcome, type PlannedRow } from "./plan.ts";

const PRUNE_INTERVAL_MS = 30_000;
/** Outcomes are yielded in order, so one slow row holds back the rest. This limits how many may wait for it. */
const MAX_ROWS_AHEAD_PER_JOB = 8;

/** Renders the valid rows, `jobs` at a time. Yields every row's outcome in order. */
export async function* renderRows(
  plans: AsyncIterable<PlannedRow>,
  { template, outputOptions, folder, outDir, notices }: BatchContext,
  { jobs, resume }: { jobs: number; resume: boolean },
  batchTask: Task,
): AsyncGenerator<RowOutcome> {
  const stop = new AbortController();
  const task: Task = { signal: AbortSignal.any([batchTask.signal, stop.signal]), progress: () => undefined };
  const journal = await Journal.open(outDir);
  let lastPruned = Date.now();

  const render = async ({ outcome, payload }: PlannedRow): Promise<RowOutcome> => {
    task.signal.throwIfAborted();
    if (!payload) return outcome;
    const started = performance.now();
    const { values, target } = payload;
    const video = await speakAndResolve(() => template.resolve(values), folder, task);
    const outputs = outcome.outputs ?? [outcome.output ?? target.output];
    const key = digest([video.manifest, [...video.scripts.keys()], [...video.files.keys()].sort(), outputOptions]);
    if (resume && (await journal.has(outputs, key))) return { ...outcome, status: "skipped" };
    for (const output of outputs) await prepareFolder(dirname(output), outDir);
    const report = await deliver(video, target, { ...outputOptions, cache: true }, task);
    await journal.add(outputs, key);
    addNotices(notices, [...video.notices, ...report.notices]);
    if (Date.now() - lastPruned > PRUNE_INTERVAL_MS) {
      lastPruned = Date.now();
      await pruneCache();
    }
    return { ...outcome, status: "completed", seconds: Math.round(performance.now() - started) / 1000 };
  };

  const limit = pLimit(jobs);
  const pending: Promise<RowOutcome>[] = [];
  try {
    for await (const planned of plans) {
      const rendering = limit(render, planned).catch((error) => failedOutcome(planned.outcome, error, task));
      rendering.catch((error) => stop.abort(error));
      pending.push(rendering);
      for (const earliest of pending.splice(0, Number(pending.length >= MAX_ROWS_AHEAD_PER_JOB * jobs)))
        yield await earliest;
    }
    for (const rest of pending) yield await rest;
    await pruneCache();
  } finally {
    stop.abort(new Error("The batch has ended."));
    await Promise.allSettled(pending);
  }
}

/** Creates `folder` one level at a time, and throws if a symbolic link leads it out of `outDir`. */
async function prepareFolder(folder: string, outDir: string): Promise<void> {
  if (folder === outDir) return;
  await prepareFolder(dirname(folder), outDir);
  await mkdir(folder, { recursive: true });
  if (!isInside(await realpath(outDir), await realpath(folder)))
    fail(
      "bad-output",
      "name",
      `${folder} is a link that leads out of the output folder.`,
      "Remove the link, or choose another name.",
    );
}
