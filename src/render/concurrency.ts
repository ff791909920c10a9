import type { Size } from "../media/pictures/placement.ts";
import { usableBytes, usableCores } from "../platform/process/capacity.ts";

const MAX_CONCURRENCY = 6;
/** Rendering one segment takes about this much memory, plus `BYTES_PER_PIXEL` for each pixel of the frame. */
const BYTES_PER_SEGMENT = 200e6;
const BYTES_PER_PIXEL = 100;

/** How many segments to render at once, given the cores and the memory. Each needs a page and an encoder. */
export function renderConcurrency({ width, height }: Size, cores = usableCores(), bytes = usableBytes()): number {
  const chosen = Number(process.env.SCENEWRIGHT_WORKERS);
  if (Number.isInteger(chosen) && chosen > 0) return chosen;
  const affordable = Math.floor((0.8 * bytes) / (BYTES_PER_SEGMENT + BYTES_PER_PIXEL * width * height));
  return Math.max(1, Math.min(cores, MAX_CONCURRENCY, affordable));
}
