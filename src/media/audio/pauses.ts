import { assetKindOf } from "../assets/asset-file.ts";
import { decodeAudio } from "./decode.ts";
import { inBlocks, SAMPLE_RATE } from "./pcm.ts";

/** A range of time in a sound, in seconds. */
export interface SoundSpan {
  start: number;
  end: number;
}

const CELL_SECONDS = 0.01;
/** A shorter gap is only a consonant, and a shorter sound is only a click. */
const MIN_PAUSE_CELLS = 15;
const MIN_SOUND_CELLS = 4;
/** In dBFS. */
const SILENCE_DB = -70;

/** The level that separates sound from pause: well below the loud cells, and above the noise of the quiet ones. */
function thresholdOf(levels: number[]): number {
  const sorted = Float64Array.from(levels).sort();
  const audible = sorted.filter((level) => level > SILENCE_DB);
  const loud = audible[Math.floor(audible.length * 0.9)] ?? 0;
  const noise = sorted[Math.floor(sorted.length * 0.05)] ?? SILENCE_DB;
  return Math.max(SILENCE_DB, loud - 32, Math.min(noise + 6, loud - 12));
}

/** Finds the spans of sound. `levels` holds the level in dBFS of each hundredth of a second. */
export function spansFromLevels(levels: number[]): SoundSpan[] {
  const threshold = thresholdOf(levels);
  const spans: SoundSpan[] = [];
  for (const [cell, level] of levels.entries()) {
    if (level <= threshold) continue;
    const last = spans.at(-1);
    if (last && cell - last.end < MIN_PAUSE_CELLS) last.end = cell + 1;
    else spans.push({ start: cell, end: cell + 1 });
  }
  return spans
    .filter(({ start, end }) => end - start >= MIN_SOUND_CELLS)
    .map(({ start, end }) => ({ start: start * CELL_SECONDS, end: end * CELL_SECONDS }));
}

/** Finds the spans of sound between pauses in a part of a file. Their times count from the start of the file. */
export async function detectSpeechSpans(
  path: string,
  { from = 0, to = Number.POSITIVE_INFINITY }: { from?: number; to?: number },
  signal: AbortSignal,
): Promise<SoundSpan[]> {
  const levels: number[] = [];
  let end = from;
  const samples = decodeAudio({ path, footage: assetKindOf(path) === "video" }, from, to, signal);
  for await (const cell of inBlocks(samples, SAMPLE_RATE * CELL_SECONDS)) {
    let energy = 0;
    for (let at = 0; at < cell.length; at++) energy += (cell[at] ?? 0) * (cell[at] ?? 0);
    levels.push(10 * Math.log10(energy / cell.length));
    end += cell.length / 2 / SAMPLE_RATE;
  }
  return spansFromLevels(levels).map((span) => ({ start: from + span.start, end: Math.min(end, to, from + span.end) }));
}
