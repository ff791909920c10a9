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
  /** If false, every segment is rendered again. The results are stored either way. */
  cache: boolean;
  /** If false, the output has no sound. */
  sound: boolean;
  /** Encode on the graphics card, where that works. */
  hardware?: boolean;
  /** Where to keep segments, instead of this machine's cache. */
  store?: SegmentStore;
}

/** Where encoded segments are kept. */
export interface SegmentStore {
  /** A fingerprint of whatever draws and encodes the segments. It is part of their keys. */
  renderer: string;
  /** Copies a stored segment to `path`. Returns false if there is none. */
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

/**
 * Renders a video to a file: encodes the segments that are not cached while it mixes the sound, joins them, and
 * verifies the result. The output is replaced only if all of that succeeds.
 */
export async function renderVideo(video: RenderInput, options: RenderOptions, task: Task): Promise<RenderReport> {
  const { format, capture, range, cache } = options;
  const notices = new Set<string>();
  const output = await stageOutput(options.output, isSequence(format));
  const folder = await scratchFolder();
  try {
    const store = options.store ?? (await localSegmentStore(task));
    const { encoding, keyedSegments } = await planSegments(video, options, store, notices, task);
    const { requests, segments } = await fetchCachedSegments(keyedSegments, { folder, cache, notices, store }, task);
    let track: EncodedAudioTrack | undefined;
    const mix = async (shared: Task): Promise<void> => {
      track = await renderSoundTrack(video, { format, range, folder, cache, silent: !options.sound }, shared, notices);
    };
    await runAllOrAbort(task, [mix, ...createSegmentRunners(requests, { video, encoding, capture })]);

    task.progress({ fraction: FRAMES_SHARE, message: "Joining and checking" });
    for (const file of video.files.values()) await assertUnchanged(file);
    const files = keyedSegments.map(({ key, segment }) => ({ name: key, frames: segment.frames }));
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

/** Chooses the encoding, cuts the video into segments, and works out each one's cache key. */
export async function planSegments(
  video: RenderInput,
  { format, quality, hardware, capture, range }: Omit<RenderOptions, "output">,
  { renderer }: SegmentStore,
  notices: Set<string>,
  task: Task,
): Promise<{ encoding: Encoding; keyedSegments: KeyedSegment[] }> {
  const software = encodingFor(format, quality, video.config, notices);
  const encoding = hardware ? await tryHardwareEncoding(software, quality, notices, task.signal) : software;
  const settings = [renderer, encoding.args, encoding.cameraArgs, encoding.size, capture];
  const keyedSegments = cutSegments(video, range).map((segment) => ({
    segment,
    key: digest([settings, segment.shot, segment.frames]),
  }));
  return { encoding, keyedSegments };
}

/**
 * Puts the cached segments into `folder`, and returns requests for the rest. Segments with the same key, as of a
 * repeated scene, share one file.
 */
async function fetchCachedSegments(
  keyedSegments: KeyedSegment[],
  { folder, cache, notices, store }: { folder: string; cache: boolean; notices: Set<string>; store: SegmentStore },
  task: Task,
): Promise<{ requests: SegmentRequest[]; segments: RenderReport["segments"] }> {
  const frames = keyedSegments.reduce((sum, { segment }) => sum + segment.frames, 0);
  const segments = { total: keyedSegments.length, cached: 0 };
  let done = 0;
  const advance = (count: number): void => {
    done += count;
    task.progress({ fraction: (FRAMES_SHARE * done) / frames, message: `Frame ${done} of ${frames}` });
  };
  const distinct = new Map<string, { segment: Segment; uses: number }>();
  for (const { segment, key } of keyedSegments)
    distinct.set(key, { segment, uses: (distinct.get(key)?.uses ?? 0) + 1 });

  const requests: SegmentRequest[] = [];
  for (const [key, { segment, uses }] of distinct) {
    const entry = cacheFolder("segments", key);
    const path = join(folder, key);
    const fetched = async (): Promise<boolean> => {
      if (!cache || !(await store.fetch(key, path))) return false;
      segments.cached += uses;
      advance(uses * segment.frames);
      return true;
    };
    if (await fetched()) continue;
    // Renders that run side by side, as in a batch, may need the same segment. The later one waits, and finds it
    // cached.
    const run: SegmentRequest["run"] = (draw) =>
      runExclusive(entry, async () => {
        if (await fetched()) return;
        for (const notice of await draw()) notices.add(notice);
        await store.save(key, path);
      });
    requests.push({ segment, path, onFrame: () => advance(uses), run });
  }
  return { requests, segments };
}

/** Runs all the runners at once. The first failure stops the others, and is thrown once they have stopped. */
async function runAllOrAbort(task: Task, runners: ((task: Task) => Promise<void>)[]): Promise<void> {
  const failed = new AbortController();
  const signal = AbortSignal.any([task.signal, failed.signal]);
  setMaxListeners(0, signal);
  await Promise.all(runners.map((run) => run({ ...task, signal }).catch((error) => failed.abort(error))));
  signal.throwIfAborted();
}
