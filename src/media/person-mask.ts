import { readFile } from "node:fs/promises";
import sharp from "sharp";
import { digest } from "../host/digest.ts";
import { cacheFolder } from "../host/locations.ts";
import { writeAtomic } from "../host/write-atomic.ts";
import type { MediaRequest } from "../manifest/display-list.ts";
import { fromRgba } from "./images.ts";
import type { Size } from "./placement.ts";

/** The side of the square picture that the model reads, and of the mask that it gives. */
export const MASK_SIDE = 256;

/** From RGBA to one byte a pixel: how sure the model is that it shows a person. */
export type FindPerson = (rgba: Buffer) => Promise<Buffer>;

const MASK = { width: MASK_SIDE, height: MASK_SIDE, channels: 1 } as const;
/** The share of the model's certainty over which an edge goes from clear to solid. */
const SOFTNESS = 0.5;

/** The model's mask for one picture. It is kept, so that another background or caption does not run the model again. */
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

/** Clears all but the people from straight RGBA, in place. */
export async function keepPeople(rgba: Buffer, request: MediaRequest, find: FindPerson): Promise<void> {
  const { width, height }: Size = request;
  const sure = await sharp(await maskFor(rgba, request, find), { raw: MASK })
    .resize(width, height, { fit: "fill", kernel: "cubic" })
    .extractChannel(0)
    .raw()
    .toBuffer();
  const edge = SOFTNESS / 2 + (1 - SOFTNESS) * (0.2 + 0.8 * (request.cutout?.strength ?? 0.5));
  const kept = Uint8Array.from({ length: 256 }, (_, value) => {
    const t = Math.min(1, Math.max(0, (value / 255 - edge) / SOFTNESS + 0.5));
    return Math.round(255 * t * t * (3 - 2 * t));
  });
  for (let pixel = 0, at = 3; pixel < sure.length; pixel++, at += 4)
    rgba[at] = Math.min(rgba[at] ?? 0, kept[sure[pixel] ?? 0] ?? 0);
}
