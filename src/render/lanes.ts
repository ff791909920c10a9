import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import type { Size } from "../media/placement.ts";

const MOST_LANES = 6;
const LANE_BYTES = 200e6;
const LANE_BYTES_A_PIXEL = 150;

/** A container's CPU quota, which `availableParallelism` ignores on Node 20. */
function quotaCores(): number {
  try {
    const [quota, period] = readFileSync("/sys/fs/cgroup/cpu.max", "utf8").split(" ").map(Number);
    return quota && period ? Math.ceil(quota / period) : Number.POSITIVE_INFINITY;
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

export function usableCores(): number {
  return Math.min(availableParallelism(), quotaCores());
}

/** How many segments to render at once. Each takes a page and an encoder. */
export function laneCount({ width, height }: Size): number {
  const chosen = Number(process.env.SCENEWRIGHT_WORKERS);
  if (Number.isInteger(chosen) && chosen > 0) return chosen;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  const affordable = Math.floor((0.6 * memory) / (LANE_BYTES + LANE_BYTES_A_PIXEL * width * height));
  return Math.max(1, Math.min(usableCores(), MOST_LANES, affordable));
}
