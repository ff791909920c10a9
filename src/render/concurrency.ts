import type { Size } from "../media/pictures/placement.ts";
import { usableBytes, usableCores } from "../platform/process/capacity.ts";

const MAX_CONCURRENCY = 6;
const BYTES_PER_SEGMENT = 200e6;
const BYTES_PER_PIXEL = 100;

/** How many segments to render at once. Each takes a page and an encoder. */
export function renderConcurrency({ width, height }: Size, cores = usableCores(), bytes = usableBytes()): number {
  const chosen = Number(process.env.SCENEWRIGHT_WORKERS);
  if (Number.isInteger(chosen) && chosen > 0) return chosen;
  const affordable = Math.floor((0.8 * bytes) / (BYTES_PER_SEGMENT + BYTES_PER_PIXEL * width * height));
  return Math.max(1, Math.min(cores, MAX_CONCURRENCY, affordable));
}
