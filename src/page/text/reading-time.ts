import { words } from "./segmentation.ts";

const WORDS_PER_SECOND = 3;

/**
 * The seconds for which some texts must stay still to be read: one second, plus one for every three words.
 *
 * @example
 * readingTime("Made to last", "Since early 1921"); // => 3
 */
export function readingTime(...texts: (string | undefined)[]): number {
  const count = texts.reduce((sum, text) => sum + words(text ?? "").length, 0);
  return 1 + count / WORDS_PER_SECOND;
}
