import fc from "fast-check";
import { splitWords } from "../../../src/media/captions/split-words.ts";

export const SEEDED = { seed: 20261220, numRuns: 80 };

export const texts = (items) => items.map((item) => item.text);
export const rows = (items) => items.map(({ text, startMs, endMs }) => [text, startMs, endMs]);

/** Unbroken speech, at `each` milliseconds a word. */
export function spoken(text, each = 300, from = 0) {
  return splitWords(text).map((word, index) => ({
    ...word,
    startMs: from + index * each,
    endMs: from + (index + 1) * each,
  }));
}

const VOCABULARY =
  String.raw`the a of and cat Dr. 3.5 42 well, stop. Why? Yes! — naïve extraordinarily <3 < > & &amp; <i> --> {\an8}
  C:\New 00:01 NOTE WEBVTT 😀 привет مرحبا 今日は天気がいいですね。 我们明天去北京， วันนี้อากาศดีมาก`.split(/\s+/);

export const anyText = fc
  .array(fc.constantFrom(...VOCABULARY), { minLength: 1, maxLength: 60, size: "max" })
  .map((list) => list.join(" "));

export const anySpeech = fc
  .tuple(
    anyText,
    fc.infiniteStream(fc.tuple(fc.constantFrom(0, 0, 0, 0, 40, 300, 900), fc.integer({ min: 30, max: 700 }))),
  )
  .map(([text, timing]) => {
    let now = 0;
    return splitWords(text).map((word) => {
      const [gap, length] = timing.next().value;
      now += gap + length;
      return { ...word, startMs: now - length, endMs: now };
    });
  });

export const anyRules = fc.record({
  maxWords: fc.integer({ min: 1, max: 20 }),
  maxCharacters: fc.integer({ min: 4, max: 84 }),
});

/** Whether each has some length, and ends by the start of the next. */
export function inSequence(items) {
  return items.every(
    ({ startMs, endMs }, index) =>
      Number.isInteger(startMs) && startMs >= (items[index - 1]?.endMs ?? 0) && endMs > startMs,
  );
}
