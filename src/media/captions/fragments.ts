import type { PartlyTimedWord } from "./fill-times.ts";
import { splitWords } from "./split-words.ts";
import { spokenLength } from "./writing-systems.ts";

/** Some text with its own spaces, as a source timed it: a character, part of a word, a word or a phrase. */
export interface TimedFragment {
  text: string;
  startMs?: number;
  endMs?: number;
  /** True if a caption page ends after it. */
  last?: boolean;
}

/**
 * Joins the fragments and splits the text into words again. Each word gets the times of the fragments that it came
 * from.
 */
export function wordsOfFragments(fragments: TimedFragment[]): PartlyTimedWord[] {
  const words: PartlyTimedWord[] = splitWords(fragments.map((fragment) => fragment.text).join(""));
  const stripSpaces = (text: string): string => text.replace(/\s+/g, "");
  let index = -1;
  let rest = "";
  const voiced = new Set<PartlyTimedWord>();
  for (const { text, startMs, endMs, last } of fragments) {
    const parts: { word: PartlyTimedWord; text: string; length: number }[] = [];
    for (let left = stripSpaces(text).length; left > 0; ) {
      if (rest === "") rest = stripSpaces(words[++index]?.text ?? "");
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
    const timeAt = (elapsed: number): number | undefined => {
      if (elapsed === 0 || elapsed === total) return elapsed === 0 ? startMs : endMs;
      return startMs === undefined || endMs === undefined ? undefined : startMs + ((endMs - startMs) * elapsed) / total;
    };
    let elapsed = 0;
    for (const { word, text: part, length } of parts) {
      const start = timeAt(elapsed);
      const end = timeAt(elapsed + length);
      elapsed += length;
      // Punctuation is often timed together with the silence beside it, so its times count only if the word has no
      // others.
      const spoken = /[^\p{P}]/u.test(part);
      if (voiced.has(word) && !spoken) continue;
      word.startMs = spoken && !voiced.has(word) ? (start ?? word.startMs) : (word.startMs ?? start);
      word.endMs = end ?? (start === undefined ? word.endMs : undefined);
      if (spoken) voiced.add(word);
    }
  }
  return words;
}
