import { transferTimes } from "./correct-words.ts";
import { fillTimes, type PartlyTimedWord } from "./fill-times.ts";
import { type TimedFragment, wordsOfFragments } from "./fragments.ts";
import { type IndexPair, matchWords } from "./match-words.ts";
import { splitWords, type UntimedWord } from "./split-words.ts";
import { matchKey } from "./writing-systems.ts";

const VISIBLE = /\S/gu;
const LETTER = /[\p{L}\p{N}\p{M}]/gu;

/**
 * Turns timed fragments into words, with the spaces, capitals and punctuation that only a transcript's full text has.
 * `unused` holds the words of the full text that the fragments contradict.
 */
export function applyFullText(pieces: TimedFragment[], text: string): { words: PartlyTimedWord[]; unused: string[] } {
  const hasSymbols = pieces.some((piece) => /^[\s\p{S}]*\p{S}\s*$/u.test(piece.text));
  const cut = splitTextLike(pieces, text, VISIBLE) ?? (hasSymbols ? undefined : splitTextLike(pieces, text, LETTER));
  if (cut) return { words: wordsOfFragments(cut), unused: [] };
  const heard = wordsOfFragments(pieces);
  return text.trim() === "" ? { words: heard, unused: [] } : merge(heard, splitWords(text));
}

/**
 * Splits `text` at the fragments' boundaries. Returns undefined unless both have the same characters, counting only
 * those that `unit` matches.
 */
function splitTextLike(pieces: TimedFragment[], text: string, unit: RegExp): TimedFragment[] | undefined {
  const units = text.matchAll(unit);
  const cut: TimedFragment[] = [];
  let at = 0;
  for (const piece of pieces) {
    let from: number | undefined;
    let to = at;
    for (const wanted of piece.text.match(unit) ?? []) {
      const found = units.next().value;
      if (!found || found[0].toLowerCase() !== wanted.toLowerCase()) return undefined;
      from ??= found.index;
      to = found.index + found[0].length;
    }
    if (from !== undefined) cut.push({ text: text.slice(at, from) }, { ...piece, text: text.slice(from, to) });
    at = to;
  }
  return units.next().done && at > 0 ? [...cut, { text: text.slice(at) }] : undefined;
}

/**
 * Where the two differ the timed words win, because those are what people correct. Words that only the full text has
 * are added.
 */
function merge(heard: PartlyTimedWord[], written: UntimedWord[]): { words: PartlyTimedWord[]; unused: string[] } {
  const keys = (words: UntimedWord[]): string[] => words.map((word) => matchKey(word.text));
  const end: IndexPair = [heard.length, written.length];
  const parts: PartlyTimedWord[][] = [];
  const unused: UntimedWord[][] = [];
  let heardAt = 0;
  let writtenAt = 0;
  for (const [a, b] of [...matchWords(keys(heard), keys(written)), end]) {
    const heardGap = heard.slice(heardAt, a);
    const writtenGap = written.slice(writtenAt, b);
    if (containsInOrder(keys(writtenGap).join(""), keys(heardGap).join(""))) {
      const timed = heardGap.every((word) => word.startMs !== undefined && word.endMs !== undefined);
      parts.push(timed ? transferTimes(fillTimes(heardGap), writtenGap) : writtenGap);
    } else {
      parts.push(heardGap);
      unused.push(writtenGap);
    }
    const timed = heard[a];
    const spelled = written[b];
    if (timed && spelled)
      parts.push([timed.text.length > spelled.text.length ? timed : { ...timed, joined: false, ...spelled }]);
    [heardAt, writtenAt] = [a + 1, b + 1];
  }
  return { words: parts.flat(), unused: unused.flat().map((word) => word.text) };
}

/** Whether `whole` has every character of `part`, in order. */
function containsInOrder(whole: string, part: string): boolean {
  let at = 0;
  for (const character of part) {
    at = whole.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
