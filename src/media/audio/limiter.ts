import { applyReduction, EnvelopeFollower, withNext } from "./envelope-follower.ts";
import { type PcmStream, SAMPLE_RATE, toGain } from "./pcm.ts";

/** In dBFS. It leaves headroom, because lossy codecs overshoot a little. */
const CEILING_DB = -1;

const CELL_SAMPLES = SAMPLE_RATE / 1000;
/**
 * In cells of 1 ms, and decibels. The hold is longer than half a wave of the deepest bass, which would otherwise
 * distort.
 */
const ENVELOPE = { attack: 5, hold: 25, release: 0.06 };

interface BlockWithPeaks {
  block: Float32Array;
  /** For each cell, the decibels by which its peak is over the ceiling. */
  needs: Float64Array;
}

async function* measurePeaks(blocks: PcmStream, gain: number): AsyncGenerator<BlockWithPeaks> {
  const ceiling = toGain(CEILING_DB);
  for await (const block of blocks) {
    if (gain !== 1) for (let at = 0; at < block.length; at++) block[at] = (block[at] ?? 0) * gain;
    const needs = new Float64Array(Math.ceil(block.length / 2 / CELL_SAMPLES));
    for (let cell = 0; cell < needs.length; cell++) {
      let peak = 0;
      const end = Math.min(block.length, (cell + 1) * CELL_SAMPLES * 2);
      for (let at = cell * CELL_SAMPLES * 2; at < end; at++) {
        const size = Math.abs(block[at] ?? 0);
        if (size > peak) peak = size;
      }
      if (peak > ceiling) needs[cell] = 20 * Math.log10(peak / ceiling);
    }
    yield { block, needs };
  }
}

/**
 * Amplifies blocks in place by `decibels`, and keeps their peaks under the ceiling. It adds no delay, and away from a
 * peak the limiting changes no sample. `onLimit` is called with each block's deepest reduction, in decibels.
 */
export async function* limitPeaks(
  blocks: PcmStream,
  decibels = 0,
  onLimit?: (depth: number, block: number) => void,
): PcmStream {
  const follower = new EnvelopeFollower(ENVELOPE);
  let index = 0;
  for await (const [{ block, needs }, next] of withNext(measurePeaks(blocks, toGain(decibels)))) {
    applyReduction(block, follower.follow(needs, next?.needs), CELL_SAMPLES, 1);
    onLimit?.(Math.max(...needs), index++);
    yield block;
  }
}
