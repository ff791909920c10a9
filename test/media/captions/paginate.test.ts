import fc from "fast-check";
import { expect, test } from "vitest";
import { paginate } from "../../../src/media/captions/paginate.ts";
import { parseCaptions } from "../../../src/media/captions/read-captions.ts";
import { joinWords } from "../../../src/media/captions/split-words.ts";
import { formatCaptions } from "../../../src/media/captions/write-captions.ts";
import { displayWidth } from "../../../src/media/captions/writing-systems.ts";
import { anyRules, anySpeech, inSequence, rows, SEEDED, spoken, texts } from "./words.ts";

const ROOMY = { maxWords: 20, maxCharacters: 84 };

test.each([
  ["one two three four five six seven", 6, 80, /^one two three( four)?\|/],
  [
    "Dr. Lee paid 3.5 million. J. K. Rowling did not! Why not?",
    20,
    80,
    /^Dr. Lee paid 3.5 million.\|J. K. Rowling did not!\|Why not\?$/,
  ],
  ["See fig. 2 etc. and so do I. Then stop.", 20, 80, /^See fig. 2 etc. and so do I.\|Then stop.$/],
  ["When it rains, we stay inside all day", 6, 80, /^When it rains,\|we stay inside all day$/],
  ["She slowly opened the heavy wooden door", 4, 80, /^She slowly opened\|the heavy wooden door$/],
  ["than the rest of the planet, so the ocean bulges toward it.", 5, 40, /planet,\|so /],
  ["Vraiment ? Oui, bien sûr !", 3, 80, /^Vraiment \?\|Oui, bien/],
  ["Yes. I think so.", 6, 80, /^Yes. I think so.$/],
  ["今日は天気がいいので、公園へ散歩に行きました。", 20, 26, /^今日は天気がいいので、\|公園へ散歩に行きました。$/],
  ["我们明天去北京，然后参观故宫。你来吗？", 20, 20, /^我们明天去北京，\|然后参观故宫。\|你来吗？$/],
  ["วันนี้อากาศดีมาก เราไปเที่ยวทะเลกัน", 20, 18, /^วันนี้อากาศดีมาก\|เราไปเที่ยวทะเลกัน$/],
])("%s breaks well", (text, maxWords, maxCharacters, expected) => {
  expect(texts(paginate(spoken(text), { maxWords, maxCharacters })).join("|")).toMatch(expected);
});

test("a page holds over a short gap, ends at a pause, and lasts half a second where there is room", () => {
  const words = [...spoken("Good morning."), ...spoken("Come in", 300, 900), ...spoken("now", 100, 3000)];
  expect(rows(paginate(words, ROOMY))).toEqual([
    ["Good morning.", 0, 900],
    ["Come in", 900, 1500],
    ["now", 3000, 3500],
  ]);
});

test("a comma is passed over where the page before it would only flash", () => {
  const pagesAt = (each) =>
    texts(
      paginate([...spoken("Well now,", each), ...spoken("look over here", 400, 2 * each)], { ...ROOMY, maxWords: 4 }),
    );
  expect(pagesAt(300)).toEqual(["Well now,", "look over here"]);
  expect(pagesAt(100)).toEqual(["Well now, look", "over here"]);
});

test("pages hold every word once, keep their limits, start with their first word and never overlap", () => {
  fc.assert(
    fc.property(anySpeech, anyRules, (words, rules) => {
      const pages = paginate(words, rules);
      expect(pages.flatMap((page) => page.words)).toEqual(words);
      expect(inSequence(pages)).toBe(true);
      for (const [at, page] of pages.entries()) {
        expect(page.startMs).toBe(page.words[0].startMs);
        expect(page.endMs).toBeGreaterThanOrEqual(page.words.at(-1).endMs);
        expect(page.words.length).toBeLessThanOrEqual(rules.maxWords);
        expect(page.words.length === 1 || displayWidth(page.text) <= rules.maxCharacters).toBe(true);
        expect(page.endMs - page.startMs >= 500 || page.endMs === pages[at + 1].startMs).toBe(true);
      }
    }),
    SEEDED,
  );
});

test("wide characters count double, and marks not at all", () => {
  expect(["abc", "日本語", "한글", "e\u0301", "ที่", "😀"].map(displayWidth)).toEqual([3, 6, 4, 1, 1, 2]);
});

test("SRT and WebVTT have two balanced lines at most, and only WebVTT escapes plain signs", () => {
  const pages = paginate(spoken("Salt & pepper go in first, and then the onions if x < 3", 300, 3_599_000), ROOMY);
  expect(formatCaptions(pages, "srt")).toBe(
    "1\n00:59:59,000 --> 01:00:03,200\nSalt & pepper go in first,\nand then the onions if x < 3\n",
  );
  expect(formatCaptions(pages, "vtt")).toBe(
    "WEBVTT\n\n00:59:59.000 --> 01:00:03.200\nSalt &amp; pepper go in first,\nand then the onions if x &lt; 3\n",
  );
});

test.each(["srt", "vtt", "json"] as const)("%s reads back as the same pages", (format) => {
  fc.assert(
    fc.property(anySpeech, anyRules, (words, rules) => {
      const pages = paginate(words, rules);
      const read = parseCaptions(formatCaptions(pages, format), "out");
      expect(read.notices).toEqual([]);
      if (format === "json") return void expect(paginate(read.words, rules)).toEqual(pages);
      const ends = read.words.flatMap((word, at) => (word.last ? at + 1 : []));
      const cues = ends.map((end, at) => read.words.slice(ends[at - 1], end));
      expect(cues.map((own) => [joinWords(own), own[0].startMs, own.at(-1).endMs])).toEqual(rows(pages));
    }),
    SEEDED,
  );
});
