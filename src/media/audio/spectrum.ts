import FFT from "fft.js";
import { SAMPLE_RATE } from "./pcm.ts";

export const BAND_COUNT = 64;
/** How many samples one spectrum is taken from. */
export const FFT_SIZE = 2048;
const MIN_HZ = 50;
const MAX_HZ = 12_000;

const toMel = (hertz: number): number => Math.log(1 + hertz / 700);

/** The bands' edges as FFT bins. They are evenly spaced in mels, which follow how pitch is heard. */
const BAND_EDGES = Array.from({ length: BAND_COUNT + 1 }, (_, band) => {
  const mel = toMel(MIN_HZ) + ((toMel(MAX_HZ) - toMel(MIN_HZ)) * band) / BAND_COUNT;
  return Math.round((700 * (Math.exp(mel) - 1) * FFT_SIZE) / SAMPLE_RATE);
});
const HANN = Float64Array.from({ length: FFT_SIZE }, (_, at) => Math.sin((Math.PI * at) / FFT_SIZE) ** 2);
/** Makes the bands' powers add up to the power of the sound. */
const SCALE = 16 / 3 / FFT_SIZE ** 2;

const fft = new FFT(FFT_SIZE);
const windowed = new Float64Array(FFT_SIZE);
const bins = new Float64Array(FFT_SIZE * 2);

/** The power in each band of `FFT_SIZE` stereo samples, from low to high. */
export function bandPowers(samples: Float32Array): Float64Array {
  for (let at = 0; at < FFT_SIZE; at++) {
    windowed[at] = (((samples[at * 2] ?? 0) + (samples[at * 2 + 1] ?? 0)) / 2) * (HANN[at] ?? 0);
  }
  fft.realTransform(bins, windowed);
  const powers = new Float64Array(BAND_COUNT);
  for (let band = 0; band < BAND_COUNT; band++) {
    let sum = 0;
    const end = (BAND_EDGES[band + 1] ?? 0) * 2;
    for (let at = (BAND_EDGES[band] ?? 0) * 2; at < end; at++) sum += (bins[at] ?? 0) * (bins[at] ?? 0);
    powers[band] = sum * SCALE;
  }
  return powers;
}
