import { readFile } from "node:fs/promises";
import type { Segment } from "../../core/timeline/segments.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import type { Task } from "../../platform/process/task.ts";
import { rendererFingerprint } from "../browser/fingerprint.ts";
import { areSimilar, blockMeans } from "../compose/similarity.ts";
import { type CaptureMode, type RenderInput, segmentOfClip } from "../render-input.ts";
import { readFrames } from "./frames.ts";

// A custom scene can use CSS that flat layers do not reproduce. So it is probed: a few of its frames are drawn both as
// layers and as screenshots. If they differ, every shot that shows the scene is captured by screenshot.

/** The frames to compare, as fractions of the clip's length. */
const SAMPLE_POSITIONS = [0.08, 0.45, 0.85];

/** A custom clip's id, and the cache file that holds its capture mode once it is known. */
interface CustomClipProbe {
  id: string;
  path: string;
}

const pendingProbes = new Map<string, Promise<CaptureMode>>();

async function probesFor(
  { scripts, config }: RenderInput,
  { shot, ids }: Segment,
  task: Task,
): Promise<CustomClipProbe[]> {
  if (shot.clips.every(({ clip }) => scripts.get(clip.code)?.trusted !== false)) return [];
  const renderer = await rendererFingerprint(task);
  return shot.clips.flatMap(({ clip }, index) =>
    scripts.get(clip.code)?.trusted === false
      ? { id: ids[index] ?? "", path: cacheFolder("probes", digest([renderer, config, clip])) }
      : [],
  );
}

async function readStoredMode({ path }: CustomClipProbe): Promise<CaptureMode | undefined> {
  const stored = await readFile(path, "utf8").catch(() => undefined);
  return stored === "layers" || stored === "frames" ? stored : undefined;
}

/** How the segment must be captured, if that is known without drawing anything. */
export async function cachedCaptureMode(
  video: RenderInput,
  segment: Segment,
  task: Task,
): Promise<CaptureMode | undefined> {
  const modes = await Promise.all((await probesFor(video, segment, task)).map(readStoredMode));
  return modes.includes("frames") ? "frames" : modes.includes(undefined) ? undefined : "layers";
}

/**
 * Starts to probe a segment's custom clips. `needingScreenshots` gives the ids of those that layers draw wrongly.
 * `shared` is true if other callers were probing all of them already.
 */
export async function probeCaptureMode(
  video: RenderInput,
  segment: Segment,
  task: Task,
): Promise<{ shared: boolean; needingScreenshots: Promise<string[]> }> {
  const probes = await probesFor(video, segment, task);
  const shared = probes.length > 0 && probes.every(({ path }) => pendingProbes.has(path));
  const modes = probes.map(async (probe) => {
    const runProbe = (): Promise<CaptureMode> => probeClip(video, probe, task);
    const joined = pendingProbes.get(probe.path)?.catch(runProbe);
    const pending = joined ?? runProbe().finally(() => pendingProbes.delete(probe.path));
    if (!joined) pendingProbes.set(probe.path, pending);
    return (await pending) === "frames" ? [probe.id] : [];
  });
  const needingScreenshots = Promise.all(modes).then((ids) => ids.flat());
  // The caller may fail before it awaits this, which would leave an unhandled rejection.
  needingScreenshots.catch(() => undefined);
  return { shared, needingScreenshots };
}

async function probeClip(video: RenderInput, probe: CustomClipProbe, task: Task): Promise<CaptureMode> {
  const stored = await readStoredMode(probe);
  if (stored) return stored;
  const segment = segmentOfClip(video, probe.id);
  const frames = new Set(SAMPLE_POSITIONS.map((position) => Math.floor(position * segment.frames)));
  const sample = (capture: "layers" | "quick-screenshot"): Promise<Float32Array[]> =>
    readFrames(video, segment, { capture, frames }, task, (rgba) => blockMeans(rgba, video.config));
  const layered = await sample("layers");
  const screenshots = await sample("quick-screenshot");
  const capture = layered.every((means, frame) => areSimilar(means, screenshots[frame] ?? means)) ? "layers" : "frames";
  await writeAtomic(probe.path, capture);
  return capture;
}
