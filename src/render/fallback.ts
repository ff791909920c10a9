import { readFile } from "node:fs/promises";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import type { Task } from "../host/task.ts";
import { writeAtomic } from "../host/write-atomic.ts";
import type { Segment } from "../manifest/segments.ts";
import { blockMeans, looksAlike } from "./compose/likeness.ts";
import { rendererFingerprint } from "./fingerprint.ts";
import { readFrames } from "./frames.ts";
import { type Capture, clipAlone, type Production } from "./production.ts";

// Custom code can use CSS that flat layers do not reproduce. So it is drawn both ways at a few moments, and if the
// pictures differ, every shot that shows it is taken by screenshot.

const MOMENTS = [0.08, 0.45, 0.85];

/** A custom clip, with the file in which its verdict is kept. */
interface Case {
  id: string;
  path: string;
}

const underWay = new Map<string, Promise<Capture>>();

async function casesIn({ scripts, look }: Production, { shot, ids }: Segment, task: Task): Promise<Case[]> {
  if (shot.slots.every(({ clip }) => scripts.get(clip.code)?.trusted !== false)) return [];
  const renderer = await rendererFingerprint(task);
  return shot.slots.flatMap(({ clip }, index) =>
    scripts.get(clip.code)?.trusted === false
      ? { id: ids[index] ?? "", path: cacheFolder("verdicts", digest([renderer, look, clip])) }
      : [],
  );
}

async function storedVerdict({ path }: Case): Promise<Capture | undefined> {
  const stored = await readFile(path, "utf8").catch(() => undefined);
  return stored === "layers" || stored === "frames" ? stored : undefined;
}

/** How the segment must be captured, if that is known without drawing anything. */
export async function knownCapture(production: Production, segment: Segment, task: Task): Promise<Capture | undefined> {
  const verdicts = await Promise.all((await casesIn(production, segment, task)).map(storedVerdict));
  return verdicts.includes("frames") ? "frames" : verdicts.includes(undefined) ? undefined : "layers";
}

/** Starts on the verdicts that a segment needs. `shared` says that each is another caller's work already. */
export async function judge(
  production: Production,
  segment: Segment,
  task: Task,
): Promise<{ shared: boolean; needingScreenshots: Promise<string[]> }> {
  const cases = await casesIn(production, segment, task);
  const shared = cases.length > 0 && cases.every(({ path }) => underWay.has(path));
  const verdicts = cases.map(async (found) => {
    const decide = (): Promise<Capture> => verdict(production, found, task);
    const joined = underWay.get(found.path)?.catch(decide);
    const pending = joined ?? decide().finally(() => underWay.delete(found.path));
    if (!joined) underWay.set(found.path, pending);
    return (await pending) === "frames" ? [found.id] : [];
  });
  const needingScreenshots = Promise.all(verdicts).then((ids) => ids.flat());
  // The caller may fail first, and never ask.
  needingScreenshots.catch(() => undefined);
  return { shared, needingScreenshots };
}

async function verdict(production: Production, found: Case, task: Task): Promise<Capture> {
  const stored = await storedVerdict(found);
  if (stored) return stored;
  const alone = clipAlone(production, found.id);
  const frames = new Set(MOMENTS.map((moment) => Math.floor(moment * alone.frames)));
  const sample = (capture: "layers" | "glance"): Promise<Float32Array[]> =>
    readFrames(production, alone, { capture, frames }, task, (rgba) => blockMeans(rgba, production.look));
  const [layered, plain] = [await sample("layers"), await sample("glance")];
  const capture = layered.every((means, frame) => looksAlike(means, plain[frame] ?? means)) ? "layers" : "frames";
  await writeAtomic(found.path, capture);
  return capture;
}
