import type { Word } from "../../core/model/captions.ts";
import { endsSentence } from "./breaks.ts";
import { distributeTime } from "./split-words.ts";
import { MS_PER_LETTER, spokenLength } from "./writing-systems.ts";

/** A word that may lack either time. */
export type PartlyTimedWord = Omit<Word, "startMs" | "endMs"> & Partial<Pick<Word, "startMs" | "endMs">>;

/** If untimed words would each get less than this, they share the previous word's time. */
const MIN_WORD_MS = 60;
/** Untimed words are not stretched over a gap of more than this many times their estimated length. */
const MAX_STRETCH = 2;

/** How long the words take to say at an ordinary pace. */
export function estimateSpokenMs(words: readonly { text: string }[]): number {
  return MS_PER_LETTER * words.reduce((sum, word) => sum + spokenLength(word.text), 0);
}

/** Gives every word both times, from its neighbours where it has none. The words keep their order. */
export function fillTimes(words: PartlyTimedWord[]): Word[] {
  const timed: Word[] = [];
  let run: PartlyTimedWord[] = [];
  for (const [index, word] of words.entries()) {
    const next = words[index + 1];
    run.push(word);
    if (next && word.endMs === undefined && next.startMs === undefined) continue;
    for (const placed of timeRun(run, timed, next?.startMs)) timed.push(placed);
    run = [];
  }
  return makeMonotonic(timed);
}

/**
 * Times a run of words in which only the first may have a start, and only the last an end. To make room, it may pop the
 * last word of `timed` and return it with the run.
 */
function timeRun(run: PartlyTimedWord[], timed: Word[], nextStart: number | undefined): Word[] {
  const start = run[0]?.startMs;
  const end = run.at(-1)?.endMs;
  const before = timed.at(-1);
  if (start !== undefined && end !== undefined) return distributeTime(run, start, end);
  const estimatedMs = estimateSpokenMs(run);
  const from = start ?? before?.endMs ?? 0;
  const to = end ?? nextStart ?? from + estimatedMs;
  if (to - from > estimatedMs * MAX_STRETCH) {
    const startsSentence =
      start === undefined && (end !== undefined || !before || before.last || endsSentence(before, run[0]));
    return startsSentence ? distributeTime(run, to - estimatedMs, to) : distributeTime(run, from, from + estimatedMs);
  }
  if (start !== undefined || !before || to - from >= MIN_WORD_MS * run.length) return distributeTime(run, from, to);
  timed.pop();
  return distributeTime([before, ...run], before.startMs, Math.max(to, before.endMs));
}

/**
 * Rounds times to whole milliseconds, so that each word starts after the previous one and ends by the next one's start.
 */
export function makeMonotonic(words: Word[]): Word[] {
  let earliest = 0;
  const starts = words.map((word) => {
    const start = Math.max(earliest, Math.round(word.startMs));
    earliest = start + 1;
    return start;
  });
  return words.map(({ text, endMs, joined, last }, index) => {
    const startMs = starts[index] ?? 0;
    const end = Math.min(Math.max(startMs + 1, Math.round(endMs)), starts[index + 1] ?? Number.POSITIVE_INFINITY);
    return { text, startMs, endMs: end, ...(joined && index > 0 && { joined }), ...(last && { last }) };
  });
}

/** Moves words later by `ms`, or earlier if it is negative, and keeps them between 0 and `lengthMs`. */
export function shiftWords(words: Word[], ms: number, lengthMs = Number.POSITIVE_INFINITY): Word[] {
  const shift = (time: number, max: number): number => Math.max(0, Math.min(Math.floor(max), Math.round(time + ms)));
  return words.map((word) => ({
    ...word,
    startMs: shift(word.startMs, lengthMs - 1),
    endMs: shift(word.endMs, lengthMs),
  }));
}
