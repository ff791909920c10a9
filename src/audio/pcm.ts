/** All sound is mixed at this rate, as interleaved stereo floats. A "sample" is one moment: a left and a right value. */
export const RATE = 48_000;
/** The samples that are mixed at a time. Blocks lie on one grid from the video's start, whatever range is asked for. */
export const BLOCK = RATE / 2;
/** The samples over which a cut is faded: too few to hear as a fade, and enough not to click. */
export const EDGE = 192;

/** Sound in pieces of any size. A piece may be shared, so its reader must not change it. */
export type Pcm = AsyncGenerator<Float32Array, void>;

export const RAW_FORMAT = ["-f", "f32le", "-ar", String(RATE), "-ac", "2"];

export function toSamples(seconds: number): number {
  return Math.round(seconds * RATE);
}

export function toGain(decibels: number): number {
  return 10 ** (decibels / 20);
}

/** From 0 to 1 with no corner at either end. */
export function ease(part: number): number {
  return part >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, part));
}

export function bytesOf(piece: Float32Array): Uint8Array {
  return new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength);
}

export function concat(pieces: Float32Array[]): Float32Array {
  const whole = new Float32Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let filled = 0;
  for (const piece of pieces) {
    whole.set(piece, filled);
    filled += piece.length;
  }
  return whole;
}

export async function collect(source: Pcm): Promise<Float32Array> {
  const pieces: Float32Array[] = [];
  for await (const piece of source) pieces.push(piece);
  return concat(pieces);
}

/** Bytes that break anywhere, as whole samples. */
export async function* fromBytes(chunks: AsyncIterable<Uint8Array>): Pcm {
  let spare = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = new Uint8Array(spare.length + chunk.length);
    bytes.set(spare);
    bytes.set(chunk, spare.length);
    const samples = bytes.length >> 3;
    spare = bytes.slice(samples * 8);
    if (samples > 0) yield new Float32Array(bytes.buffer, 0, samples * 2);
  }
}

/** The samples from `first` up to `last`. The source is closed as soon as it has given them. */
export async function* slice(source: Pcm, first: number, last: number): Pcm {
  let position = 0;
  for await (const piece of source) {
    const part = piece.subarray(Math.max(0, first - position) * 2, Math.max(0, last - position) * 2);
    if (part.length > 0) yield part;
    position += piece.length / 2;
    if (position >= last) return;
  }
}

export async function* silence(samples: number): Pcm {
  const zeros = new Float32Array(Math.max(0, Math.min(samples, BLOCK)) * 2);
  for (let left = samples; left > 0; left -= BLOCK) yield zeros.subarray(0, left * 2);
}

/** The source, and then silence until there have been `samples`. */
export async function* padded(source: Pcm, samples: number): Pcm {
  let left = samples;
  for await (const piece of source) {
    left -= piece.length / 2;
    yield piece;
  }
  yield* silence(left);
}

/** Pieces of one size, which the reader may change. The last may be shorter. */
export async function* inBlocks(source: Pcm, samples: number): Pcm {
  let [block, filled] = [new Float32Array(samples * 2), 0];
  for await (const piece of source) {
    for (let used = 0; used < piece.length; ) {
      const part = piece.subarray(used, used + block.length - filled);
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
