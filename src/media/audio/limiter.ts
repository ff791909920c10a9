import { applyReduction, EnvelopeFollower, withNext } from "./envelope-follower.ts";
import { type PcmStream, SAMPLE_RATE, toGain } from "./pcm.ts";

/** In dBFS. The lossy codecs overshoot a little. */
const CEILING_DB = -1;

const CELL_SAMPLES = SAMPLE_RATE / 1000;
/** In milliseconds and decibels. The hold outlasts half a wave of the deepest bass, which would otherwise distort. */
const ENVELOPE = { attack: 5, hold: 25, release: 0.06 };

interface BlockWithPeaks {
  block: Float32Array;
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
 * Amplifies blocks in place and keeps them under the ceiling, with no delay. Away from a peak it changes no bit.
 * `onLimit` hears of each block's deepest reduction, in decibels.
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
