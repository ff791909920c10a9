import { readFile } from "node:fs/promises";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import type { Task } from "../host/task.ts";
import { writeAtomic } from "../host/write-atomic.ts";
import type { Segment } from "../manifest/segments.ts";
import type { Clip } from "../manifest/shot.ts";
import type { Size } from "../media/placement.ts";
import { rendererFingerprint } from "./fingerprint.ts";
import { readFrames } from "./frames.ts";
import { type Capture, clipAlone, type Production } from "./production.ts";

// Custom code can use CSS that flat layers do not reproduce. So it is drawn both ways at a few moments, and if the
// pictures differ, every shot that shows it is taken by screenshot.

const MOMENTS = [0.08, 0.45, 0.85];
const BLOCK = 8;
/** Resampling moves edges by a fraction of a pixel, which averages out well below this within a block. */
const TOLERANCE = 28;

const underWay = new Map<string, Promise<Capture>>();

/** The ids of the segment's clips that the layer path would draw wrongly. */
export async function clipsNeedingScreenshots(production: Production, segment: Segment, task: Task): Promise<string[]> {
  const needing: string[] = [];
  for (const [index, { clip }] of segment.shot.slots.entries()) {
    const id = segment.ids[index] ?? "";
    if (production.scripts.get(clip.code)?.trusted !== false) continue;
    const key = digest([await rendererFingerprint(task), production.look, clip]);
    const shared = underWay.get(key)?.catch(() => verdict(production, id, clip, key, task));
    const pending = shared ?? verdict(production, id, clip, key, task).finally(() => underWay.delete(key));
    if (!shared) underWay.set(key, pending);
    if ((await pending) === "frames") needing.push(id);
  }
  return needing;
}

async function verdict(production: Production, id: string, clip: Clip, key: string, task: Task): Promise<Capture> {
  const path = cacheFolder("verdicts", key);
  const stored = await readFile(path, "utf8").catch(() => undefined);
  if (stored === "layers" || stored === "frames") return stored;

  const { look } = production;
  const alone = clipAlone(production, id);
  const frames = new Set(MOMENTS.map((moment) => Math.floor(moment * clip.frames)));
  const sample = (capture: Capture): Promise<Float32Array[]> =>
    readFrames(production, alone, { capture, frames }, task, (rgba) => blockMeans(rgba, look));
  const [layered, plain] = [await sample("layers"), await sample("frames")];
  const agree = layered.every((means, frame) =>
    means.every((mean, index) => Math.abs(mean - (plain[frame]?.[index] ?? 0)) <= TOLERANCE),
  );
  const capture = agree ? "layers" : "frames";
  await writeAtomic(path, capture);
  return capture;
}

/** The mean premultiplied colour and alpha of each block. */
function blockMeans(rgba: Uint8Array, { width, height }: Size): Float32Array {
  const columns = Math.ceil(width / BLOCK);
  const means = new Float32Array(columns * Math.ceil(height / BLOCK) * 4);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0; x < width; x++, from += 4) {
      const to = (Math.floor(y / BLOCK) * columns + Math.floor(x / BLOCK)) * 4;
      const weight = (rgba[from + 3] ?? 0) / BLOCK ** 2;
      for (let channel = 0; channel < 4; channel++) {
        means[to + channel] =
          (means[to + channel] ?? 0) + (channel === 3 ? weight : (weight * (rgba[from + channel] ?? 0)) / 255);
      }
    }
  }
  return means;
}
