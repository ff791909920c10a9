import { setMaxListeners } from "node:events";
import { join } from "node:path";
import pLimit from "p-limit";
import { pruneCache } from "../host/cache.ts";
import { fetchCached, storeCached } from "../host/cached-file.ts";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import type { Task } from "../host/task.ts";
import { cutSegments, type Segment } from "../manifest/segments.ts";
import type { Span } from "../manifest/time.ts";
import { assertUnchanged } from "../media/asset-file.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";
import { SegmentEncoder } from "./encode/encoder.ts";
import { type Encoding, encodingFor, type OutputFormat, type Quality } from "./encode/encodings.ts";
import { joinSegments, type Track } from "./encode/join.ts";
import { stageOutput } from "./encode/staged-output.ts";
import { verifyOutput } from "./encode/verify.ts";
import { clipsNeedingScreenshots } from "./fallback.ts";
import { rendererFingerprint } from "./fingerprint.ts";
import { withFrames } from "./frames.ts";
import { laneCount, usableCores } from "./lanes.ts";
import type { Capture, Production } from "./production.ts";
import { soundTrack } from "./sound-track.ts";

export interface RenderOptions {
  output: string;
  format: OutputFormat;
  quality: Quality;
  capture: Capture;
  range: Span;
  /** False renders every segment again. The results are stored either way. */
  cache: boolean;
  /** False leaves the sound out. */
  sound: boolean;
}

export interface RenderReport {
  frames: number;
  width: number;
  height: number;
  alpha: boolean;
  sound: boolean;
  bytes: number;
  segments: { total: number; cached: number };
  notices: string[];
}

interface Wanted {
  segment: Segment;
  /** How many times it plays. */
  uses: number;
}

/** The share of the progress bar that frames get. Joining and checking take the rest. */
const FRAMES_SHARE = 0.96;

/** Shared by all renders in the process, so that several at once take turns and not all the memory. */
const lanes = pLimit(1);

export async function renderVideo(production: Production, options: RenderOptions, task: Task): Promise<RenderReport> {
  const { format, quality, capture, range } = options;
  const notices = new Set<string>();
  const encoding = encodingFor(format, quality, production.look, notices);
  const output = await stageOutput(options.output, format);
  const work = await scratchFolder();
  try {
    const setting = [
      await rendererFingerprint(task),
      (await findFfmpeg()).version,
      encoding.args,
      encoding.size,
      capture,
    ];
    const parts = cutSegments(production, range).map((segment) => ({
      segment,
      key: digest([setting, segment.shot, segment.frames]),
    }));
    const frames = range.end - range.start;
    let [done, cached] = [0, 0];
    const advance = (count: number): void => {
      done += count;
      task.progress({ fraction: (FRAMES_SHARE * done) / frames, message: `Frame ${done} of ${frames}` });
    };

    // Equal segments, such as a repeated scene, are one file.
    const todo = new Map<string, Wanted>();
    const ready = new Set<string>();
    for (const { segment, key } of parts) {
      if (
        ready.has(key) ||
        (options.cache && !todo.has(key) && (await fetchCached(cacheFolder("segments", key), join(work, key))))
      ) {
        ready.add(key);
        cached++;
        advance(segment.frames);
      } else todo.set(key, { segment, uses: (todo.get(key)?.uses ?? 0) + 1 });
    }

    const count = Math.min(todo.size, laneCount(production.look));
    const threads = Math.ceil(usableCores() / Math.max(1, count));
    lanes.concurrency = laneCount(production.look);
    const draw = async ([key, { segment, uses }]: [string, Wanted], laneTask: Task): Promise<void> => {
      const plain = capture === "frames" ? [] : await clipsNeedingScreenshots(production, segment, laneTask);
      for (const id of plain)
        notices.add(`"${id}" looks different as flat layers, so it was captured frame by frame, which is slower.`);
      const job = {
        segment,
        encoding,
        threads,
        path: join(work, key),
        capture: plain.length > 0 ? "frames" : capture,
      } as const;
      await encodeSegment(production, job, laneTask, () => advance(uses));
      await storeCached(cacheFolder("segments", key), job.path, []);
    };
    let track: Track | undefined;
    await together(task, [
      async (shared) => {
        track = await soundTrack(
          production,
          { format, range, folder: work, silent: !options.sound, cache: options.cache },
          shared,
          notices,
        );
      },
      ...Array<(shared: Task) => Promise<void>>(count).fill(lane(todo.entries(), draw)),
    ]);

    task.progress({ fraction: FRAMES_SHARE, message: "Joining and checking" });
    for (const file of production.files.values()) await assertUnchanged(file);
    const files = parts.map(({ key, segment }) => ({ name: key, frames: segment.frames }));
    await joinSegments(
      { folder: work, files, encoding, track, target: output.path, firstFrame: range.start },
      task.signal,
    );
    const { bytes, seeThrough } = await verifyOutput(
      output.path,
      encoding,
      { frames, sound: Boolean(track) },
      task.signal,
    );
    if (encoding.alpha && !seeThrough)
      notices.add("The video is transparent, yet its scenes cover every pixel of every frame.");
    task.signal.throwIfAborted();
    await output.commit();
    await pruneCache();
    return {
      frames,
      ...encoding.size,
      alpha: encoding.alpha,
      sound: Boolean(track),
      bytes,
      segments: { total: parts.length, cached },
      notices: [...notices],
    };
  } finally {
    await Promise.all([discard(work), discard(output.path)]);
  }
}

/** Takes items from a queue that other lanes share, until it is empty. */
function lane<Item>(
  queue: Iterable<Item>,
  work: (item: Item, task: Task) => Promise<void>,
): (task: Task) => Promise<void> {
  return async (task) => {
    for (const item of queue) {
      task.signal.throwIfAborted();
      await lanes(() => work(item, task));
    }
  };
}

/** Runs all of `works` at once. The first failure stops the others, and is thrown once they have stopped. */
async function together(task: Task, works: ((task: Task) => Promise<void>)[]): Promise<void> {
  const failed = new AbortController();
  const signal = AbortSignal.any([task.signal, failed.signal]);
  setMaxListeners(0, signal);
  await Promise.all(works.map((work) => work({ ...task, signal }).catch((error) => failed.abort(error))));
  signal.throwIfAborted();
}

interface SegmentJob {
  segment: Segment;
  encoding: Encoding;
  capture: Capture;
  threads: number;
  path: string;
}

async function encodeSegment(production: Production, job: SegmentJob, task: Task, onFrame: () => void): Promise<void> {
  const encoder = await SegmentEncoder.start(job.encoding, job.path, job.threads, task.signal);
  try {
    await withFrames(
      production,
      job.segment,
      { capture: job.capture, picture: encoder.picture },
      task,
      async (prepare) => {
        for (let frame = 0; frame < job.segment.frames; frame++) {
          await encoder.write(await prepare(frame));
          onFrame();
        }
      },
    );
    await encoder.finish();
  } finally {
    await encoder.stop();
  }
}
