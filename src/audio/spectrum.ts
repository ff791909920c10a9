import FFT from "fft.js";
import { RATE } from "./pcm.ts";

export const BANDS = 64;
/** The samples that one spectrum is taken from. */
export const WINDOW = 2048;
const [LOWEST_HZ, HIGHEST_HZ] = [50, 12_000];

const toMel = (hertz: number): number => Math.log(1 + hertz / 700);

/** In bins of the transform. The bands are even in mels, which is how pitch is heard. */
const BORDERS = Array.from({ length: BANDS + 1 }, (_, band) => {
  const mel = toMel(LOWEST_HZ) + ((toMel(HIGHEST_HZ) - toMel(LOWEST_HZ)) * band) / BANDS;
  return Math.round((700 * (Math.exp(mel) - 1) * WINDOW) / RATE);
});
const HANN = Float64Array.from({ length: WINDOW }, (_, at) => Math.sin((Math.PI * at) / WINDOW) ** 2);
/** Makes the bands' powers add up to the power of the sound. */
const SCALE = 16 / 3 / WINDOW ** 2;

const fft = new FFT(WINDOW);
const [windowed, bins] = [new Float64Array(WINDOW), new Float64Array(WINDOW * 2)];

/** The power in each band of `WINDOW` stereo samples, from low to high. */
export function bandPowers(samples: Float32Array): Float64Array {
  for (let at = 0; at < WINDOW; at++) {
    windowed[at] = (((samples[at * 2] ?? 0) + (samples[at * 2 + 1] ?? 0)) / 2) * (HANN[at] ?? 0);
  }
  fft.realTransform(bins, windowed);
  const powers = new Float64Array(BANDS);
  for (let band = 0; band < BANDS; band++) {
    let sum = 0;
    const end = (BORDERS[band + 1] ?? 0) * 2;
    for (let at = (BORDERS[band] ?? 0) * 2; at < end; at++) sum += (bins[at] ?? 0) * (bins[at] ?? 0);
    powers[band] = sum * SCALE;
  }
  return powers;
}
