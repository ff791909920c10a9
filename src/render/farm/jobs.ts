import { join } from "node:path";
import { findFfmpeg } from "../../media/ffmpeg/find-ffmpeg.ts";
import { digest } from "../../platform/files/digest.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import { withBrowser } from "../browser/pool.ts";
import { catalog } from "../scenes/catalog.ts";
import { createSegmentRunners, type SegmentRequest } from "../video/render-segments.ts";
import { planSegments, renderVideo, type SegmentStore } from "../video/render-video.ts";
import type { Bucket } from "./bucket.ts";
import type { FarmPayload, JoinResult, SegmentResult } from "./queue.ts";
import { downloadVideo } from "./transfer.ts";

// A worker's two kinds of job. Both run the local renderer, with the bucket as its store of segments.

/**
 * A hash of the engine, browser, ffmpeg and architecture. Segments can be joined if their machines' hashes are equal.
 */
export async function toolchainFingerprint(task: Task): Promise<string> {
  const [browser, { version }] = await Promise.all([withBrowser(task, (launched) => launched.version()), findFfmpeg()]);
  return digest([catalog().engine, browser, version, process.arch]);
}

/** A render with the cache off adds its flow's id to the keys, so that it finds only its own segments. */
function bucketSegmentStore(bucket: Bucket, toolchain: string, { flow, options }: FarmPayload): SegmentStore {
  return {
    renderer: options.cache ? toolchain : flow + toolchain,
    fetch: (key, path) => bucket.get(`segments/${key}`, path),
    save: (key, path) => bucket.put(`segments/${key}`, path),
  };
}

/** Draws one segment into the bucket, unless the bucket has it. */
export async function runSegmentJob(
  payload: FarmPayload,
  bucket: Bucket,
  toolchain: string,
  task: Task,
): Promise<SegmentResult> {
  const { video, fetchFiles } = await downloadVideo(bucket, payload.videoHash);
  const store = bucketSegmentStore(bucket, toolchain, payload);
  const { encoding, keyedSegments } = await planSegments(video, payload.options, store, new Set(), task);
  const keyed = keyedSegments[payload.index ?? -1];
  if (!keyed) throw new Error("The job names no segment of its video.");
  const { key, segment } = keyed;
  const result: SegmentResult = {
    seconds: 0,
    uses: keyedSegments.filter((other) => other.key === key).length,
    notices: [],
  };
  if (await bucket.has(`segments/${key}`)) return result;

  const owners = [video.config, ...segment.shot.clips.map(({ clip }) => clip)];
  await fetchFiles(owners.flatMap(({ assets }) => Object.values(assets).map(({ id }) => id)));
  const folder = await scratchFolder();
  const started = performance.now();
  try {
    const path = join(folder, key);
    const run: SegmentRequest["run"] = async (draw) => void result.notices.push(...(await draw()));
    const options = { video, encoding, capture: payload.options.capture };
    for (const runner of createSegmentRunners([{ segment, path, onFrame: () => undefined, run }], options))
      await runner(task);
    await store.save(key, path);
    return { ...result, seconds: (performance.now() - started) / 1000 };
  } finally {
    await removeScratch(folder);
  }
}

/** Joins a flow's segments. It first draws any that is missing, damaged or from another toolchain. */
export async function runJoinJob(
  payload: FarmPayload,
  drawn: SegmentResult[],
  bucket: Bucket,
  toolchain: string,
  task: Task,
): Promise<JoinResult> {
  const { video, fetchFiles } = await downloadVideo(bucket, payload.videoHash);
  await fetchFiles();
  const folder = await scratchFolder();
  const started = performance.now();
  try {
    const output = join(folder, `output.${payload.options.format}`);
    const report = await renderVideo(
      video,
      { ...payload.options, output, cache: true, store: bucketSegmentStore(bucket, toolchain, payload) },
      task,
    );
    await bucket.put(`outputs/${payload.flow}`, output);
    const drawnNow = drawn.reduce((sum, { seconds, uses }) => sum + (seconds > 0 ? uses : 0), 0);
    return {
      ...report,
      segments: { ...report.segments, cached: Math.max(0, report.segments.cached - drawnNow) },
      notices: [...new Set([...report.notices, ...drawn.flatMap(({ notices }) => notices)])],
      seconds: drawn.reduce((sum, { seconds }) => sum + seconds, (performance.now() - started) / 1000),
    };
  } finally {
    await removeScratch(folder);
  }
}
