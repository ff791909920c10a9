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

// Custom code can use CSS that flat layers do not reproduce. So it is drawn both ways at a few moments, and if the
// pictures differ, every shot that shows it is taken by screenshot.

const SAMPLE_POSITIONS = [0.08, 0.45, 0.85];

/** A custom clip, with the file in which its verdict is kept. */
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
      ? { id: ids[index] ?? "", path: cacheFolder("verdicts", digest([renderer, config, clip])) }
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

/** Starts on the verdicts that a segment needs. `shared` says that each is another caller's work already. */
export async function probeCaptureMode(
  video: RenderInput,
  segment: Segment,
  task: Task,
): Promise<{ shared: boolean; needingScreenshots: Promise<string[]> }> {
  const probes = await probesFor(video, segment, task);
  const shared = probes.length > 0 && probes.every(({ path }) => pendingProbes.has(path));
  const modes = probes.map(async (found) => {
    const decide = (): Promise<CaptureMode> => probeClip(video, found, task);
    const joined = pendingProbes.get(found.path)?.catch(decide);
    const pending = joined ?? decide().finally(() => pendingProbes.delete(found.path));
    if (!joined) pendingProbes.set(found.path, pending);
    return (await pending) === "frames" ? [found.id] : [];
  });
  const needingScreenshots = Promise.all(modes).then((ids) => ids.flat());
  // The caller may fail first, and never ask.
  needingScreenshots.catch(() => undefined);
  return { shared, needingScreenshots };
}

async function probeClip(video: RenderInput, found: CustomClipProbe, task: Task): Promise<CaptureMode> {
  const stored = await readStoredMode(found);
  if (stored) return stored;
  const alone = segmentOfClip(video, found.id);
  const frames = new Set(SAMPLE_POSITIONS.map((moment) => Math.floor(moment * alone.frames)));
  const sample = (capture: "layers" | "glance"): Promise<Float32Array[]> =>
    readFrames(video, alone, { capture, frames }, task, (rgba) => blockMeans(rgba, video.config));
  const layered = await sample("layers");
  const plain = await sample("glance");
  const capture = layered.every((means, frame) => areSimilar(means, plain[frame] ?? means)) ? "layers" : "frames";
  await writeAtomic(found.path, capture);
  return capture;
}
