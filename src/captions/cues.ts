import type { Word } from "../manifest/captions.ts";
import { fillTimes, type LooseWord, usualMs } from "./fill-times.ts";

/** Words that a source shows together. Some may have times of their own. */
export interface Cue {
  startMs: number;
  endMs: number;
  words: LooseWord[];
  /** Where it is in its file, such as "line 12". */
  where: string;
}

export interface Reading {
  words: Word[];
  notices: string[];
}

/** A cue that another would cut off sooner than this shares the screen with it. */
const TOGETHER_MS = 500;

/** The words of cues in the order of time, one cue after another. With `paged`, each cue ends a page. */
export function wordsOfCues(given: Cue[], paged: boolean): Reading {
  const filled = given.filter((cue) => cue.words.length > 0);
  const unordered = filled.filter((cue, index) => cue.startMs < (filled[index - 1]?.startMs ?? 0));
  const empty = filled.filter((cue) => cue.endMs <= cue.startMs);
  const overlapping: Cue[] = [];
  const repeated: Cue[] = [];
  const textOf = (cue: Cue): string => cue.words.map((word) => word.text).join(" ");

  const cues: Cue[] = [];
  const ordered = filled.toSorted((one, other) => one.startMs - other.startMs);
  let guessed = false;
  for (const [index, cue] of ordered.entries()) {
    const [twin, before] = [ordered[index - 1], cues.at(-1)];
    if (twin?.startMs === cue.startMs && twin.endMs === cue.endMs && textOf(twin) === textOf(cue)) {
      repeated.push(cue);
      continue;
    }
    const endMs = cue.endMs > cue.startMs ? cue.endMs : cue.startMs + usualMs(cue.words);
    const overlaps = before !== undefined && cue.startMs < before.endMs;
    if (overlaps && !guessed) overlapping.push(cue);
    guessed = cue.endMs <= cue.startMs;
    if (overlaps && cue.startMs - before.startMs < Math.min(TOGETHER_MS, (before.endMs - before.startMs) / 2)) {
      for (const word of cue.words) before.words.push(word);
      before.endMs = Math.max(before.endMs, endMs);
      continue;
    }
    if (overlaps) before.endMs = cue.startMs;
    cues.push({ ...cue, endMs, words: [...cue.words] });
  }

  const words = cues.flatMap(({ startMs, endMs, words: own }) => {
    const within = (time: number | undefined): number | undefined =>
      time === undefined ? undefined : Math.min(endMs, Math.max(startMs, time));
    return own.map((word, index) => {
      const final = index === own.length - 1;
      return {
        ...word,
        startMs: within(word.startMs ?? (index === 0 ? startMs : undefined)),
        endMs: within(word.endMs ?? (final ? endMs : own[index + 1]?.startMs)),
        last: paged && final,
      };
    });
  });
  const notices = [
    ...noticeOf(unordered, "out of order", "They are read in the order of their times."),
    ...noticeOf(overlapping, "overlapping the one before", "The earlier one ends sooner, or they share a page."),
    ...noticeOf(empty, "of no length", "Each is shown for as long as it takes to say, or until the next."),
    ...noticeOf(repeated, "with the text and times of the one before", "Each is read once."),
  ];
  return { words: fillTimes(words), notices };
}

function noticeOf(cues: Cue[], fault: string, remedy: string): string[] {
  const [first] = cues;
  if (!first) return [];
  const some = cues.length === 1 ? `1 cue ${fault}, at` : `${cues.length} cues ${fault}, the first at`;
  return [`it has ${some} ${first.where}. ${remedy}`];
}
