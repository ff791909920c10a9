import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ScenewrightError } from "../../../src/core/errors/problem.ts";
import { paginate } from "../../../src/media/captions/paginate.ts";
import { parseCaptions, readCaptions } from "../../../src/media/captions/read-captions.ts";
import { joinWords } from "../../../src/media/captions/split-words.ts";
import { folderWith, problemsOf } from "../../support/project.ts";
import { inSequence, rows, SEEDED, texts } from "./words.ts";

const parse = (json) => parseCaptions(JSON.stringify(json, null, 1), "talk.json");

const TEXT = "Hello, world. It’s well-known.";
const ROWS: [string, number, number][] = [
  ["Hello,", 500, 900],
  ["world.", 1000, 1400],
  ["It’s", 2000, 2200],
  ["well-known.", 2200, 3000],
];
const TOKENS = [
  [" Hel", 500, 700],
  ["lo", 700, 900],
  [",", 900, 990],
  [" world", 1000, 1400],
  [".", 1400, 1900],
  [" It", 2000, 2100],
  ["’s", 2100, 2200],
  [" well", 2200, 2500],
  ["-", 2500, 2510],
  ["known", 2510, 3000],
  [".", 3000, 3300],
];
const BARE = [
  ["hello", 500, 900],
  ["world", 1000, 1400],
  ["It’s", 2000, 2200],
  ["well", 2200, 2500],
  ["known", 2510, 3000],
];
const seconds = (list, key = "word", before = "") =>
  list.map(([text, from, to]) => ({ [key]: before + text, start: from / 1000, end: to / 1000 }));
const offsets = (list) => list.map(([text, from, to]) => ({ text, offsets: { from, to } }));
const segments = (before) =>
  [ROWS.slice(0, 2), ROWS.slice(2)].map((own) => ({
    start: own[0][1] / 1000,
    end: own[1][2] / 1000,
    text: ` ${own[0][0]} ${own[1][0]}`,
    tokens: [50364, 4027],
    words: seconds(own, "word", before),
  }));
const characters = ROWS.flatMap(([text, from, to]) => [
  ...[...text].map((letter) => [letter, from / 1000, to / 1000]),
  [" ", to / 1000, to / 1000],
]);
const column = (at) => characters.map((row) => row[at]);

test.each(
  Object.entries({
    "OpenAI's words, with punctuation only in the text": { text: TEXT, words: seconds(BARE) },
    "OpenAI's words, with punctuation only in the segments": {
      segments: [{ start: 0, end: 3, text: TEXT }],
      words: seconds(BARE),
    },
    "openai-whisper": { text: TEXT, segments: segments(" ") },
    WhisperX: { segments: segments(""), word_segments: seconds(ROWS) },
    "WhisperX's words alone": { word_segments: seconds(ROWS) },
    "unordered segments": segments("").reverse(),
    "whisper.cpp in full": {
      transcription: [
        {
          text: ` ${TEXT}`,
          offsets: { from: 0, to: 4000 },
          tokens: offsets([["[_BEG_]", 0, 0], ...TOKENS, ["[_TT_200]", 4000, 4000]]),
        },
      ],
    },
    "whisper.cpp, a token a segment": { transcription: offsets([["", 0, 500], ...TOKENS]) },
    "whisper.cpp in full, a token a segment": {
      transcription: offsets(TOKENS).map((token) => ({ ...token, tokens: [token] })),
    },
    "ElevenLabs' words": {
      text: TEXT,
      words: seconds(ROWS, "text").flatMap((word) => [
        { ...word, type: "word" },
        { text: " ", start: word.end, end: word.end, type: "spacing" },
      ]),
    },
    "ElevenLabs' channels": {
      transcripts: [{ words: seconds(ROWS.slice(2), "text") }, { words: seconds(ROWS.slice(0, 2), "text") }],
    },
    "ElevenLabs' alignment": {
      audio_base64: "",
      alignment: {
        characters: column(0),
        character_start_times_seconds: column(1),
        character_end_times_seconds: column(2),
      },
    },
    "its SDK's alignment": {
      alignment: null,
      normalizedAlignment: {
        characters: column(0),
        characterStartTimesSeconds: column(1),
        characterEndTimesSeconds: column(2),
      },
    },
    "Remotion's tokens": TOKENS.map(([text, startMs, endMs]) => ({
      text,
      startMs,
      endMs,
      timestampMs: null,
      confidence: 1,
    })),
    "words with no spaces": ROWS.map(([text, startMs, endMs]) => ({ text, startMs, endMs })),
    "words with leading spaces": { words: seconds(ROWS, "word", " ") },
    "words with trailing spaces": ROWS.map(([text, startMs, endMs]) => ({ text: `${text} `, startMs, endMs })),
    "times as text": ROWS.map(([word, from, to]) => ({
      word,
      start: String(from / 1000),
      end: `00:00:0${(to / 1000).toFixed(3)}`,
    })),
    "milliseconds in start and end": ROWS.map(([text, start, end]) => ({ text, start, end })),
    "unordered words": seconds(ROWS).reverse(),
  }),
)("%s gives the same words", (_, json) => {
  expect(parse(json).words).toEqual(ROWS.map(([text, startMs, endMs]) => ({ text, startMs, endMs })));
});

test("segments with no words are read like cues", () => {
  const { words } = parse({ text: TEXT, segments: segments("").map(({ words: _, ...segment }) => segment) });
  expect(rows(paginate(words, { maxWords: 9, maxCharacters: 80 }))).toEqual([
    ["Hello, world.", 500, 1400],
    ["It’s well-known.", 2000, 3000],
  ]);
});

test("words that lack times get them from their neighbours and their segment", () => {
  const words = [
    { word: "12" },
    { word: "cost", start: 1.5, end: 2 },
    { word: "$5" },
    { word: "in", start: 2.6, end: 2.8 },
    { word: "2024." },
  ];
  expect(rows(parse({ segments: [{ start: 1, end: 3.6, text: "12 cost $5 in 2024.", words }] }).words)).toEqual([
    ["12", 1000, 1500],
    ["cost", 1500, 2000],
    ["$5", 2000, 2600],
    ["in", 2600, 2800],
    ["2024.", 2800, 3600],
  ]);
});

test("a word with no time and no room takes some from the word before", () => {
  const { words } = parseCaptions(
    '[{"word":"page","start":1,"end":2},{"word":"7","start":NaN,"end":null},{"word":"says","start":2,"end":3}]',
    "a",
  );
  expect(rows(words)).toEqual([
    ["page", 1000, 1500],
    ["7", 1500, 2000],
    ["says", 2000, 3000],
  ]);
});

test("one wild time moves no other word", () => {
  const { words, notices } = parse({
    text: "a b c d",
    words: seconds([
      ["a", 0, 200],
      ["b", 90000, 90100],
      ["c", 400, 600],
      ["d", 600, 800],
    ]),
  });
  expect(words.map((word) => word.startMs)).toEqual([0, 200, 400, 600]);
  expect(notices).toEqual([expect.stringContaining('"b"')]);
});

test("a corrected word beats the full text, and a word that only the text has is kept", () => {
  const { words, notices } = parse({
    text: "Hi, Shawn. It costs 5 euros.",
    words: seconds([
      ["Hi", 0, 200],
      ["Siobhán.", 200, 600],
      ["It", 700, 800],
      ["costs", 800, 1000],
      ["euros", 1400, 1800],
    ]),
  });
  expect(joinWords(words)).toBe("Hi, Siobhán. It costs 5 euros.");
  expect(notices).toEqual([expect.stringContaining("Shawn")]);
});

test("audio events are left out, with a notice", () => {
  const words = [
    { text: "Oh", start: 0, end: 1 },
    { text: " ", type: "spacing" },
    { text: "(loud laughter)", start: 1, end: 2, type: "audio_event" },
    { text: " ", type: "spacing" },
    { text: "no", start: 2, end: 3 },
  ];
  const parsed = parse({ text: "Oh (loud laughter) no", words });
  expect(texts(parsed.words)).toEqual(["Oh", "no"]);
  expect(parsed.notices).toEqual([expect.stringContaining("(loud laughter)")]);
});

test("Remotion's pageBreakAfter ends a page", () => {
  const { words } = parse([
    { text: "one", startMs: 0, endMs: 600, pageBreakAfter: true },
    { text: " two", startMs: 600, endMs: 900 },
  ]);
  expect(texts(paginate(words, { maxWords: 9, maxCharacters: 80 }))).toEqual(["one", "two"]);
});

test.each(["今日は天気がいいですね。公園で3時間遊びました。", "我们明天去北京，然后参观故宫。", "วันนี้อากาศดีมาก"])(
  "%s, timed by character, becomes words",
  (text) => {
    const list = [...text].map((letter, at) => [letter, at * 100, at * 100 + 100]);
    const unpunctuated = seconds(list.filter(([letter]) => !/\p{P}/u.test(letter)));
    for (const json of [
      { text, words: unpunctuated },
      { segments: [{ text, words: seconds(list) }] },
      seconds(list, "text"),
    ]) {
      const { words } = parse(json);
      expect(joinWords(words)).toBe(text);
      expect(words.length).toBeGreaterThan(2);
      expect(words.length).toBeLessThan(text.length * 0.6);
      expect(words[1].startMs).toBe(words[0].text.length * 100);
    }
  },
);

test("whisper.cpp's tokens may cut a character in two", async () => {
  const json = JSON.stringify({
    transcription: [
      {
        text: "我们参观故宫",
        offsets: { from: 0, to: 900 },
        tokens: offsets([
          ["我们", 0, 300],
          ["@", 300, 350],
          ["#", 350, 400],
          ["观", 400, 600],
          ["故宫", 600, 900],
        ]),
      },
    ],
  });
  const bytes = Buffer.from(
    Buffer.from(json).toString("latin1").replace("@", "\xe5\x8f").replace("#", "\x82"),
    "latin1",
  );
  const { words } = await readCaptions(join(folderWith({ a: bytes }), "a"), "source");
  expect(joinWords(words)).toBe("我们参观故宫");
});

test.each([
  [
    {
      words: [
        { word: "a", start: 0, end: 1 },
        { word: "b", start: "soon" },
      ],
    },
    10,
    /words\[1\]\.start is "soon"/,
  ],
  [{ words: [{ start: 0, end: 1 }] }, 3, /words\[0\] has no "text"/],
  [{ text: "Only text." }, 1, /no times/],
  [{ words: [{ word: "a" }] }, 1, /no times/],
  [{ characters: ["a"], character_start_times_seconds: [] }, 1, /1 characters, and 0/],
  [{ name: "package" }, 1, /not a transcript/],
])("a broken transcript fails at its line (%#)", async (json, line, message) => {
  expect(await problemsOf(() => parse(json))).toMatchObject([
    { path: `talk.json:${line}`, message: expect.stringMatching(message) },
  ]);
});

test("any JSON is read in order, or fails on purpose", () => {
  const time = fc.oneof(
    { weight: 12, arbitrary: fc.double({ min: -1, max: 20, noNaN: true }) },
    fc.constantFrom(null, "3", [], 1e300),
  );
  const text = fc.constantFrom("", " ", "a", " b", "two words here", ".", "語", "\u00a0", "\ud83d", 7);
  const entry = (more) =>
    fc.record({ text, start: time, end: time, joined: fc.boolean(), ...more }, { requiredKeys: ["text"] });
  const list = fc.array(entry({ words: fc.array(entry({}), { maxLength: 3 }) }), { maxLength: 6 });
  const shaped = fc.record(
    { text, words: list, segments: list, pages: list, transcripts: fc.jsonValue(), alignment: fc.jsonValue() },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(fc.oneof(list, shaped, fc.jsonValue()), (json) => {
      try {
        const { words } = parse(json);
        expect(inSequence(words) && words.every((word) => word.text && word.text === word.text.trim())).toBe(true);
      } catch (error) {
        if (!(error instanceof ScenewrightError)) throw error;
      }
    }),
    { ...SEEDED, numRuns: 600 },
  );
});

test("no word is lost, whichever lack times", () => {
  fc.assert(
    fc.property(fc.array(fc.subarray(["start", "end"]), { maxLength: 30 }), fc.constantFrom("", " "), (kept, space) => {
      const words = [["start"], ...kept].map((keys, at) => ({
        word: `${space}w${at}`,
        ...Object.fromEntries(keys.map((key) => [key, at + (key === "end" ? 0.5 : 0)])),
      }));
      const read = parse({ words }).words;
      expect(texts(read)).toEqual(words.map(({ word }) => word.trim()));
      expect(inSequence(read)).toBe(true);
      for (const [at, word] of words.entries()) if ("start" in word) expect(read[at].startMs).toBe(at * 1000);
    }),
    SEEDED,
  );
});
