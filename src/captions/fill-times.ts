import type { Word } from "../manifest/captions.ts";
import { endsSentence } from "./breaks.ts";
import { shareTime } from "./split-words.ts";
import { MS_PER_LETTER, spokenLength } from "./writing.ts";

/** A word that may lack either time. */
export type LooseWord = Omit<Word, "startMs" | "endMs"> & Partial<Pick<Word, "startMs" | "endMs">>;

/** With less than this each, words take time from a neighbour. */
const LEAST_MS = 60;
/** Words do not stretch to fill a silence of more than this many times their usual length. */
const SLOWEST = 2;

export function usualMs(words: readonly { text: string }[]): number {
  return MS_PER_LETTER * words.reduce((sum, word) => sum + spokenLength(word.text), 0);
}

/** Gives every word both times, from its neighbours where it has none. The words keep their order. */
export function fillTimes(words: LooseWord[]): Word[] {
  const timed: Word[] = [];
  let run: LooseWord[] = [];
  for (const [index, word] of words.entries()) {
    const next = words[index + 1];
    run.push(word);
    if (next && word.endMs === undefined && next.startMs === undefined) continue;
    for (const placed of placeRun(run, timed, next?.startMs)) timed.push(placed);
    run = [];
  }
  return inOrder(timed);
}

/** Only the run's first word can have a start, and only its last an end. It may take back the last of `timed`. */
function placeRun(run: LooseWord[], timed: Word[], nextStart: number | undefined): Word[] {
  const [start, end, before] = [run[0]?.startMs, run.at(-1)?.endMs, timed.at(-1)];
  if (start !== undefined && end !== undefined) return shareTime(run, start, end);
  const usual = usualMs(run);
  const from = start ?? before?.endMs ?? 0;
  const to = end ?? nextStart ?? from + usual;
  if (to - from > usual * SLOWEST) {
    const opens = start === undefined && (end !== undefined || !before || before.last || endsSentence(before, run[0]));
    return opens ? shareTime(run, to - usual, to) : shareTime(run, from, from + usual);
  }
  if (start !== undefined || !before || to - from >= LEAST_MS * run.length) return shareTime(run, from, to);
  timed.pop();
  return shareTime([before, ...run], before.startMs, Math.max(to, before.endMs));
}

/** Whole milliseconds, in which each word starts after the one before it, and ends by the start of the next. */
export function inOrder(words: Word[]): Word[] {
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
