import type { Word } from "../../core/model/captions.ts";
import { fillTimes, type PartlyTimedWord } from "./fill-times.ts";
import { type IndexPair, matchWords } from "./match-words.ts";
import { distributeTime, splitWords, type UntimedWord } from "./split-words.ts";
import { matchKey, spokenLength } from "./writing-systems.ts";

interface ScriptComparison {
  words: Word[];
  /** How many of the script's words were heard as written. */
  matched: number;
  /** The heard words that are not in the script. */
  leftOut: Word[];
}

/** Corrects a transcript against its script: the result has the script's words, with the times of the `heard` ones. */
export function correctWords(heard: Word[], script: string): Word[] {
  return compareWithScript(heard, script).words;
}

export function compareWithScript(heard: Word[], script: string): ScriptComparison {
  const written = splitWords(script);
  const keys = (words: UntimedWord[]): string[] => words.map((word) => matchKey(word.text));
  const matches = matchWords(keys(heard), keys(written));
  const end: IndexPair = [heard.length, written.length];
  const parts: PartlyTimedWord[][] = [];
  const leftOut: Word[][] = [];
  let heardAt = 0;
  let writtenAt = 0;
  for (const [a, b] of [...matches, end]) {
    if (writtenAt === b) leftOut.push(heard.slice(heardAt, a));
    parts.push(transferTimes(heard.slice(heardAt, a), written.slice(writtenAt, b)));
    parts.push(transferTimes(heard.slice(a, a + 1), written.slice(b, b + 1)));
    [heardAt, writtenAt] = [a + 1, b + 1];
  }
  return { words: fillTimes(parts.flat()), matched: matches.length, leftOut: leftOut.flat() };
}

/**
 * Gives written words the times of the heard words that they replace, keeping the pauses between those. The counts may
 * differ, as when "twenty five" was heard for "25".
 */
export function transferTimes(heard: Word[], written: UntimedWord[]): PartlyTimedWord[] {
  if (heard.length === 0 || written.length === 0) return written;
  if (heard.length === written.length) {
    return written.map((word, index) => ({ ...heard[index], text: word.text, joined: word.joined }));
  }
  const writtenMiddles = middles(written);
  const heardMiddles = middles(heard);
  if (written.length > heard.length) {
    const groups = groupByNearest(written, writtenMiddles, heardMiddles);
    return heard.flatMap(({ startMs, endMs, last }, index) =>
      distributeTime(groups[index] ?? [], startMs, endMs).map((word, at, all) => ({
        ...word,
        last: last && at === all.length - 1,
      })),
    );
  }
  const groups = groupByNearest(heard, heardMiddles, writtenMiddles);
  return written.map((word, index) => {
    const first = groups[index]?.[0];
    const final = groups[index]?.at(-1);
    return { ...word, startMs: first?.startMs, endMs: final?.endMs, last: final?.last };
  });
}

/** The position of each word's middle within the whole phrase, from 0 to 1. */
function middles(words: UntimedWord[]): number[] {
  let spoken = 0;
  const positions = words.map((word) => {
    const length = spokenLength(word.text);
    spoken += length;
    return spoken - length / 2;
  });
  return positions.map((position) => position / spoken);
}

/** Groups items by the centre nearest to their position. There are fewer centres than items, and no group is empty. */
function groupByNearest<Item>(items: Item[], positions: number[], centres: number[]): Item[][] {
  const groups: Item[][] = [[]];
  for (const [index, item] of items.entries()) {
    const centre = centres[groups.length - 1] ?? 0;
    const next = centres[groups.length];
    const isNearerToNext = next !== undefined && (positions[index] ?? 0) > (centre + next) / 2;
    if (index > 0 && (isNearerToNext || items.length - index <= centres.length - groups.length)) groups.push([]);
    groups.at(-1)?.push(item);
  }
  return groups;
}
