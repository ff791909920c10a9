import { setImmediate } from "node:timers/promises";
import { cachedBytes } from "../host/cached-file.ts";
import { type AssetFile, assertUnchanged } from "../media/asset-file.ts";
import { decode } from "./decode.ts";
import { concat, type Pcm, padded, RATE, silence, toSamples } from "./pcm.ts";
import { soundEntry } from "./sound-cache.ts";
import { BANDS, bandPowers, WINDOW } from "./spectrum.ts";

const ROW = 1 + BANDS;
/** Until the file's loud level is known, a byte counts half decibels up from this. */
const FLOOR = -120;
/** In dBFS. A file's loud level is never taken to be lower, so that hiss is not drawn as music. */
const QUIETEST = -55;
/** The decibels from a band's 0 to its 1. */
const RANGE = 42;
/** High bands are weak in nearly all sound, and are lifted by up to this many decibels. */
const MOST_LIFT = 18;

function toByte(power: number): number {
  return Math.max(0, Math.min(255, Math.round((10 * Math.log10(power) - FLOOR) * 2)));
}

function toDecibels(byte: number): number {
  return byte / 2 + FLOOR;
}

async function measure(source: Pcm, frames: number, fps: number): Promise<Uint8Array> {
  const rows = new Uint8Array(frames * ROW);
  const span = Math.max(WINDOW, Math.ceil(RATE / fps));
  async function* withMargins(): Pcm {
    yield* silence(span);
    yield* padded(source, toSamples(frames / fps) + span);
  }
  let held: Float32Array = new Float32Array(0);
  let [heldFrom, frame] = [-span, 0];
  const around = (length: number): number => (Math.round(((frame + 0.5) / fps) * RATE - length / 2) - heldFrom) * 2;
  for await (const piece of withMargins()) {
    held = concat([held, piece]);
    for (; frame < frames && around(span) + span * 2 <= held.length; frame++) {
      const own = Math.floor(RATE / fps);
      let energy = 0;
      for (let at = around(own), end = at + own * 2; at < end; at++) energy += (held[at] ?? 0) * (held[at] ?? 0);
      rows[frame * ROW] = toByte(energy / own / 2);
      rows.set(bandPowers(held.subarray(around(WINDOW))).map(toByte), frame * ROW + 1);
    }
    const used = Math.min(held.length, around(span));
    held = held.subarray(used);
    heldFrom += used / 2;
    await setImmediate();
  }
  return rows;
}

/** The level that a column passes in one of fifty frames, leaving out those that are silent beside its loudest. */
function loudLevel(rows: Uint8Array, column: number): number {
  const counts = new Uint32Array(256);
  let top = 0;
  for (let at = column; at < rows.length; at += ROW) {
    const byte = rows[at] ?? 0;
    counts[byte] = (counts[byte] ?? 0) + 1;
    top = Math.max(top, byte);
  }
  let left = counts.subarray(Math.max(0, top - RANGE * 2)).reduce((sum, count) => sum + count, 0) / 50;
  for (; top > 0 && left > (counts[top] ?? 0); top--) left -= counts[top] ?? 0;
  return toDecibels(top);
}

/** Turns decibels into parts of the file's own loud level, so that a quiet recording draws as a loud one does. */
async function rescale(rows: Uint8Array): Promise<void> {
  const levels: number[] = [];
  for (let column = 0; column < ROW; column++) levels.push(await setImmediate(loudLevel(rows, column)));
  const loudest = Math.max(QUIETEST, ...levels.slice(1));
  for (const [column, level] of levels.entries()) {
    const top = loudest - Math.min(MOST_LIFT, (loudest - level) * 0.75);
    const part = (decibels: number): number =>
      column === 0 ? 10 ** ((decibels - Math.max(QUIETEST, level)) / 20) : 1 + (decibels - top) / RANGE;
    const table = Uint8ClampedArray.from({ length: 256 }, (_, byte) => part(toDecibels(byte)) * 255);
    for (let at = column; at < rows.length; at += ROW) rows[at] = table[rows[at] ?? 0] ?? 0;
    await setImmediate();
  }
}

/**
 * What `useAudioData` reads: one byte with the number of bands, and then for each frame a byte of amplitude and one
 * for each band. Footage with no sound track is silent.
 */
export async function analyseSound(file: AssetFile, fps: number, signal: AbortSignal): Promise<Buffer> {
  const { asset, path, footage } = file;
  return cachedBytes(await soundEntry({ analysis: asset.id, seconds: asset.seconds, fps }), async () => {
    const mute = footage && !footage.hasAudio;
    const source = mute ? silence(0) : decode({ path, footage: !!footage }, 0, asset.seconds, signal);
    const rows = await measure(source, Math.ceil(asset.seconds * fps), fps);
    await rescale(rows);
    await assertUnchanged(file);
    return Buffer.concat([Uint8Array.of(BANDS), rows]);
  });
}
