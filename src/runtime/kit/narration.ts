import type { PlacedWord } from "../../manifest/captions.ts";
import { useClock, useScene } from "../context.ts";
import { findSaid } from "./find-said.ts";

/** The words that are said over the scene, in the frames of `useCurrentFrame()`. With no narration there are none. */
export function useNarration(): PlacedWord[] {
  const { offset } = useClock();
  return (useScene().clip?.words ?? []).map((word) => ({
    ...word,
    start: word.start - offset,
    end: word.end - offset,
  }));
}

/** A scene asks the same on every frame. */
const found = new WeakMap<PlacedWord[], Map<string, (number | undefined)[]>>();

/** Gives the frame at which the narration reaches each of some texts, where it does. */
export function useSaidAt(): (texts: string[]) => (number | undefined)[] {
  const { offset } = useClock();
  const words = useScene().clip?.words;
  return (texts) => {
    if (!words) return [];
    const known = found.get(words) ?? new Map<string, (number | undefined)[]>();
    const key = JSON.stringify(texts);
    const places =
      known.get(key) ??
      findSaid(
        texts,
        words.map(({ text }) => text),
      );
    found.set(words, known.set(key, places));
    return places.map((place) => {
      const word = words[place ?? -1];
      return word && word.start - offset;
    });
  };
}
