import { setImmediate } from "node:timers/promises";
import { cachedBytes } from "../../platform/cache/cached-file.ts";
import { type AssetFile, assertUnchanged } from "../assets/asset-file.ts";
import { decodeAudio } from "./decode.ts";
import { concat, type PcmStream, padWithSilence, SAMPLE_RATE, silence, toSamples } from "./pcm.ts";
import { soundCachePath } from "./sound-cache.ts";
import { BAND_COUNT, bandPowers, FFT_SIZE } from "./spectrum.ts";

/** Each video frame has a row: its amplitude, and then each band's level. */
const ROW_BYTES = 1 + BAND_COUNT;
/** Before `rescale`, a byte counts half decibels up from this level. */
const FLOOR_DB = -120;
/** A file's loud level is never taken to be below this many dBFS, so that hiss is not drawn like music. */
const MIN_LOUD_LEVEL_DB = -55;
/** The decibels between a band's value of 0 and its value of 1. */
const RANGE_DB = 42;
/** High bands are weak in nearly all sound, so they are boosted by up to this much. */
const MAX_LIFT_DB = 18;

function toByte(power: number): number {
  return Math.max(0, Math.min(255, Math.round((10 * Math.log10(power) - FLOOR_DB) * 2)));
}

function toDecibels(byte: number): number {
  return byte / 2 + FLOOR_DB;
}

/** One row of levels for each video frame, measured around the middle of the frame. */
async function measureFrames(source: PcmStream, frames: number, fps: number): Promise<Uint8Array> {
  const rows = new Uint8Array(frames * ROW_BYTES);
  const span = Math.max(FFT_SIZE, Math.ceil(SAMPLE_RATE / fps));
  async function* withMargins(): PcmStream {
    yield* silence(span);
    yield* padWithSilence(source, toSamples(frames / fps) + span);
  }
  let buffer: Float32Array = new Float32Array(0);
  let bufferStart = -span;
  let frame = 0;
  const centredOffset = (length: number): number =>
    (Math.round(((frame + 0.5) / fps) * SAMPLE_RATE - length / 2) - bufferStart) * 2;
  for await (const chunk of withMargins()) {
    buffer = concat([buffer, chunk]);
    for (; frame < frames && centredOffset(span) + span * 2 <= buffer.length; frame++) {
      const frameSamples = Math.floor(SAMPLE_RATE / fps);
      let energy = 0;
      for (let at = centredOffset(frameSamples), end = at + frameSamples * 2; at < end; at++)
        energy += (buffer[at] ?? 0) * (buffer[at] ?? 0);
      rows[frame * ROW_BYTES] = toByte(energy / frameSamples / 2);
      rows.set(bandPowers(buffer.subarray(centredOffset(FFT_SIZE))).map(toByte), frame * ROW_BYTES + 1);
    }
    const used = Math.min(buffer.length, centredOffset(span));
    buffer = buffer.subarray(used);
    bufferStart += used / 2;
    await setImmediate();
  }
  return rows;
}

/** The level that a column exceeds in 2% of frames. Frames more than `RANGE_DB` below its peak are not counted. */
function loudLevel(rows: Uint8Array, column: number): number {
  const counts = new Uint32Array(256);
  let top = 0;
  for (let at = column; at < rows.length; at += ROW_BYTES) {
    const byte = rows[at] ?? 0;
    counts[byte] = (counts[byte] ?? 0) + 1;
    top = Math.max(top, byte);
  }
  let left = counts.subarray(Math.max(0, top - RANGE_DB * 2)).reduce((sum, count) => sum + count, 0) / 50;
  for (; top > 0 && left > (counts[top] ?? 0); top--) left -= counts[top] ?? 0;
  return toDecibels(top);
}

/** Turns decibels into fractions of the file's own loud level, so that a quiet recording is drawn like a loud one. */
async function rescale(rows: Uint8Array): Promise<void> {
  const levels: number[] = [];
  for (let column = 0; column < ROW_BYTES; column++) levels.push(await setImmediate(loudLevel(rows, column)));
  const loudest = Math.max(MIN_LOUD_LEVEL_DB, ...levels.slice(1));
  for (const [column, level] of levels.entries()) {
    const top = loudest - Math.min(MAX_LIFT_DB, (loudest - level) * 0.75);
    const toFraction = (decibels: number): number =>
      column === 0 ? 10 ** ((decibels - Math.max(MIN_LOUD_LEVEL_DB, level)) / 20) : 1 + (decibels - top) / RANGE_DB;
    const table = Uint8ClampedArray.from({ length: 256 }, (_, byte) => toFraction(toDecibels(byte)) * 255);
    for (let at = column; at < rows.length; at += ROW_BYTES) rows[at] = table[rows[at] ?? 0] ?? 0;
    await setImmediate();
  }
}

/**
 * Builds the data that `useAudioData` reads. The first byte is the number of bands. Then each frame has a byte of
 * amplitude and a byte for each band. Footage with no sound track gives silence.
 */
export async function analyseSound(file: AssetFile, fps: number, signal: AbortSignal): Promise<Buffer> {
  const { asset, path, footage } = file;
  return cachedBytes(await soundCachePath({ analysis: asset.id, seconds: asset.seconds, fps }), async () => {
    const mute = footage && !footage.hasAudio;
    const source = mute ? silence(0) : decodeAudio({ path, footage: !!footage }, 0, asset.seconds, signal);
    const rows = await measureFrames(source, Math.ceil(asset.seconds * fps), fps);
    await rescale(rows);
    await assertUnchanged(file);
    return Buffer.concat([Uint8Array.of(BAND_COUNT), rows]);
  });
}
