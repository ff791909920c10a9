import type { Word } from "../../core/model/captions.ts";
import { estimateSpokenMs, fillTimes, type PartlyTimedWord } from "./fill-times.ts";

/** Words that a subtitle file shows together. Some may have times of their own. */
export interface SubtitleCue {
  startMs: number;
  endMs: number;
  words: PartlyTimedWord[];
  /** Where it is in its file, such as "line 12". */
  place: string;
}

export interface ParsedCaptions {
  words: Word[];
  notices: string[];
}

/** Two overlapping cues are merged if the second starts less than this long after the first. */
const MERGE_WITHIN_MS = 500;

/**
 * Sorts cues by time, repairs overlaps and duplicates with a notice, and gives every word its times. With `paged`, each
 * cue ends a caption page.
 */
export function wordsOfCues(allCues: SubtitleCue[], paged: boolean): ParsedCaptions {
  const withWords = allCues.filter((cue) => cue.words.length > 0);
  const unordered = withWords.filter((cue, index) => cue.startMs < (withWords[index - 1]?.startMs ?? 0));
  const empty = withWords.filter((cue) => cue.endMs <= cue.startMs);
  const overlapping: SubtitleCue[] = [];
  const repeated: SubtitleCue[] = [];
  const textOf = (cue: SubtitleCue): string => cue.words.map((word) => word.text).join(" ");

  const cues: SubtitleCue[] = [];
  const ordered = withWords.toSorted((one, other) => one.startMs - other.startMs);
  let endWasGuessed = false;
  for (const [index, cue] of ordered.entries()) {
    const previous = ordered[index - 1];
    const before = cues.at(-1);
    if (previous?.startMs === cue.startMs && previous.endMs === cue.endMs && textOf(previous) === textOf(cue)) {
      repeated.push(cue);
      continue;
    }
    const endMs = cue.endMs > cue.startMs ? cue.endMs : cue.startMs + estimateSpokenMs(cue.words);
    const overlaps = before !== undefined && cue.startMs < before.endMs;
    if (overlaps && !endWasGuessed) overlapping.push(cue);
    endWasGuessed = cue.endMs <= cue.startMs;
    if (overlaps && cue.startMs - before.startMs < Math.min(MERGE_WITHIN_MS, (before.endMs - before.startMs) / 2)) {
      for (const word of cue.words) before.words.push(word);
      before.endMs = Math.max(before.endMs, endMs);
      continue;
    }
    if (overlaps) before.endMs = cue.startMs;
    cues.push({ ...cue, endMs, words: [...cue.words] });
  }

  const words = cues.flatMap(({ startMs, endMs, words: cueWords }) => {
    const clampToCue = (time: number | undefined): number | undefined =>
      time === undefined ? undefined : Math.min(endMs, Math.max(startMs, time));
    return cueWords.map((word, index) => {
      const final = index === cueWords.length - 1;
      return {
        ...word,
        startMs: clampToCue(word.startMs ?? (index === 0 ? startMs : undefined)),
        endMs: clampToCue(word.endMs ?? (final ? endMs : cueWords[index + 1]?.startMs)),
        last: paged && final,
      };
    });
  });
  const notices = [
    ...describeFaults(unordered, "out of order", "They are read in the order of their times."),
    ...describeFaults(overlapping, "overlapping the one before", "The earlier one ends sooner, or they share a page."),
    ...describeFaults(empty, "of no length", "Each is shown for as long as it takes to say, or until the next."),
    ...describeFaults(repeated, "with the text and times of the one before", "Each is read once."),
  ];
  return { words: fillTimes(words), notices };
}

function describeFaults(cues: SubtitleCue[], fault: string, remedy: string): string[] {
  const [first] = cues;
  if (!first) return [];
  const some = cues.length === 1 ? `1 cue ${fault}, at` : `${cues.length} cues ${fault}, the first at`;
  return [`it has ${some} ${first.place}. ${remedy}`];
}
