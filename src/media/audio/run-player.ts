import type { GainCurve } from "./gain.ts";
import { BLOCK_SAMPLES, type PcmStream } from "./pcm.ts";
import type { SoundRun } from "./runs.ts";

/** Plays one run: reads its samples, applies its gain curves, and adds the result to a bus. */
export class RunPlayer {
  /** The samples that have been read and not yet played. They start at `position` in the video. */
  private buffered: Float32Array = new Float32Array(0);
  private position: number;
  private gainIndex = 0;

  constructor(
    readonly run: SoundRun,
    private readonly source: PcmStream,
    private readonly gains: GainCurve[],
  ) {
    this.position = run.first;
  }

  /** Adds its part of the block that starts at `start` to `bus`. Returns false when it has no more to play. */
  async addTo(bus: Float32Array, start: number): Promise<boolean> {
    while (this.position < start + BLOCK_SAMPLES) {
      const gain = this.gains[this.gainIndex];
      if (!gain) return false;
      if (this.position >= gain.last) {
        this.gainIndex++;
      } else if (this.buffered.length === 0) {
        const { done, value } = await this.source.next();
        if (done) return false;
        this.buffered = value;
      } else {
        const [from, to] = gain.steady;
        const stops = [start, from, to, gain.last, start + BLOCK_SAMPLES, this.position + this.buffered.length / 2];
        const count = Math.min(...stops.filter((stop) => stop > this.position)) - this.position;
        if (this.position >= start) this.add(bus, (this.position - start) * 2, count, gain);
        this.buffered = this.buffered.subarray(count * 2);
        this.position += count;
      }
    }
    return this.position < this.run.last;
  }

  async close(): Promise<void> {
    await this.source.return();
  }

  private add(bus: Float32Array, offset: number, count: number, { at, steady }: GainCurve): void {
    const { buffered, position } = this;
    const changing = position < steady[0] || position >= steady[1];
    let gain = at(position);
    for (let index = 0; index < count * 2; index += 2) {
      if (changing) gain = at(position + index / 2);
      bus[offset + index] = (bus[offset + index] ?? 0) + (buffered[index] ?? 0) * gain;
      bus[offset + index + 1] = (bus[offset + index + 1] ?? 0) + (buffered[index + 1] ?? 0) * gain;
    }
  }
}
