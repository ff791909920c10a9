import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compareWithScript, correctWords } from "../../../src/media/captions/correct-words.ts";
import { fitWords } from "../../../src/media/captions/fit-words.ts";
import { joinWords, splitWords, spreadWords } from "../../../src/media/captions/split-words.ts";
import { anySpeech, anyText, inSequence, rows, SEEDED, spoken, texts } from "./words.ts";

describe("splitWords", () => {
  test.each([
    [" It’s 3.5\n(well-known) 10\u00a0km ", ["It’s", "3.5", "(well-known)", "10\u00a0km"]],
    ["彼は「東京」でWi-Fiを使った。", ["彼は", "「東京」で", "Wi-Fiを", "使った。"]],
    ["안녕하세요 여러분", ["안녕하세요", "여러분"]],
  ])("%s", (text, expected) => expect(texts(splitWords(text))).toEqual(expected));

  test("keeps every character", () => {
    fc.assert(
      fc.property(
        fc.oneof(
          anyText,
          fc.string({ unit: "binary" }),
          fc.string({ unit: fc.constantFrom(..."語の「。a \u00a0\u3000") }),
        ),
        (text) => {
          const words = splitWords(text);
          expect(joinWords(words).replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
          expect(words.every((word) => word.text && word.text === word.text.trim())).toBe(true);
        },
      ),
      SEEDED,
    );
  });

  test("spreadWords gives a figure the time that it takes to say", () => {
    expect(rows(spreadWords("in 1984", 1000, 3000))).toEqual([
      ["in", 1000, 1300],
      ["1984", 1300, 3000],
    ]);
  });
});

describe("correctWords", () => {
  test("gives the script's spelling at the heard times", () => {
    const heard = spoken("um welcome to scene right it costs twenty five dollars");
    const { words, matched, leftOut } = compareWithScript(heard, "Welcome to Scenewright! It costs $25.");
    expect(rows(words)).toEqual([
      ["Welcome", 300, 600],
      ["to", 600, 900],
      ["Scenewright!", 900, 1500],
      ["It", 1500, 1800],
      ["costs", 1800, 2100],
      ["$25.", 2100, 3000],
    ]);
    expect([matched, texts(leftOut)]).toEqual([4, ["um"]]);
  });

  test("puts a word that was not heard between its neighbours, and keeps a pause among misheard ones", () => {
    const heard = [...spoken("we saw"), ...spoken("cats wreck", 300, 900), ...spoken("nice", 300, 5000)];
    const starts = correctWords(heard, "We saw two cats. Recognise my speech").map((word) => word.startMs);
    expect(starts.slice(0, 5)).toEqual([0, 300, 600, 900, 1200]);
    expect(starts[6]).toBeGreaterThanOrEqual(5000);
  });

  test("always gives exactly the script, in order", () => {
    fc.assert(
      fc.property(anySpeech, anyText, (heard, script) => {
        const words = correctWords(heard, script);
        expect(joinWords(words)).toBe(script);
        expect(inSequence(words)).toBe(true);
        expect(correctWords(heard, joinWords(heard))).toEqual(heard);
      }),
      SEEDED,
    );
  });

  test.each([5000, 7])("stays in step through two hours with a vocabulary of %i", (size) => {
    const script = fc.sample(fc.noBias(fc.nat(size - 1)), { seed: 1, numRuns: 20_000 }).map((number) => `w${number}`);
    const heard = spoken(script.join(" ")).flatMap((word, at) =>
      at % 50 === 7 ? [] : at % 10 === 3 ? { ...word, text: "eh" } : word,
    );
    const errors = correctWords(heard, script.join(" ")).map((word, at) => Math.abs(word.startMs - at * 300));
    expect(errors.filter((error) => error > 0).length).toBeLessThan(size > 7 ? 1 : 1000);
    expect(Math.max(...errors)).toBeLessThan(2000);
  });
});

describe("fitWords", () => {
  test("puts the pauses at the punctuation, though the pace varies", () => {
    const spans = [
      { start: 0.5, end: 1.7 },
      { start: 2.2, end: 3.4 },
      { start: 3.7, end: 5.4 },
    ];
    const words = fitWords("Good morning. Today we look at the tides, and why they come twice a day.", spans);
    expect([0, 2, 8].map((at) => [words[at].text, words[at].startMs])).toEqual([
      ["Good", 500],
      ["Today", 2200],
      ["and", 3700],
    ]);
    expect(words.at(-1).endMs).toBe(5400);
  });

  test("does not drift over hundreds of sentences, some with no pause between", () => {
    const sentences = fc.sample(
      fc.noBias(fc.tuple(fc.integer({ min: 3, max: 14 }), fc.integer({ min: 270, max: 330 }))),
      { seed: 2, numRuns: 300 },
    );
    const spans = [];
    const starts = [];
    let now = 0;
    for (const [at, [count, each]] of sentences.entries()) {
      const runsOn = at % 9 === 8;
      if (!runsOn) now += 400;
      const start = runsOn ? spans.pop().start : now / 1000;
      starts.push(now);
      now += count * each;
      spans.push({ start, end: now / 1000 });
    }
    const words = fitWords(sentences.map(([count]) => `Then${" word".repeat(count - 1)}.`).join(" "), spans);
    const errors = words.filter((word) => word.text === "Then").map((word, at) => Math.abs(word.startMs - starts[at]));
    expect(Math.max(...errors)).toBeLessThan(400);
  });

  test("keeps every word, whatever the spans", () => {
    fc.assert(
      fc.property(anyText, anySpeech, (text, sounds) => {
        const words = fitWords(
          text,
          sounds.map(({ startMs, endMs }) => ({ start: startMs / 1000, end: endMs / 1000 })),
        );
        expect(joinWords(words)).toBe(text);
        expect(inSequence(words)).toBe(true);
      }),
      { ...SEEDED, numRuns: 50 },
    );
  });
});
