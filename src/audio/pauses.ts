import { kindOf } from "../media/asset-file.ts";
import { decode } from "./decode.ts";
import { inBlocks, RATE } from "./pcm.ts";

interface Span {
  start: number;
  end: number;
}

const CELL_SECONDS = 0.01;
/** In cells. A shorter gap is a consonant, and a shorter sound is a click. */
const [SHORTEST_PAUSE, SHORTEST_SOUND] = [15, 4];
/** In dBFS. */
const SILENCE = -70;

/** The level that parts sound from pause: well under the loud cells, and over the noise of the quiet ones. */
function thresholdOf(levels: number[]): number {
  const sorted = Float64Array.from(levels).sort();
  const audible = sorted.filter((level) => level > SILENCE);
  const loud = audible[Math.floor(audible.length * 0.9)] ?? 0;
  const noise = sorted[Math.floor(sorted.length * 0.05)] ?? SILENCE;
  return Math.max(SILENCE, loud - 32, Math.min(noise + 6, loud - 12));
}

/** `levels` holds the dBFS of each hundredth of a second. */
export function spansOf(levels: number[]): Span[] {
  const threshold = thresholdOf(levels);
  const spans: Span[] = [];
  for (const [cell, level] of levels.entries()) {
    if (level <= threshold) continue;
    const last = spans.at(-1);
    if (last && cell - last.end < SHORTEST_PAUSE) last.end = cell + 1;
    else spans.push({ start: cell, end: cell + 1 });
  }
  return spans
    .filter(({ start, end }) => end - start >= SHORTEST_SOUND)
    .map(({ start, end }) => ({ start: start * CELL_SECONDS, end: end * CELL_SECONDS }));
}

/** The stretches of sound between pauses in a part of a file, in seconds of the file. */
export async function speechSpans(
  path: string,
  { from = 0, to = Number.POSITIVE_INFINITY }: { from?: number; to?: number },
  signal: AbortSignal,
): Promise<Span[]> {
  const levels: number[] = [];
  let end = from;
  const samples = decode({ path, footage: kindOf(path) === "video" }, from, to, signal);
  for await (const cell of inBlocks(samples, RATE * CELL_SECONDS)) {
    let energy = 0;
    for (let at = 0; at < cell.length; at++) energy += (cell[at] ?? 0) * (cell[at] ?? 0);
    levels.push(10 * Math.log10(energy / cell.length));
    end += cell.length / 2 / RATE;
  }
  return spansOf(levels).map((span) => ({ start: from + span.start, end: Math.min(end, to, from + span.end) }));
}
