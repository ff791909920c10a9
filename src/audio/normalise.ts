import { limited } from "./limiter.ts";
import { LoudnessMeter } from "./loudness.ts";
import type { Pcm } from "./pcm.ts";

const CLOSE_ENOUGH = 0.1;
const PROMISED = 0.5;
const MOST_TRIALS = 6;
/** More gain than this, only to make up for what the limiter takes, crushes the sound. In decibels. */
const MOST_MADE_UP = 12;

/**
 * The gain in decibels that brings a mix of `measured` LUFS to `target`. The limiter takes some of a gain back, and
 * the gates move with it, so each guess is tried on the mix that `replay` gives.
 */
export async function findGain(
  replay: () => Pcm,
  measured: number,
  target: number,
): Promise<{ decibels: number; notices: string[] }> {
  if (!Number.isFinite(measured)) {
    return { decibels: 0, notices: [`The sound is silent, so it was not brought to ${target} LUFS.`] };
  }
  const most = target - measured + MOST_MADE_UP;
  let [decibels, slope] = [target - measured, 1];
  let last: { decibels: number; reached: number } | undefined;
  for (let trial = 1; ; trial++) {
    const meter = new LoudnessMeter();
    for await (const block of limited(replay(), decibels)) meter.add(block);
    const reached = meter.integrated();
    const short = Number.isFinite(reached) ? target - reached : 0;
    if (Math.abs(short) <= CLOSE_ENOUGH || trial === MOST_TRIALS || (decibels === most && short > 0)) {
      const missed = `The sound reaches ${reached.toFixed(1)} LUFS and not ${target}: its peaks leave no room for more. Give a lower loudness.`;
      return { decibels, notices: Math.abs(short) > PROMISED ? [missed] : [] };
    }
    if (last) slope = Math.max(0.1, Math.min(1, (reached - last.reached) / (decibels - last.decibels)));
    last = { decibels, reached };
    decibels = Math.min(most, decibels + short / slope);
  }
}
