import type { Word } from "../../../core/model/captions.ts";
import { makeMonotonic } from "../../../media/captions/fill-times.ts";
import type { UntimedWord } from "../../../media/captions/split-words.ts";
import type { EspeakEvent } from "./espeak-process.ts";

/** The engine always interprets SSML, and phoneme codes in double brackets, so both must be escaped. */
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", "[": "(", "]": ")" };
/** The engine cuts an emoji's name short if a selector, a skin tone or punctuation comes right after it. */
const EMOJI_STYLE = /\ufe0f|\p{EMod}/gu;
const AFTER_EMOJI = /(?<=\p{ExtPict}|\p{RI})(?!\p{RI}|\u200d)/gu;

interface Phoneme {
  startMs: number;
  endMs: number;
}

/** Joins and escapes the words for the engine. `positions` holds where each word starts, in code points from 1. */
export function toEspeakInput(words: UntimedWord[]): { text: string; positions: number[] } {
  let text = "";
  let position = 1;
  const positions = words.map((word, index) => {
    const space = index === 0 || word.joined ? "" : " ";
    const escaped = word.text
      .replace(/[&<>[\]]|\p{Cc}/gu, (character) => ESCAPES[character] ?? " ")
      .replace(EMOJI_STYLE, "")
      .replace(AFTER_EMOJI, " ");
    const start = position + space.length;
    text += space + escaped;
    position = start + Array.from(escaped).length;
    return start;
  });
  return { text, positions };
}

/**
 * Groups phonemes by written word. The engine reports a number or an emoji as several words, but all of their positions
 * fall within the written one.
 */
function phonemesByWord(events: EspeakEvent[], positions: number[], lengthMs: number): Phoneme[][] {
  const found = positions.map((): Phoneme[] => []);
  let word = 0;
  let last: Phoneme | undefined;
  for (const { type, id, text_position: position, audio_position: ms } of events) {
    if (type === "word") while ((positions[word + 1] ?? Number.POSITIVE_INFINITY) <= position) word++;
    if (type !== "phoneme") continue;
    if (last) last.endMs = ms;
    // An id in brackets, such as "(en)", marks a change of language.
    last = id && !String(id).startsWith("(") ? { startMs: ms, endMs: lengthMs } : undefined;
    if (last) found[word]?.push(last);
  }
  return found;
}

/** Times each word from its first phoneme to its last. */
export function timeWords(words: UntimedWord[], positions: number[], events: EspeakEvent[], lengthMs: number): Word[] {
  const found = phonemesByWord(events, positions, lengthMs);
  const letters = words.map(({ text }) => text.match(/[\p{L}\p{N}]/gu)?.length ?? 0);
  const timed: Word[] = [];
  for (let first = 0, next = 1; first < words.length; first = next++) {
    // The engine says "in the" or "for a" as one word, whose phonemes are shared out here by letters.
    while (found[next]?.length === 0) next++;
    const phonemes = found[first] ?? [];
    const shares = letters.slice(first, next).map((count, index) => (index === 0 ? Math.max(1, count) : count));
    const total = shares.reduce((sum, share) => sum + share, 0);
    let lettersDone = 0;
    let phonemesUsed = 0;
    for (const [index, word] of words.slice(first, next).entries()) {
      lettersDone += shares[index] ?? 0;
      const due = Math.round((lettersDone / total) * phonemes.length);
      const until = lettersDone < total ? Math.min(Math.max(due, phonemesUsed + 1), phonemes.length - 1) : due;
      const own = shares[index] ? phonemes.slice(phonemesUsed, Math.max(phonemesUsed, until)) : [];
      const before = timed.at(-1)?.endMs ?? 0;
      timed.push({ ...word, startMs: own[0]?.startMs ?? before, endMs: own.at(-1)?.endMs ?? before });
      phonemesUsed += own.length;
    }
  }
  return makeMonotonic(timed);
}
