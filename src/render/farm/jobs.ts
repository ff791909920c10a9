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

// A worker's two jobs. Both are the local renderer, with the bucket as its cache of segments.

/** Equal on machines whose segments can be joined. */
export async function toolchainFingerprint(task: Task): Promise<string> {
  const [browser, { version }] = await Promise.all([withBrowser(task, (launched) => launched.version()), findFfmpeg()]);
  return digest([catalog().engine, browser, version, process.arch]);
}

/** A render with no cache gets keys of its own. */
function bucketSegmentStore(bucket: Bucket, tools: string, { flow, options }: FarmPayload): SegmentStore {
  return {
    renderer: options.cache ? tools : flow + tools,
    fetch: (key, path) => bucket.get(`segments/${key}`, path),
    save: (key, path) => bucket.put(`segments/${key}`, path),
  };
}

export async function runSegmentJob(
  payload: FarmPayload,
  bucket: Bucket,
  tools: string,
  task: Task,
): Promise<SegmentResult> {
  const { video, fetchFiles } = await downloadVideo(bucket, payload.project);
  const shelf = bucketSegmentStore(bucket, tools, payload);
  const { encoding, parts } = await planSegments(video, payload.options, shelf, new Set(), task);
  const part = parts[payload.index ?? -1];
  if (!part) throw new Error("The job names no segment of its video.");
  const { key, segment } = part;
  const result: SegmentResult = { seconds: 0, uses: parts.filter((other) => other.key === key).length, notices: [] };
  if (await bucket.has(`segments/${key}`)) return result;

  const owners = [video.config, ...segment.shot.clips.map(({ clip }) => clip)];
  await fetchFiles(owners.flatMap(({ assets }) => Object.values(assets).map(({ id }) => id)));
  const folder = await scratchFolder();
  const started = performance.now();
  try {
    const path = join(folder, key);
    const run: SegmentRequest["run"] = async (draw) => void result.notices.push(...(await draw()));
    const setup = { production: video, encoding, capture: payload.options.capture };
    for (const lane of createSegmentRunners([{ segment, path, onFrame: () => undefined, run }], setup))
      await lane(task);
    await shelf.save(key, path);
    return { ...result, seconds: (performance.now() - started) / 1000 };
  } finally {
    await removeScratch(folder);
  }
}

/** It draws any segment that is missing, damaged or from other tools, so it always has a whole video to join. */
export async function runJoinJob(
  payload: FarmPayload,
  drawn: SegmentResult[],
  bucket: Bucket,
  tools: string,
  task: Task,
): Promise<JoinResult> {
  const { video, fetchFiles } = await downloadVideo(bucket, payload.project);
  await fetchFiles();
  const folder = await scratchFolder();
  const started = performance.now();
  try {
    const output = join(folder, `output.${payload.options.format}`);
    const report = await renderVideo(
      video,
      { ...payload.options, output, cache: true, store: bucketSegmentStore(bucket, tools, payload) },
      task,
    );
    await bucket.put(`outputs/${payload.flow}`, output);
    const fresh = drawn.reduce((sum, { seconds, uses }) => sum + (seconds > 0 ? uses : 0), 0);
    return {
      ...report,
      segments: { ...report.segments, cached: Math.max(0, report.segments.cached - fresh) },
      notices: [...new Set([...report.notices, ...drawn.flatMap(({ notices }) => notices)])],
      seconds: drawn.reduce((sum, { seconds }) => sum + seconds, (performance.now() - started) / 1000),
    };
  } finally {
    await removeScratch(folder);
  }
}
