import type { LooseWord } from "./fill-times.ts";
import { splitWords } from "./split-words.ts";
import { spokenLength } from "./writing.ts";

/** Some text with its own spaces, as a source timed it: a character, part of a word, a word or a phrase. */
export interface Piece {
  text: string;
  startMs?: number;
  endMs?: number;
  /** A page ends with it. */
  last?: boolean;
}

/** Joins the pieces, and cuts the text into words afresh, each with the times of the pieces that it came from. */
export function wordsOfPieces(pieces: Piece[]): LooseWord[] {
  const words: LooseWord[] = splitWords(pieces.map((piece) => piece.text).join(""));
  const bare = (text: string): string => text.replace(/\s+/g, "");
  let [index, rest] = [-1, ""];
  const voiced = new Set<LooseWord>();
  for (const { text, startMs, endMs, last } of pieces) {
    const parts: { word: LooseWord; text: string; length: number }[] = [];
    for (let left = bare(text).length; left > 0; ) {
      if (rest === "") rest = bare(words[++index]?.text ?? "");
      const word = words[index];
      if (!word) break;
      const part = rest.slice(0, left);
      parts.push({ word, text: part, length: spokenLength(part) });
      rest = rest.slice(part.length);
      left -= part.length;
    }
    const final = words[index];
    if (last && final) final.last = true;
    const total = parts.reduce((sum, part) => sum + part.length, 0);
    const at = (said: number): number | undefined => {
      if (said === 0 || said === total) return said === 0 ? startMs : endMs;
      return startMs === undefined || endMs === undefined ? undefined : startMs + ((endMs - startMs) * said) / total;
    };
    let said = 0;
    for (const { word, text: part, length } of parts) {
      const [start, end] = [at(said), at(said + length)];
      said += length;
      // Punctuation is often timed with the silence beside it, so it counts only where there is nothing else.
      const spoken = /[^\p{P}]/u.test(part);
      if (voiced.has(word) && !spoken) continue;
      word.startMs = spoken && !voiced.has(word) ? (start ?? word.startMs) : (word.startMs ?? start);
      word.endMs = end ?? (start === undefined ? word.endMs : undefined);
      if (spoken) voiced.add(word);
    }
  }
  return words;
}
