import { setMaxListeners } from "node:events";
import { join } from "node:path";
import type { Span } from "../../core/model/time.ts";
import { isSequence, type VideoFileFormat } from "../../core/output/formats/index.ts";
import type { Quality } from "../../core/output/formats/output-format.ts";
import { cutSegments, type Segment } from "../../core/timeline/segments.ts";
import { assertUnchanged } from "../../media/assets/asset-file.ts";
import type { EncodedAudioTrack } from "../../media/audio/mix-down.ts";
import { findFfmpeg } from "../../media/ffmpeg/find-ffmpeg.ts";
import { fetchCached, runExclusive, storeCached } from "../../platform/cache/cached-file.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { removeScratch, scratchFolder } from "../../platform/files/scratch.ts";
import { stageOutput } from "../../platform/files/staged-output.ts";
import type { Task } from "../../platform/process/task.ts";
import { rendererFingerprint } from "../browser/fingerprint.ts";
import { type Encoding, encodingFor, tryHardwareEncoding } from "../encode/encodings.ts";
import { joinSegments } from "../encode/join.ts";
import { verifyOutput } from "../encode/verify.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";
import { createSegmentRunners, type SegmentRequest } from "./render-segments.ts";
import { renderSoundTrack } from "./sound-track.ts";

export interface RenderOptions {
  output: string;
  format: VideoFileFormat;
  quality: Quality;
  capture: CaptureMode;
  range: Span;
  /** False renders every segment again. The results are stored either way. */
  cache: boolean;
  /** False leaves the sound out. */
  sound: boolean;
  /** Encode on the graphics card, where that works. */
  hardware?: boolean;
  /** Takes the place of this machine's cache of segments. */
  store?: SegmentStore;
}

/** Where encoded segments are kept. */
export interface SegmentStore {
  /** Changes with whatever draws and encodes them. */
  renderer: string;
  /** Puts a segment at `path`, and says whether it had one. */
  fetch: (key: string, path: string) => Promise<boolean>;
  save: (key: string, path: string) => Promise<void>;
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

/** A segment with its cache key, which also names its file. */
interface KeyedSegment {
  segment: Segment;
  key: string;
}

/** The share of the progress bar that frames get. Joining and checking take the rest. */
const FRAMES_SHARE = 0.96;

export async function renderVideo(video: RenderInput, options: RenderOptions, task: Task): Promise<RenderReport> {
  const { format, capture, range, cache } = options;
  const notices = new Set<string>();
  const output = await stageOutput(options.output, isSequence(format));
  const folder = await scratchFolder();
  try {
    const shelf = options.store ?? (await localSegmentStore(task));
    const { encoding, parts } = await planSegments(video, options, shelf, notices, task);
    const { orders, segments } = await fetchCachedSegments(parts, { folder, cache, notices, shelf }, task);
    let track: EncodedAudioTrack | undefined;
    const mix = async (shared: Task): Promise<void> => {
      track = await renderSoundTrack(video, { format, range, folder, cache, silent: !options.sound }, shared, notices);
    };
    await runAllOrAbort(task, [mix, ...createSegmentRunners(orders, { production: video, encoding, capture })]);

    task.progress({ fraction: FRAMES_SHARE, message: "Joining and checking" });
    for (const file of video.files.values()) await assertUnchanged(file);
    const files = parts.map(({ key, segment }) => ({ name: key, frames: segment.frames }));
    await joinSegments({ folder, files, encoding, track, target: output.path, firstFrame: range.start }, task.signal);
    const planned = { frames: range.end - range.start, sound: Boolean(track) };
    const { bytes, seeThrough } = await verifyOutput(output.path, encoding, planned, task.signal);
    if (encoding.alpha && !seeThrough)
      notices.add("The video is transparent, yet its scenes cover every pixel of every frame.");
    task.signal.throwIfAborted();
    await output.commit();
    return { ...planned, ...encoding.size, alpha: encoding.alpha, bytes, segments, notices: [...notices] };
  } finally {
    await Promise.all([removeScratch(folder), removeScratch(output.path)]);
  }
}

async function localSegmentStore(task: Task): Promise<SegmentStore> {
  const [renderer, { version }] = await Promise.all([rendererFingerprint(task), findFfmpeg()]);
  return {
    renderer: `${renderer} ${version}`,
    fetch: async (key, path) => Boolean(await fetchCached(cacheFolder("segments", key), path)),
    save: (key, path) => storeCached(cacheFolder("segments", key), path, []),
  };
}

/** How a render is encoded, and its segments with their keys. */
export async function planSegments(
  video: RenderInput,
  { format, quality, hardware, capture, range }: Omit<RenderOptions, "output">,
  { renderer }: SegmentStore,
  notices: Set<string>,
  task: Task,
): Promise<{ encoding: Encoding; parts: KeyedSegment[] }> {
  const usual = encodingFor(format, quality, video.config, notices);
  const encoding = hardware ? await tryHardwareEncoding(usual, quality, notices, task.signal) : usual;
  const setting = [renderer, encoding.args, encoding.cameraArgs, encoding.size, capture];
  const parts = cutSegments(video, range).map((segment) => ({
    segment,
    key: digest([setting, segment.shot, segment.frames]),
  }));
  return { encoding, parts };
}

/** Puts the parts that are cached into `folder`, and orders the rest. Equal parts, as of a repeated scene, are one file. */
async function fetchCachedSegments(
  parts: KeyedSegment[],
  { folder, cache, notices, shelf }: { folder: string; cache: boolean; notices: Set<string>; shelf: SegmentStore },
  task: Task,
): Promise<{ orders: SegmentRequest[]; segments: RenderReport["segments"] }> {
  const frames = parts.reduce((sum, { segment }) => sum + segment.frames, 0);
  const segments = { total: parts.length, cached: 0 };
  let done = 0;
  const advance = (count: number): void => {
    done += count;
    task.progress({ fraction: (FRAMES_SHARE * done) / frames, message: `Frame ${done} of ${frames}` });
  };
  const distinct = new Map<string, { segment: Segment; uses: number }>();
  for (const { segment, key } of parts) distinct.set(key, { segment, uses: (distinct.get(key)?.uses ?? 0) + 1 });

  const orders: SegmentRequest[] = [];
  for (const [key, { segment, uses }] of distinct) {
    const entry = cacheFolder("segments", key);
    const path = join(folder, key);
    const fetched = async (): Promise<boolean> => {
      if (!cache || !(await shelf.fetch(key, path))) return false;
      segments.cached += uses;
      advance(uses * segment.frames);
      return true;
    };
    if (await fetched()) continue;
    // Renders that run side by side, as a batch's do, may want the same segment. The later one waits, and finds it cached.
    const run: SegmentRequest["run"] = (draw) =>
      runExclusive(entry, async () => {
        if (await fetched()) return;
        for (const notice of await draw()) notices.add(notice);
        await shelf.save(key, path);
      });
    orders.push({ segment, path, onFrame: () => advance(uses), run });
  }
  return { orders, segments };
}

/** Runs all of `works` at once. The first failure stops the others, and is thrown once they have stopped. */
async function runAllOrAbort(task: Task, works: ((task: Task) => Promise<void>)[]): Promise<void> {
  const failed = new AbortController();
  const signal = AbortSignal.any([task.signal, failed.signal]);
  setMaxListeners(0, signal);
  await Promise.all(works.map((work) => work({ ...task, signal }).catch((error) => failed.abort(error))));
  signal.throwIfAborted();
}
