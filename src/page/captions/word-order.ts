import { isRightToLeft } from "../text/segmentation.ts";

const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/**
 * Whether a page reads from right to left, going by most of its words. The first word is no guide: a page may start
 * mid-sentence with a foreign name.
 */
export function readsRightToLeft(texts: string[]): boolean {
  const lettered = texts.filter(hasLetters);
  const majority = 2 * lettered.filter(isRightToLeft).length - lettered.length;
  return majority === 0 ? isRightToLeft(lettered[0] ?? "") : majority > 0;
}

/** Whether each word of a page is read from the right. */
export function directionsOf(texts: string[], pageRtl: boolean): boolean[] {
  let before = pageRtl;
  return texts.map((text, index) => {
    const next = texts.slice(index).find(hasLetters);
    const after = next === undefined ? pageRtl : isRightToLeft(next);
    // A number takes the direction of the word before it. A symbol takes that of its neighbours if they agree, or else
    // the page's.
    const unlettered = /\p{N}/u.test(text) || before === after ? before : pageRtl;
    before = hasLetters(text) ? after : unlettered;
    return before;
  });
}

export interface OrderedWord<Word> {
  word: Word;
  /** The text to draw for the word. `dir` decides on which side its punctuation goes. */
  text: string;
  dir: "ltr" | "rtl";
}

/** A line's words from left to right, as the Unicode bidirectional algorithm orders whole words. */
export function orderLeftToRight<Word extends { text: string; rtl: boolean }>(
  line: Word[],
  pageRtl: boolean,
): OrderedWord<Word>[] {
  const runs: Word[][] = [];
  for (const word of line) {
    const run = runs.at(-1);
    if (run?.[0]?.rtl === word.rtl) run.push(word);
    else runs.push([word]);
  }
  return (pageRtl ? runs.reverse() : runs).flatMap((run) => {
    const rtl = run[0]?.rtl ?? pageRtl;
    // A full stop after a run in the other direction follows the page's direction. So it is drawn at the far side of
    // the run, beside the run's first word.
    const punctuation = (rtl !== pageRtl && /\p{Term}+$/u.exec(run.at(-1)?.text ?? "")?.[0]) || "";
    const ordered = run.map((word, index): OrderedWord<Word> => {
      const own = index === run.length - 1 ? word.text.slice(0, word.text.length - punctuation.length) : word.text;
      const carries = index === 0 && punctuation !== "";
      return { word, text: carries ? own + punctuation : own, dir: (carries ? pageRtl : rtl) ? "rtl" : "ltr" };
    });
    return rtl ? ordered.reverse() : ordered;
  });
}
