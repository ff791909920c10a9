import type { Word } from "../../core/model/captions.ts";
import { spokenLength, UNSPACED_SCRIPT } from "./writing-systems.ts";

export type UntimedWord = Pick<Word, "text" | "joined">;

/**
 * Text between spaces. A no-break space joins a unit to its number, and French punctuation to its word. Anywhere else
 * it counts as a space.
 */
const RUN = /\S+(?:(?:(?<=[\d«])[\u00a0\u202f]|[\u00a0\u202f](?=[!?:;»%]))\S+)*/g;
/** Intl.Segmenter copies its whole input for each segment, so a long run goes to it in parts. */
const SEGMENTER_CHUNK = /.{1,300}$|.{1,300}[、。，！？]|.{1,300}\p{M}*/gsu;
const OPENING = /^[\p{Ps}\p{Pi}¿¡$¥￥€£#@]+$/u;
/** Japanese particles and verb endings, and the Thai mark for repetition. */
const ENDING =
  /^(?!(?:いい|[こそあど][のれこう]|もう|まだ|また|よく|お|ご)$)(?:\p{sc=Hira}{1,2}|です|でした|でしょう|ました|ません|ましょう|ている|ください|ๆ)$/u;
const MAX_PHRASE_CHARACTERS = 8;

const segmenters = new Map<string, Intl.Segmenter>();

/** Splits text into words at spaces, or with a dictionary in scripts that have none. Only the spaces are dropped. */
export function splitWords(text: string, locale = "en"): UntimedWord[] {
  return (text.match(RUN) ?? []).flatMap((run) =>
    UNSPACED_SCRIPT.test(run)
      ? splitRun(run, locale).map((part, index) => ({ text: part, ...(index > 0 && { joined: true }) }))
      : [{ text: run }],
  );
}

function splitRun(run: string, locale: string): string[] {
  const segmenter = segmenters.get(locale) ?? new Intl.Segmenter(locale, { granularity: "word" });
  segmenters.set(locale, segmenter);
  const words: string[] = [];
  let word = "";
  let opening = "";
  let previous = "";
  for (const part of run.match(SEGMENTER_CHUNK) ?? []) {
    for (const { segment, isWordLike } of segmenter.segment(part)) {
      if (OPENING.test(segment)) {
        opening += segment;
        continue;
      }
      // A Japanese particle or ending is read with its word, and cannot begin a page.
      const ending =
        !opening &&
        ENDING.test(segment) &&
        word.length + segment.length <= MAX_PHRASE_CHARACTERS &&
        /[\p{L}\p{M}\p{N}\p{Pe}]$/u.test(word);
      const boundary = UNSPACED_SCRIPT.test(segment) || UNSPACED_SCRIPT.test(previous);
      if (isWordLike && previous && boundary && !ending && word.at(-1)?.trim()) {
        words.push(word);
        word = "";
      }
      word += opening + segment;
      opening = "";
      if (isWordLike || UNSPACED_SCRIPT.test(segment)) previous = segment;
    }
  }
  return [...words, word + opening];
}

export function joinWords(words: readonly UntimedWord[]): string {
  return words.map((word, index) => (index === 0 || word.joined ? word.text : ` ${word.text}`)).join("");
}

/** Divides a range of time among words, in proportion to how long each takes to say. */
export function distributeTime<Given extends UntimedWord>(
  words: Given[],
  startMs: number,
  endMs: number,
): (Given & Word)[] {
  const lengths = words.map((word) => spokenLength(word.text));
  const msPerLetter = Math.max(0, endMs - startMs) / lengths.reduce((sum, length) => sum + length, 0);
  let elapsed = 0;
  return words.map((word, index) => {
    const start = Math.round(startMs + elapsed * msPerLetter);
    elapsed += lengths[index] ?? 0;
    return { ...word, startMs: start, endMs: Math.round(startMs + elapsed * msPerLetter) };
  });
}

export function spreadWords(text: string, startMs: number, endMs: number): Word[] {
  return distributeTime(splitWords(text), startMs, endMs);
}
