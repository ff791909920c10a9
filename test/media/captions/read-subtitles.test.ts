import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ScenewrightError } from "../../../src/core/errors/problem.ts";
import { LIMITS } from "../../../src/core/limits.ts";
import { parseCaptions, readCaptions } from "../../../src/media/captions/read-captions.ts";
import { joinWords } from "../../../src/media/captions/split-words.ts";
import { decodeAs } from "../../../src/platform/files/code-page.ts";
import { folderWith, problemsOf } from "../../support/project.ts";
import { inSequence, rows, SEEDED, texts } from "./words.ts";

const CLEAN =
  "1\n00:00:01,500 --> 00:00:03,000\nTom & Zoë’s café\n\n2\n00:00:04,000 --> 00:00:06,250\nopens at nine,\nsharp.\n";
const read = (content, encoding?) =>
  readCaptions(join(folderWith({ "talk.txt": content }), "talk.txt"), "source", encoding);
const parse = (text) => parseCaptions(text, "talk.srt");
const cue = (text, times = "00:00:01,000 --> 00:00:03,000") => `${times}\n${text}\n\n`;

/** Node has no encoders for legacy pages, so the decoder is run backwards. */
function encode(text, encoding) {
  const codes = new Map();
  const high = Array.from({ length: 128 }, (_, index) => 128 + index);
  const pairs = /jis|euc|gb|big/.test(encoding)
    ? high.flatMap((a) => Array.from({ length: 191 }, (_, b) => [a, 64 + b]))
    : [];
  const all = [...high.map((a) => [a]), ...pairs];
  const decoded = decodeAs(encoding, Uint8Array.from(all.flatMap((bytes) => [...bytes, 10, 10]))).split(/\n+/);
  for (const [index, character] of decoded.entries()) if (!codes.has(character)) codes.set(character, all[index]);
  return Uint8Array.from(
    [...text].flatMap((character) => (character < "\x80" ? character.charCodeAt(0) : codes.get(character))),
  );
}

test("a cue's time is shared among its words by length, and its last word ends a page", () => {
  expect(parse(cue("Go extraordinarily")).words).toEqual([
    { text: "Go", startMs: 1000, endMs: 1316 },
    { text: "extraordinarily", startMs: 1316, endMs: 3000, last: true },
  ]);
});

test.each(
  Object.entries({
    "a blank first line": `\n \n${CLEAN}`,
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    CR: CLEAN.replaceAll("\n", "\r"),
    "CRLF converted twice": CLEAN.replaceAll("\n", "\r\r\n"),
    "double spacing": CLEAN.replaceAll("\n", "\n\n"),
    "no blank lines": CLEAN.replaceAll("\n\n", "\n"),
    dots: CLEAN.replace(/,(?=\d)/g, "."),
    "short times": CLEAN.replaceAll("00:00:0", "0:0:").replace(",500", ",5").replaceAll(",000", ""),
    "no cue numbers": CLEAN.replace(/^\d\n/gm, ""),
    coordinates: CLEAN.replace("03,000", "03,000  X1:10 X2:20 Y1:5 Y2:9"),
    tags: CLEAN.replace("Tom", '<font color="#ff0">Tom</font>').replace("opens", "<I><b>op</b>ens</I>"),
    "override codes": CLEAN.replace("Tom", "{\\an8}{\\pos(1,2)\\i1}Tom").replace(",\n", ",\\N"),
    entities: CLEAN.replace("&", "&amp;").replace("ë’", "&euml;&#x2019;").replace("é", "&#233;"),
    "no-break spaces": CLEAN.replace("Tom & ", "Tom\u00a0&&nbsp;"),
    "terminal colours": CLEAN.replace("Tom", "\x1b[38;5;71mTom\x1b[0m"),
    "a BOM": `\ufeff${CLEAN}`,
    "two files joined": `\ufeff${CLEAN.replace("\n2\n", "\n\ufeff1\n")}`,
    "UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
    "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
    "big-endian UTF-16": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
    "a legacy code page": encode(CLEAN, "windows-1252"),
    WebVTT: `WEBVTT - talk\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nREGION\nid:a\n\nNOTE two\nlines\n\nfirst cue
00:01.500 --> 00:03.000 align:start line:10%\n<v.loud Ann Lee>Tom &amp; <c.red>Zoë’s</c> <lang fr>café</lang></v>\n\nNOTE\nmore\n
00:04.000 --> 00:06.250\nopens at nine,\nsharp.`,
  }),
)("%s gives the words and times of the clean file", async (_, content) => {
  const { words } = await read(content);
  expect(joinWords(words)).toBe("Tom & Zoë’s café opens at nine, sharp.");
  expect(words).toEqual(parse(CLEAN).words);
});

test.each([
  "a < b and c > d",
  "I <3 you >_<",
  "if a<b and c>d",
  "List<T> {x}",
  "R&D &c; x --> y",
  "1984",
  "NOTE this",
  "At 10:30 -> lunch",
])("%s is text", (text) =>
  expect(joinWords(parse(`1\n${cue(text)}2\n${cue("End", "00:00:04,000 --> 00:00:05,000")}`).words)).toBe(
    `${text} End`,
  ),
);

test("a countdown with no cue numbers keeps its numbers", () => {
  const cues = [3, 2, 1].map((count, at) => `00:0${at}.000 --> 00:0${at + 1}.000\n${count}\n`);
  for (const between of ["", "\n"]) expect(texts(parse(cues.join(between)).words)).toEqual(["3", "2", "1"]);
});

test("ruby is not said twice, and a line's end in Japanese is not a space", () => {
  expect(joinWords(parse(`WEBVTT\n\n${cue("<ruby>今日<rt>きょう</rt></ruby>は\n晴れです")}`).words)).toBe(
    "今日は晴れです",
  );
});

test("inline timestamps time the words", () => {
  expect(rows(parse(`WEBVTT\n\n${cue("One <00:01.200>two <00:00:02.500>three")}`).words)).toEqual([
    ["One", 1000, 1200],
    ["two", 1200, 2500],
    ["three", 2500, 3000],
  ]);
});

describe("rolling captions", () => {
  const rolling = [
    cue(
      " \nso<00:00:00.400><c> we</c><00:00:00.700><c> go</c>",
      "00:00:00.100 --> 00:00:04.000 align:start position:0%",
    ),
    cue("so we go\n ", "00:00:04.000 --> 00:00:04.010"),
    cue("so we go\nagain", "00:00:04.010 --> 00:00:05.000"),
    cue("again\n ", "00:00:05.000 --> 00:00:05.010"),
    cue("again\nagain", "00:00:05.010 --> 00:00:06.000"),
  ].join("");

  test("give each word once, at its own time, and do not hold it through a silence", () => {
    const { words, notices } = parse(`WEBVTT\nKind: captions\n\n${rolling}`);
    expect(words.map(({ text, startMs }) => `${text}@${startMs}`)).toEqual([
      "so@100",
      "we@400",
      "go@700",
      "again@4010",
      "again@5010",
    ]);
    expect(words[2].endMs).toBeLessThan(1500);
    expect(notices).toEqual([]);
  });

  test("are known after a conversion has dropped their tags", () => {
    expect(joinWords(parse(rolling.replace(/<[^>]*>/g, "")).words)).toBe("so we go again again");
  });

  test("are not seen in a song that repeats its lines", () => {
    const song = [0, 1, 2, 3, 4].map((at) => cue("la la\nla la", `00:0${at}.000 --> 00:0${at + 1}.000`));
    expect(parse(song.join("")).words).toHaveLength(20);
  });
});

test("cues that are unordered, overlapping, repeated or of no length keep their words, and are reported", () => {
  const given = [
    ["late", 20, 21],
    ["long", 1, 5],
    ["cut", 3, 4],
    ["both", 6, 8],
    ["speak", 6, 8],
    ["speak", 6, 8],
    ["instant", 10, 10],
  ];
  const { words, notices } = parse(
    given.map(([text, from, to]) => cue(text, `00:${from}.000 --> 00:${to}.000`)).join(""),
  );
  expect(rows(words)).toEqual([
    ["long", 1000, 3000],
    ["cut", 3000, 4000],
    ["both", 6000, 6909],
    ["speak", 6909, 8000],
    ["instant", 10000, 10520],
    ["late", 20000, 21000],
  ]);
  expect(notices.map((notice) => notice.split(".")[0])).toEqual([
    "it has 1 cue out of order, at line 4",
    "it has 2 cues overlapping the one before, the first at line 7",
    "it has 1 cue of no length, at line 19",
    "it has 1 cue with the text and times of the one before, at line 16",
  ]);
});

test("text before the first cue is reported", () => {
  expect(parse(`My film\n\n${CLEAN}`).notices).toEqual([expect.stringContaining('"My film" at line 1')]);
});

test.each([
  [CLEAN.replace("00:00:06,250", "00:00:0x"), 6, /not a cue's start and end/],
  [CLEAN.replace("00:00:04,000 --> ", "00:00:04,000 "), 6, /not a cue's start and end/],
  [CLEAN.replace("00:00:04,000 --> 00:00:06,250\n", ""), 6, /cue 2 has no line of times/],
  [CLEAN.replace("06,250", "02,000"), 6, /before it starts/],
  ["Just some words.", 1, /no line of times/],
  ["[Script Info]\nTitle: x", 1, /ASS/],
])("a broken file fails at its line (%#)", async (text, line, message) => {
  expect(await problemsOf(() => parse(text))).toMatchObject([
    { path: `talk.srt:${line}`, message: expect.stringMatching(message) },
  ]);
});

test("a file that is too large, binary or missing is refused", async () => {
  const folder = folderWith({ "big.srt": "", "sound.srt": Uint8Array.from({ length: 999 }, (_, index) => index * 7) });
  truncateSync(join(folder, "big.srt"), LIMITS.captionBytes + 1);
  for (const [name, code] of Object.entries({ big: "too-large", sound: "bad-captions", gone: "not-found" })) {
    expect(await problemsOf(readCaptions(join(folder, `${name}.srt`), "source"))).toMatchObject([{ code }]);
  }
});

test("more text than memory could hold as words is refused", async () => {
  expect(await problemsOf(() => parse(cue("so on ".repeat(2_000_001))))).toMatchObject([{ code: "too-large" }]);
});

describe("legacy code pages", () => {
  test.each([
    ["windows-1252", "Café"],
    ["windows-1252", "Été à Noël"],
    ["windows-1252", "Größe"],
    ["windows-1252", "¿Qué año?"],
    ["windows-1252", "It’s “only” €5…"],
    ["windows-1252", "Não, coração"],
    ["windows-1252", "Blåbær på øya"],
    ["windows-1252", "Señor Müller’s crème brûlée"],
    ["windows-1250", "Dzień dobry, proszę usiąść"],
    ["windows-1250", "Příliš žluťoučký kůň"],
    ["windows-1254", "Günaydın, nasılsın? Teşekkürler"],
    ["macintosh", "Le café est très bon"],
    ["windows-1251", "Привет, как дела?"],
    ["koi8-r", "Привет, как дела?"],
    ["windows-1253", "Καλημέρα, τι κάνεις σήμερα;"],
    ["windows-1255", "שלום, מה שלומך היום"],
    ["windows-1256", "مرحبا، كيف حالك اليوم"],
    ["windows-874", "วันนี้อากาศดีมาก"],
    ["shift_jis", "今日は天気がいいですね。"],
    ["gb18030", "你好，我们今天去北京。"],
    ["big5", "你好，我們今天去台北。"],
    ["euc-kr", "안녕하세요 반갑습니다"],
  ])("one cue in %s is read, and the guess is named: %s", async (encoding, text) => {
    const { words, notices } = await read(encode(cue(text), encoding));
    expect(joinWords(words)).toBe(text);
    expect(notices).toEqual([expect.stringContaining(`read as ${encoding}`)]);
  });

  test("an encoding corrects the guess", async () => {
    const bytes = encode(cue("Ať"), "iso-8859-2");
    expect(await read(bytes, "latin-2")).toMatchObject({ words: [{ text: "Ať" }], notices: [] });
    expect(await problemsOf(read(bytes, "klingon"))).toMatchObject([{ path: "encoding" }]);
  });

  test("one bad byte does not turn UTF-8 into a code page", async () => {
    const { words, notices } = await read(Buffer.concat([Buffer.from(CLEAN), Buffer.from("Olé", "latin1")]));
    expect(joinWords(words)).toMatch(/café .* Olé$/);
    expect(notices).toEqual([expect.stringContaining("line 9")]);
  });
});

test("any jumble is read in order, or fails on purpose", () => {
  const bits = [
    "\n",
    "\n\n",
    "\r",
    " ",
    "1",
    "WEBVTT",
    "NOTE",
    "-->",
    "<",
    "<i>",
    "{\\",
    "&#0;",
    "word",
    "語",
    "\ud83d",
    "<00:02.000>",
    "<09:00.000>",
  ];
  const timing = fc
    .tuple(fc.nat(5), fc.nat(3))
    .map(([from, length]) => `\n00:0${from}.000 --> 00:0${from + length}.000\n`);
  fc.assert(
    fc.property(
      fc.array(fc.oneof(timing, fc.constantFrom(...bits), fc.constant(" kept ")), { maxLength: 40, size: "max" }),
      (parts) => {
        try {
          expect(inSequence(parse(parts.join("")).words)).toBe(true);
        } catch (error) {
          if (!(error instanceof ScenewrightError)) throw error;
        }
      },
    ),
    { ...SEEDED, numRuns: 600 },
  );
});

test("no word is lost, however the cues are timed", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(20), fc.nat(6)), { minLength: 1, maxLength: 20 }), (spans) => {
      const cues = spans.map(([from, length], at) =>
        cue(`a${at} b${at}`, `00:${from}.000 --> 00:${from + length}.000`),
      );
      expect(texts(parse(cues.join("")).words).sort()).toEqual(spans.flatMap((_, at) => [`a${at}`, `b${at}`]).sort());
    }),
    SEEDED,
  );
});
