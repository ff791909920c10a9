import type { PlacedWord } from "../../../core/model/captions.ts";
import { useClock, useScene } from "../../api/context.ts";
import { matchNarration } from "./match-narration.ts";

/**
 * The words that are spoken over the scene, with their times in the frames of `useCurrentFrame()`.
 * The list is empty if there is no narration.
 *
 * @example
 * const frame = useCurrentFrame();
 * const spokenNow = useNarration().find(({ start, end }) => start <= frame && frame < end);
 */
export function useNarration(): PlacedWord[] {
  const { offset } = useClock();
  return (useScene().clip?.words ?? []).map((word) => ({
    ...word,
    start: word.start - offset,
    end: word.end - offset,
  }));
}

/** A scene asks for the same matches on every frame. */
const matchCache = new WeakMap<PlacedWord[], Map<string, (number | undefined)[]>>();

/**
 * Returns a function that gives, for each text, the frame at which the narration says it, or undefined if it does not.
 */
export function useSpokenFrames(): (texts: string[]) => (number | undefined)[] {
  const { offset } = useClock();
  const words = useScene().clip?.words;
  return (texts) => {
    if (!words) return [];
    const known = matchCache.get(words) ?? new Map<string, (number | undefined)[]>();
    const key = JSON.stringify(texts);
    const wordIndexes =
      known.get(key) ??
      matchNarration(
        texts,
        words.map(({ text }) => text),
      );
    matchCache.set(words, known.set(key, wordIndexes));
    return wordIndexes.map((wordIndex) => {
      const word = words[wordIndex ?? -1];
      return word && word.start - offset;
    });
  };
}
