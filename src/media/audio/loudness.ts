import { SAMPLE_RATE } from "./pcm.ts";

// ITU-R BS.1770: K-weighting, windows of 400 ms every 100 ms, and two gates.

const HOP_SAMPLES = SAMPLE_RATE / 10;
const HOPS_PER_WINDOW = 4;
const ABSOLUTE_GATE = -70;
const RELATIVE_GATE = -10;

function toLufs(power: number): number {
  return -0.691 + 10 * Math.log10(power);
}

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** The energy of one channel after the standard's shelf and high-pass filters, whose coefficients are for 48 kHz. */
function weightedEnergy(samples: Float32Array, channel: number, state: Float64Array): number {
  let [shelf1 = 0, shelf2 = 0, pass1 = 0, pass2 = 0] = state;
  let energy = 0;
  for (let at = channel; at < samples.length; at += 2) {
    // The tiny offset keeps the filters from reaching denormal numbers in silence. Those are many times slower.
    const value = (samples[at] ?? 0) + 1e-18;
    const shelved = 1.53512485958697 * value + shelf1;
    shelf1 = -2.69169618940638 * value + 1.69065929318241 * shelved + shelf2;
    shelf2 = 1.19839281085285 * value - 0.73248077421585 * shelved;
    const passed = shelved + pass1;
    pass1 = -2 * shelved + 1.99004745483398 * passed + pass2;
    pass2 = shelved - 0.99007225036621 * passed;
    energy += passed * passed;
  }
  state.set([shelf1, shelf2, pass1, pass2]);
  return energy;
}

export class LoudnessMeter {
  private readonly filters = [new Float64Array(4), new Float64Array(4)];
  private readonly energies: number[] = [];
  private samples = 0;

  add(chunk: Float32Array): void {
    for (let at = 0; at < chunk.length; ) {
      const hop = Math.floor(this.samples / HOP_SAMPLES);
      const part = chunk.subarray(at, at + (HOP_SAMPLES - (this.samples % HOP_SAMPLES)) * 2);
      for (const [channel, state] of this.filters.entries()) {
        this.energies[hop] = (this.energies[hop] ?? 0) + weightedEnergy(part, channel, state);
      }
      at += part.length;
      this.samples += part.length / 2;
    }
  }

  /**
   * The integrated loudness in LUFS, or -Infinity for silence. A sound shorter than one window is measured as a whole.
   */
  integrated(): number {
    const count = Math.floor(this.samples / HOP_SAMPLES) - HOPS_PER_WINDOW + 1;
    const windows =
      count > 0
        ? Array.from({ length: count }, (_, at) => mean(this.energies.slice(at, at + HOPS_PER_WINDOW)) / HOP_SAMPLES)
        : [(mean(this.energies) * this.energies.length) / Math.max(1, this.samples)];
    const audible = windows.filter((power) => toLufs(power) > ABSOLUTE_GATE);
    const gate = toLufs(mean(audible)) + RELATIVE_GATE;
    return toLufs(mean(audible.filter((power) => toLufs(power) > gate)));
  }
}
