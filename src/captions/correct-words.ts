import type { Word } from "../manifest/captions.ts";
import { fillTimes, type LooseWord } from "./fill-times.ts";
import { type Match, matchWords } from "./match-words.ts";
import { type BareWord, shareTime, splitWords } from "./split-words.ts";
import { keyOf, spokenLength } from "./writing.ts";

interface Correction {
  words: Word[];
  /** How many of the script's words were heard as written. */
  matched: number;
  /** Heard words for which the script has nothing. */
  leftOut: Word[];
}

/** The script's words at the heard times. */
export function correctWords(heard: Word[], script: string): Word[] {
  return compareWithScript(heard, script).words;
}

export function compareWithScript(heard: Word[], script: string): Correction {
  const written = splitWords(script);
  const keys = (words: BareWord[]): string[] => words.map((word) => keyOf(word.text));
  const matches = matchWords(keys(heard), keys(written));
  const end: Match = [heard.length, written.length];
  const parts: LooseWord[][] = [];
  const leftOut: Word[][] = [];
  let [here, there] = [0, 0];
  for (const [a, b] of [...matches, end]) {
    if (there === b) leftOut.push(heard.slice(here, a));
    parts.push(inPlaceOf(heard.slice(here, a), written.slice(there, b)));
    parts.push(inPlaceOf(heard.slice(a, a + 1), written.slice(b, b + 1)));
    [here, there] = [a + 1, b + 1];
  }
  return { words: fillTimes(parts.flat()), matched: matches.length, leftOut: leftOut.flat() };
}

/** Lays written words over the heard ones that they replace, so that the pauses among those are kept. */
export function inPlaceOf(heard: Word[], written: BareWord[]): LooseWord[] {
  if (heard.length === 0 || written.length === 0) return written;
  if (heard.length === written.length) {
    return written.map((word, index) => ({ ...heard[index], text: word.text, joined: word.joined }));
  }
  const [ours, theirs] = [middles(written), middles(heard)];
  if (written.length > heard.length) {
    const groups = groupByNearest(written, ours, theirs);
    return heard.flatMap(({ startMs, endMs, last }, index) =>
      shareTime(groups[index] ?? [], startMs, endMs).map((word, at, all) => ({
        ...word,
        last: last && at === all.length - 1,
      })),
    );
  }
  const groups = groupByNearest(heard, theirs, ours);
  return written.map((word, index) => {
    const [first, final] = [groups[index]?.[0], groups[index]?.at(-1)];
    return { ...word, startMs: first?.startMs, endMs: final?.endMs, last: final?.last };
  });
}

/** How far through the words each one's middle is, from 0 to 1. */
function middles(words: BareWord[]): number[] {
  let said = 0;
  const places = words.map((word) => {
    const length = spokenLength(word.text);
    said += length;
    return said - length / 2;
  });
  return places.map((place) => place / said);
}

/** One group for each of the fewer `centres`, in order and none empty. */
function groupByNearest<Item>(items: Item[], places: number[], centres: number[]): Item[][] {
  const groups: Item[][] = [[]];
  for (const [index, item] of items.entries()) {
    const [centre = 0, next] = [centres[groups.length - 1], centres[groups.length]];
    const due = next !== undefined && (places[index] ?? 0) > (centre + next) / 2;
    if (index > 0 && (due || items.length - index <= centres.length - groups.length)) groups.push([]);
    groups.at(-1)?.push(item);
  }
  return groups;
}
