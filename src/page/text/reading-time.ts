import { words } from "./segmentation.ts";

const WORDS_PER_SECOND = 3;

/** The seconds for which these texts must be still to be read. */
export function readingTime(...texts: (string | undefined)[]): number {
  const count = texts.reduce((sum, text) => sum + words(text ?? "").length, 0);
  return 1 + count / WORDS_PER_SECOND;
}
