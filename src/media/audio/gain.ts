import type { Sound } from "../../core/model/sound.ts";
import { cosineEase, DECLICK_SAMPLES, SAMPLE_RATE, toSamples } from "./pcm.ts";
import type { SoundRun } from "./runs.ts";

/** The gain of one sound of a run. Positions are samples of the video. */
export interface GainCurve {
  first: number;
  last: number;
  at: (position: number) => number;
  /** Between these positions the gain does not change. */
  steady: [from: number, to: number];
}

/** A list of volumes has one for the start of each frame. Between those, the volume is interpolated linearly. */
function volumeAt(volume: Sound["volume"], frame: number): number {
  if (typeof volume === "number") return volume;
  const index = Math.max(0, Math.min(volume.length - 1, Math.floor(frame)));
  const here = volume[index] ?? 0;
  return here + ((volume[index + 1] ?? here) - here) * Math.max(0, frame - index);
}

/**
 * One curve for each sound of a run, with its volume, its fades, and a short ramp at each cut to avoid a click.
 * `keepAttack` leaves out the first ramp. It is for a run that starts where its file does, such as a drum hit.
 */
export function buildGainCurves(run: SoundRun, fps: number, keepAttack: boolean): GainCurve[] {
  const gains: GainCurve[] = [];
  for (const [index, { start, volume, fadeIn, fadeOut }] of run.sounds.entries()) {
    const next = run.sounds[index + 1];
    const first = toSamples(start);
    const last = next ? toSamples(next.start) : run.last;
    const fadeInSamples = toSamples(fadeIn);
    const fadeOutSamples = toSamples(fadeOut);
    const edge = Math.min(DECLICK_SAMPLES, (last - first) / 2);
    const requestedGain = (position: number): number =>
      volumeAt(volume, ((position - first) * fps) / SAMPLE_RATE) *
      (fadeInSamples > 0 ? Math.min(1, (position - first) / fadeInSamples) : 1) *
      (fadeOutSamples > 0 ? Math.min(1, (last - position) / fadeOutSamples) : 1);
    const inherited = gains.at(-1)?.at(first) ?? (keepAttack ? requestedGain(first) : 0);
    const at = (position: number): number => {
      const gain = inherited + (requestedGain(position) - inherited) * cosineEase((position - first) / edge);
      return next ? gain : gain * cosineEase((last - 1 - position) / edge);
    };
    const settled = typeof volume === "number" ? first + Math.max(DECLICK_SAMPLES, fadeInSamples) : last;
    gains.push({ first, last, at, steady: [settled, last - 1 - Math.max(DECLICK_SAMPLES, fadeOutSamples)] });
  }
  return gains;
}
