import { isRightToLeft } from "../text-units.ts";

const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/** By most of its words: a page is a piece of a sentence, and may well start with a foreign name. */
export function readsRightToLeft(texts: string[]): boolean {
  const lettered = texts.filter(hasLetters);
  const lead = 2 * lettered.filter(isRightToLeft).length - lettered.length;
  return lead === 0 ? isRightToLeft(lettered[0] ?? "") : lead > 0;
}

export interface Ordered<Word> {
  word: Word;
  /** The way in which it is read. */
  rtl: boolean;
  /** The direction that places its punctuation. At the end of a foreign run, that is the page's. */
  dir: "ltr" | "rtl";
}

/** A line's words from left to right, as the Unicode bidirectional algorithm orders whole words. */
export function leftToRight<Word extends { text: string }>(words: Word[], pageRtl: boolean): Ordered<Word>[] {
  const runs: { rtl: boolean; words: Word[] }[] = [];
  for (const [index, word] of words.entries()) {
    const last = runs.at(-1);
    const before = last?.rtl ?? pageRtl;
    const next = words.slice(index).find(({ text }) => hasLetters(text));
    const after = next ? isRightToLeft(next.text) : pageRtl;
    // A number goes with the word before it, and a sign with its neighbours if they agree.
    const unlettered = /\p{N}/u.test(word.text) || before === after ? before : pageRtl;
    const rtl = hasLetters(word.text) ? after : unlettered;
    if (last?.rtl === rtl) last.words.push(word);
    else runs.push({ rtl, words: [word] });
  }
  return (pageRtl ? runs.reverse() : runs).flatMap(({ rtl, words: run }) => {
    const ordered = run.map(
      (word, index): Ordered<Word> => ({ word, rtl, dir: (index === run.length - 1 ? pageRtl : rtl) ? "rtl" : "ltr" }),
    );
    return rtl ? ordered.reverse() : ordered;
  });
}
