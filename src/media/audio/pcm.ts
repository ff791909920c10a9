/**
 * All sound is mixed at this rate, as interleaved stereo floats. A "sample" here is a pair: a left and a right value.
 */
export const SAMPLE_RATE = 48_000;
/** How many samples are mixed at a time. Blocks are aligned to the video's start, whatever range is being mixed. */
export const BLOCK_SAMPLES = SAMPLE_RATE / 2;
/** The length of the fade at a cut: 4 ms is too short to hear as a fade, and long enough to prevent a click. */
export const DECLICK_SAMPLES = 192;

/** A stream of sound in chunks of any size. A chunk may be shared, so its reader must not change it. */
export type PcmStream = AsyncGenerator<Float32Array, void>;

export const RAW_FORMAT_ARGS = ["-f", "f32le", "-ar", String(SAMPLE_RATE), "-ac", "2"];

export function toSamples(seconds: number): number {
  return Math.round(seconds * SAMPLE_RATE);
}

export function toGain(decibels: number): number {
  return 10 ** (decibels / 20);
}

/** Eases from 0 to 1, with a slope of 0 at both ends. */
export function cosineEase(part: number): number {
  return part >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, part));
}

export function bytesOf(chunk: Float32Array): Uint8Array {
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
}

export function concat(chunks: Float32Array[]): Float32Array {
  const joined = new Float32Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const chunk of chunks) {
    joined.set(chunk, filled);
    filled += chunk.length;
  }
  return joined;
}

export async function collect(source: PcmStream): Promise<Float32Array> {
  const chunks: Float32Array[] = [];
  for await (const chunk of source) chunks.push(chunk);
  return concat(chunks);
}

/** Regroups raw bytes, whose chunks may end in the middle of a sample, into whole samples. */
export async function* fromBytes(chunks: AsyncIterable<Uint8Array>): PcmStream {
  let leftover = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = new Uint8Array(leftover.length + chunk.length);
    bytes.set(leftover);
    bytes.set(chunk, leftover.length);
    const samples = bytes.length >> 3;
    leftover = bytes.slice(samples * 8);
    if (samples > 0) yield new Float32Array(bytes.buffer, 0, samples * 2);
  }
}

/** The samples from `first` up to `last`. The source is closed as soon as it has given them. */
export async function* slice(source: PcmStream, first: number, last: number): PcmStream {
  let position = 0;
  for await (const chunk of source) {
    const part = chunk.subarray(Math.max(0, first - position) * 2, Math.max(0, last - position) * 2);
    if (part.length > 0) yield part;
    position += chunk.length / 2;
    if (position >= last) return;
  }
}

export async function* silence(samples: number): PcmStream {
  const zeros = new Float32Array(Math.max(0, Math.min(samples, BLOCK_SAMPLES)) * 2);
  for (let left = samples; left > 0; left -= BLOCK_SAMPLES) yield zeros.subarray(0, left * 2);
}

/** The source, and then silence until there have been `samples`. */
export async function* padWithSilence(source: PcmStream, samples: number): PcmStream {
  let left = samples;
  for await (const chunk of source) {
    left -= chunk.length / 2;
    yield chunk;
  }
  yield* silence(left);
}

/**
 * Regroups a stream into blocks of `samples`. They are copies, so the reader may change them. The last may be shorter.
 */
export async function* inBlocks(source: PcmStream, samples: number): PcmStream {
  let block = new Float32Array(samples * 2);
  let filled = 0;
  for await (const chunk of source) {
    for (let used = 0; used < chunk.length; ) {
      const part = chunk.subarray(used, used + block.length - filled);
      block.set(part, filled);
      used += part.length;
      filled += part.length;
      if (filled < block.length) continue;
      yield block;
      [block, filled] = [new Float32Array(samples * 2), 0];
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}
