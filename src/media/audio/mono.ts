import { toGain } from "./pcm.ts";

/** Mono sound in memory. */
export interface MonoSound {
  data: Int16Array;
  rate: number;
}

const FULL_SCALE = 32768;
const WINDOW_SECONDS = 0.01;
/** A window this far below the loudest one counts as silence. */
const SILENCE_DB = -45;
/** In dBFS. If even the loudest window is below this, the whole sound is silent. */
const MIN_AUDIBLE_DB = -65;
/** Windows this far below the loudest do not count towards the level. */
const GATE_DB = -25;
const TARGET_DB = -18;
const CEILING_DB = -1;
const MAX_GAIN_DB = 24;
/** Kept before and after the audible part, because soft consonants begin and end below the threshold. */
const LEAD_SECONDS = 0.03;
const TAIL_SECONDS = 0.06;
const FADE_SECONDS = 0.005;
const HEADER_BYTES = 44;

export function secondsOf({ data, rate }: MonoSound): number {
  return data.length / rate;
}

/**
 * Cuts the silence from both ends of a spoken line, and brings it to the level that all lines share. `cutMs` is how
 * much was cut from the start. Returns undefined if the sound is all silence.
 */
export function trimAndLevel({ data, rate }: MonoSound): { samples: MonoSound; cutMs: number } | undefined {
  const size = Math.round(rate * WINDOW_SECONDS);
  const levels = Array.from({ length: Math.ceil(data.length / size) }, (_, index) => {
    const energy = data.subarray(index * size, (index + 1) * size).reduce((sum, value) => sum + value * value, 0);
    return Math.sqrt(energy / size) / FULL_SCALE;
  });
  const loudest = levels.reduce((max, level) => Math.max(max, level), 0);
  if (loudest < toGain(MIN_AUDIBLE_DB)) return undefined;
  const isAudible = (level: number): boolean => level > loudest * toGain(SILENCE_DB);
  const from = Math.max(0, levels.findIndex(isAudible) * size - Math.round(LEAD_SECONDS * rate));
  const kept = data.subarray(from, (levels.findLastIndex(isAudible) + 1) * size + Math.round(TAIL_SECONDS * rate));

  const voiced = levels.filter((level) => level > loudest * toGain(GATE_DB));
  const level = Math.sqrt(voiced.reduce((sum, one) => sum + one * one, 0) / voiced.length);
  const peak = kept.reduce((max, value) => Math.max(max, Math.abs(value)), 1) / FULL_SCALE;
  const gain = Math.min(toGain(TARGET_DB) / level, toGain(CEILING_DB) / peak, toGain(MAX_GAIN_DB));
  const fade = FADE_SECONDS * rate;
  const levelled = kept.map((value, at) =>
    Math.round(value * gain * Math.min(1, at / fade, (kept.length - 1 - at) / fade)),
  );
  return { samples: { data: levelled, rate }, cutMs: (from / rate) * 1000 };
}

/** Joins sounds of one sample rate with a gap between them, and says where each one starts. */
export function joinMono(parts: MonoSound[], gapSeconds: number): { samples: MonoSound; startsMs: number[] } {
  const rate = parts[0]?.rate ?? 1;
  const gap = Math.round(gapSeconds * rate);
  const data = new Int16Array(parts.reduce((sum, part) => sum + part.data.length + gap, -gap));
  let at = 0;
  const startsMs = parts.map((part) => {
    data.set(part.data, at);
    at += part.data.length + gap;
    return ((at - part.data.length - gap) / rate) * 1000;
  });
  return { samples: { data, rate }, startsMs };
}

export function monoFromBytes(bytes: Uint8Array, rate: number): MonoSound {
  // An Int16Array must start at an even address. A slice of a pooled buffer may not, so the bytes are copied.
  return { data: new Int16Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 1), rate };
}

export function toWav({ data, rate }: MonoSound): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x02\0\x10\0data", "latin1");
  header.writeUInt32LE(HEADER_BYTES - 8 + data.byteLength, 4);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * 2, 28);
  header.writeUInt32LE(data.byteLength, 40);
  return Buffer.concat([header, new Uint8Array(data.buffer, data.byteOffset, data.byteLength)]);
}

/** Reads a file that `toWav` wrote. It is not a general WAV parser. */
export function fromWav(bytes: Buffer): MonoSound {
  return monoFromBytes(bytes.subarray(HEADER_BYTES), bytes.readUInt32LE(24));
}
