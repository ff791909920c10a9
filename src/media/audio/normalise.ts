import { limitPeaks } from "./limiter.ts";
import { LoudnessMeter } from "./loudness.ts";
import type { PcmStream } from "./pcm.ts";

/** The search stops this close to the target. */
const TARGET_TOLERANCE_LU = 0.1;
/** A miss by more than this gets a notice. */
const NOTICE_TOLERANCE_LU = 0.5;
const MAX_TRIALS = 6;
/** The most gain that may be added to make up for what the limiter takes. More would crush the sound. */
const MAX_MAKE_UP_DB = 12;

/**
 * Finds the gain in decibels that brings a mix of `measured` LUFS to `target`. Subtracting the two is not enough: the
 * limiter takes some gain back, and the meter's gates move with the level. So each guess is measured on the mix, which
 * `replay` plays again.
 */
export async function findNormalisingGain(
  replay: () => PcmStream,
  measured: number,
  target: number,
): Promise<{ decibels: number; notices: string[] }> {
  if (!Number.isFinite(measured)) {
    return { decibels: 0, notices: [`The sound is silent, so it was not brought to ${target} LUFS.`] };
  }
  const maxGain = target - measured + MAX_MAKE_UP_DB;
  let decibels = target - measured;
  let slope = 1;
  let previous: { decibels: number; reached: number } | undefined;
  for (let trial = 1; ; trial++) {
    const meter = new LoudnessMeter();
    for await (const block of limitPeaks(replay(), decibels)) meter.add(block);
    const reached = meter.integrated();
    const shortfall = Number.isFinite(reached) ? target - reached : 0;
    if (Math.abs(shortfall) <= TARGET_TOLERANCE_LU || trial === MAX_TRIALS || (decibels === maxGain && shortfall > 0)) {
      const missed = `The sound reaches ${reached.toFixed(1)} LUFS and not ${target}: its peaks leave no room for more. Give a lower loudness.`;
      return { decibels, notices: Math.abs(shortfall) > NOTICE_TOLERANCE_LU ? [missed] : [] };
    }
    if (previous) slope = Math.max(0.1, Math.min(1, (reached - previous.reached) / (decibels - previous.decibels)));
    previous = { decibels, reached };
    decibels = Math.min(maxGain, decibels + shortfall / slope);
  }
}
