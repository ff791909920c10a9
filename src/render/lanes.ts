import { usableBytes, usableCores } from "../host/capacity.ts";
import type { Size } from "../media/placement.ts";

const MOST_LANES = 6;
const LANE_BYTES = 200e6;
const LANE_BYTES_A_PIXEL = 100;

/** How many segments to render at once. Each takes a page and an encoder. */
export function laneCount({ width, height }: Size, cores = usableCores(), bytes = usableBytes()): number {
  const chosen = Number(process.env.SCENEWRIGHT_WORKERS);
  if (Number.isInteger(chosen) && chosen > 0) return chosen;
  const affordable = Math.floor((0.8 * bytes) / (LANE_BYTES + LANE_BYTES_A_PIXEL * width * height));
  return Math.max(1, Math.min(cores, MOST_LANES, affordable));
}
