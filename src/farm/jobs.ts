import { join } from "node:path";
import { digest } from "../host/digest.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";
import { withBrowser } from "../render/browser/pool.ts";
import { lanesFor, type SegmentOrder } from "../render/draw-segments.ts";
import { planParts, renderVideo, type Shelf } from "../render/render-video.ts";
import { catalog } from "../scenes/catalog.ts";
import type { Bucket } from "./bucket.ts";
import { openProject } from "./parcel.ts";
import type { JoinResult, Order, SegmentResult } from "./queue.ts";

// A worker's two jobs. Both are the local renderer, with the bucket as its cache of segments.

/** Equal on machines whose segments can be joined. */
export async function toolchain(task: Task): Promise<string> {
  const [browser, { version }] = await Promise.all([withBrowser(task, (launched) => launched.version()), findFfmpeg()]);
  return digest([catalog().engine, browser, version, process.arch]);
}

/** A render with no cache gets keys of its own. */
function shelfIn(bucket: Bucket, tools: string, { flow, options }: Order): Shelf {
  return {
    renderer: options.cache ? tools : flow + tools,
    fetch: (key, path) => bucket.get(`segments/${key}`, path),
    store: (key, path) => bucket.put(`segments/${key}`, path),
  };
}

export async function drawSegment(order: Order, bucket: Bucket, tools: string, task: Task): Promise<SegmentResult> {
  const [{ video, fetchFiles }, shelf] = [await openProject(bucket, order.project), shelfIn(bucket, tools, order)];
  const { encoding, parts } = await planParts(video, order.options, shelf, new Set(), task);
  const part = parts[order.index ?? -1];
  if (!part) throw new Error("The job names no segment of its video.");
  const { key, segment } = part;
  const result: SegmentResult = { seconds: 0, uses: parts.filter((other) => other.key === key).length, notices: [] };
  if (await bucket.has(`segments/${key}`)) return result;

  const owners = [video.look, ...segment.shot.slots.map(({ clip }) => clip)];
  await fetchFiles(owners.flatMap(({ assets }) => Object.values(assets).map(({ id }) => id)));
  const [folder, started] = [await scratchFolder(), performance.now()];
  try {
    const path = join(folder, key);
    const fulfil: SegmentOrder["fulfil"] = async (draw) => void result.notices.push(...(await draw()));
    const setup = { production: video, encoding, capture: order.options.capture };
    for (const lane of lanesFor([{ segment, path, onFrame: () => undefined, fulfil }], setup)) await lane(task);
    await shelf.store(key, path);
    return { ...result, seconds: (performance.now() - started) / 1000 };
  } finally {
    await discard(folder);
  }
}

/** It draws any segment that is missing, damaged or from other tools, so it always has a whole video to join. */
export async function joinFlow(
  order: Order,
  drawn: SegmentResult[],
  bucket: Bucket,
  tools: string,
  task: Task,
): Promise<JoinResult> {
  const { video, fetchFiles } = await openProject(bucket, order.project);
  await fetchFiles();
  const [folder, started] = [await scratchFolder(), performance.now()];
  try {
    const output = join(folder, `output.${order.options.format}`);
    const report = await renderVideo(
      video,
      { ...order.options, output, cache: true, shelf: shelfIn(bucket, tools, order) },
      task,
    );
    await bucket.put(`outputs/${order.flow}`, output);
    const fresh = drawn.reduce((sum, { seconds, uses }) => sum + (seconds > 0 ? uses : 0), 0);
    return {
      ...report,
      segments: { ...report.segments, cached: Math.max(0, report.segments.cached - fresh) },
      notices: [...new Set([...report.notices, ...drawn.flatMap(({ notices }) => notices)])],
      seconds: drawn.reduce((sum, { seconds }) => sum + seconds, (performance.now() - started) / 1000),
    };
  } finally {
    await discard(folder);
  }
}
