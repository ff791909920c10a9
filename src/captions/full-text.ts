import { inPlaceOf } from "./correct-words.ts";
import { fillTimes, type LooseWord } from "./fill-times.ts";
import { type Match, matchWords } from "./match-words.ts";
import { type Piece, wordsOfPieces } from "./pieces.ts";
import { type BareWord, splitWords } from "./split-words.ts";
import { keyOf } from "./writing.ts";

const VISIBLE = /\S/gu;
const LETTER = /[\p{L}\p{N}\p{M}]/gu;

/**
 * Timed pieces as words, with the spaces, capitals and punctuation that only a transcript's full text holds.
 * `unused` is what the text has where the pieces say something else.
 */
export function withFullText(pieces: Piece[], text: string): { words: LooseWord[]; unused: string[] } {
  const signs = pieces.some((piece) => /^[\s\p{S}]*\p{S}\s*$/u.test(piece.text));
  const cut = cutLike(pieces, text, VISIBLE) ?? (signs ? undefined : cutLike(pieces, text, LETTER));
  if (cut) return { words: wordsOfPieces(cut), unused: [] };
  const heard = wordsOfPieces(pieces);
  return text.trim() === "" ? { words: heard, unused: [] } : merge(heard, splitWords(text));
}

/** The text cut at the pieces' bounds, if the two have the same characters of the kind that `unit` matches. */
function cutLike(pieces: Piece[], text: string, unit: RegExp): Piece[] | undefined {
  const units = text.matchAll(unit);
  const cut: Piece[] = [];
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

/** Where the two differ, the timed words win, as they are what people correct. Words that only the text has are added. */
function merge(heard: LooseWord[], written: BareWord[]): { words: LooseWord[]; unused: string[] } {
  const keys = (words: BareWord[]): string[] => words.map((word) => keyOf(word.text));
  const end: Match = [heard.length, written.length];
  const parts: LooseWord[][] = [];
  const unused: BareWord[][] = [];
  let [here, there] = [0, 0];
  for (const [a, b] of [...matchWords(keys(heard), keys(written)), end]) {
    const [ours, theirs] = [heard.slice(here, a), written.slice(there, b)];
    if (holds(keys(theirs).join(""), keys(ours).join(""))) {
      const timed = ours.every((word) => word.startMs !== undefined && word.endMs !== undefined);
      parts.push(timed ? inPlaceOf(fillTimes(ours), theirs) : theirs);
    } else {
      parts.push(ours);
      unused.push(theirs);
    }
    const [timed, spelled] = [heard[a], written[b]];
    if (timed && spelled)
      parts.push([timed.text.length > spelled.text.length ? timed : { ...timed, joined: false, ...spelled }]);
    [here, there] = [a + 1, b + 1];
  }
  return { words: parts.flat(), unused: unused.flat().map((word) => word.text) };
}

/** Whether `whole` has every character of `part`, in order. */
function holds(whole: string, part: string): boolean {
  let at = 0;
  for (const character of part) {
    at = whole.indexOf(character, at) + 1;
    if (at === 0) return false;
  }
  return true;
}
