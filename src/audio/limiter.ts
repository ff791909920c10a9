import { Follower, lower, withNext } from "./follower.ts";
import { type Pcm, RATE, toGain } from "./pcm.ts";

/** In dBFS. The lossy codecs overshoot a little. */
const CEILING = -1;

const CELL = RATE / 1000;
/** In milliseconds and decibels. The hold outlasts half a wave of the deepest bass, which would otherwise distort. */
const PACE = { attack: 5, hold: 25, release: 0.06 };

interface Measured {
  block: Float32Array;
  needs: Float64Array;
}

async function* measured(blocks: Pcm, gain: number): AsyncGenerator<Measured> {
  const ceiling = toGain(CEILING);
  for await (const block of blocks) {
    if (gain !== 1) for (let at = 0; at < block.length; at++) block[at] = (block[at] ?? 0) * gain;
    const needs = new Float64Array(Math.ceil(block.length / 2 / CELL));
    for (let cell = 0; cell < needs.length; cell++) {
      let peak = 0;
      const end = Math.min(block.length, (cell + 1) * CELL * 2);
      for (let at = cell * CELL * 2; at < end; at++) {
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
export async function* limited(blocks: Pcm, decibels = 0, onLimit?: (depth: number, block: number) => void): Pcm {
  const follower = new Follower(PACE);
  let index = 0;
  for await (const [{ block, needs }, next] of withNext(measured(blocks, toGain(decibels)))) {
    lower(block, follower.follow(needs, next?.needs), CELL, 1);
    onLimit?.(Math.max(...needs), index++);
    yield block;
  }
}
