import { readFile } from "node:fs/promises";
import sharp from "sharp";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import { digest } from "../../platform/files/digest.ts";
import { cacheFolder } from "../../platform/files/locations.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { fromRgba } from "./images.ts";

/** The side of the square picture that the model reads, and of the mask that it gives. */
export const MASK_SIDE = 256;

/** Runs the model. It takes RGBA, and gives one byte a pixel: the confidence that the pixel shows a person. */
export type FindPerson = (rgba: Buffer) => Promise<Buffer>;

const MASK = { width: MASK_SIDE, height: MASK_SIDE, channels: 1 } as const;

/** Rises smoothly from 0 to 255 as `value` crosses a band of `width` around `middle`. */
function smoothstep(value: number, middle: number, width: number): number {
  const t = Math.min(1, Math.max(0, (value - middle) / width + 0.5));
  return Math.round(255 * t * t * (3 - 2 * t));
}

/** The model's mask for one picture. It is cached, so that a new background or caption does not run the model again. */
async function maskFor(rgba: Buffer, request: MediaRequest, find: FindPerson): Promise<Buffer> {
  const small = await fromRgba(rgba, request).resize(MASK_SIDE, MASK_SIDE, { fit: "fill" }).raw().toBuffer();
  const path = cacheFolder("masks", digest(small));
  const stored = await readFile(path)
    .then((png) => sharp(png).extractChannel(0).raw().toBuffer())
    .catch(() => undefined);
  if (stored?.length === MASK_SIDE ** 2) return stored;
  const mask = await find(small);
  await writeAtomic(path, await sharp(mask, { raw: MASK }).toColourspace("b-w").png().toBuffer());
  return mask;
}

/** Makes everything but people transparent in straight RGBA, in place. */
export async function keepPeople(rgba: Buffer, request: MediaRequest, find: FindPerson): Promise<void> {
  const mask = await maskFor(rgba, request, find);
  // Low confidence would show as a haze, so the mask is thresholded first, and its outline is smoothed afterwards.
  const threshold = 255 * (0.4 + 0.55 * (request.cutout?.strength ?? 0.5));
  const thresholded = Uint8Array.from(mask, (confidence) => smoothstep(confidence, threshold, 40));
  const smooth = await sharp(thresholded, { raw: MASK }).blur(1.3).extractChannel(0).raw().toBuffer();
  const confidence = await sharp(smooth, { raw: MASK })
    .resize(request.width, request.height, { fit: "fill", kernel: "cubic" })
    .extractChannel(0)
    .raw()
    .toBuffer();
  // The edge is put a little inside the outline, so that no fringe of the old background shows.
  const alphaByConfidence = Uint8Array.from({ length: 256 }, (_, value) => smoothstep(value, 165, 130));
  for (let pixel = 0, at = 3; pixel < confidence.length; pixel++, at += 4)
    rgba[at] = Math.min(rgba[at] ?? 0, alphaByConfidence[confidence[pixel] ?? 0] ?? 0);
}
