import { toGain } from "./pcm.ts";

/** How fast a gain reduction comes and goes. Time is counted in cells, which are short, equal slices of a block. */
interface EnvelopeTiming {
  /** The reduction ramps in over this many cells, and is complete at the start of the cell that needs it. */
  attack: number;
  /** The cells for which it stays after the need has passed. */
  hold: number;
  /** How much it falls in each cell after the hold. */
  release: number;
}

/**
 * Smooths the gain reduction that each cell needs into a curve, looking ahead. The curve is never below the need, and
 * is exactly 0 far from any need.
 */
export class EnvelopeFollower {
  private past: Float64Array;
  private level = 0;

  constructor(private readonly timing: EnvelopeTiming) {
    this.past = new Float64Array(timing.hold);
  }

  /** The reduction at each boundary of a block's cells, both ends included. `ahead` holds the next block's needs. */
  follow(needs: Float64Array, ahead: Float64Array | undefined): Float64Array {
    const { attack, hold, release } = this.timing;
    const all = new Float64Array(hold + needs.length + attack);
    all.set(this.past);
    all.set(needs, hold);
    if (ahead) all.set(ahead.subarray(0, attack), hold + needs.length);
    this.past = all.slice(needs.length, needs.length + hold);

    const curve = new Float64Array(needs.length + 1);
    if (this.level === 0 && all.every((need) => need === 0)) return curve;
    for (let border = 0; border <= needs.length; border++) {
      let level = Math.max(0, border === 0 ? this.level : this.level - release);
      for (let cell = -hold; cell < attack; cell++) {
        level = Math.max(level, (all[hold + border + cell] ?? 0) * Math.min(1, 1 - cell / attack));
      }
      curve[border] = level;
      this.level = level;
    }
    return curve;
  }
}

/** Lowers a block in place by a follower's curve. A curve value of 1 lowers it by `decibels`. */
export function applyReduction(block: Float32Array, curve: Float64Array, cellSamples: number, decibels: number): void {
  for (let index = 0; index + 1 < curve.length; index++) {
    const from = curve[index] ?? 0;
    const to = curve[index + 1] ?? 0;
    if (from === 0 && to === 0) continue;
    let gain = toGain(-from * decibels);
    const increment = (toGain(-to * decibels) - gain) / cellSamples;
    const end = Math.min(block.length, (index + 1) * cellSamples * 2);
    for (let at = index * cellSamples * 2; at < end; at += 2, gain += increment) {
      block[at] = (block[at] ?? 0) * gain;
      block[at + 1] = (block[at + 1] ?? 0) * gain;
    }
  }
}

/** Yields each item together with the one after it, for looking ahead. */
export async function* withNext<Item>(items: AsyncIterable<Item>): AsyncGenerator<[Item, Item | undefined]> {
  let previous: Item | undefined;
  for await (const item of items) {
    if (previous !== undefined) yield [previous, item];
    previous = item;
  }
  if (previous !== undefined) yield [previous, undefined];
}
