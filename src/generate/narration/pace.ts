import { countSpokenWords } from "../text/sentences.ts";

/** The rate at which the offline draft voice speaks English, without its pauses. */
const WORDS_PER_SECOND = 3.15;
/** The silence around a scene's line, and between two of its sentences. */
const PAUSE_SECONDS = { scene: 0.55, sentence: 0.3 };
const WORDS_PER_SCENE = 13;

/**
 * Estimates how long a scene with this narration lasts. Each digit other than zero adds about a word: "1,250" is long
 * to say.
 */
export function secondsToSay(text: string): number {
  const digits = text.match(/[1-9%$€£]|(?<=\d)[.,](?=\d)/g)?.length ?? 0;
  const sentenceBreaks = text.match(/[.!?:;] /g)?.length ?? 0;
  return (
    PAUSE_SECONDS.scene +
    PAUSE_SECONDS.sentence * sentenceBreaks +
    (countSpokenWords(text) + 0.8 * digits) / WORDS_PER_SECOND
  );
}

/** How many words of narration fill `seconds`, in scenes of the usual length. */
export function wordsForSeconds(seconds: number): number {
  return Math.max(
    3,
    Math.round(
      (seconds * WORDS_PER_SCENE) / (WORDS_PER_SCENE / WORDS_PER_SECOND + PAUSE_SECONDS.scene + PAUSE_SECONDS.sentence),
    ),
  );
}

/** A notice of how many words to cut or add, if the speech misses the requested length by over 15% and 1.5 s. */
export function lengthNotices(actualSeconds: number, requestedSeconds: number | undefined, remedy: string): string[] {
  if (
    requestedSeconds === undefined ||
    Math.abs(actualSeconds - requestedSeconds) <= Math.max(1.5, 0.15 * requestedSeconds)
  )
    return [];
  const change = `${actualSeconds > requestedSeconds ? "cut" : "add"} about ${wordsForSeconds(Math.abs(actualSeconds - requestedSeconds))} words`;
  return [
    `The speech sets the length, which is ${Math.round(actualSeconds)} s and not ${requestedSeconds} s. To meet it, ${change} ${remedy}.`,
  ];
}
