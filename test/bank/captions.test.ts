import fc from "fast-check";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { contrast, toOklch } from "../../src/core/color.ts";
import { captionBand, titleSafeArea } from "../../src/core/style/safe-area.ts";
import { segmentAt } from "../../src/core/timeline/segments.ts";
import { splitWords } from "../../src/media/captions/split-words.ts";
import { captionColors } from "../../src/page/captions/caption-style.ts";
import { directionsOf, orderLeftToRight, readsRightToLeft } from "../../src/page/captions/word-order.ts";
import { shutdown } from "../../src/platform/process/shutdown.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { Surface } from "../../src/render/browser/surface.ts";
import { readFrames } from "../../src/render/frames/frames.ts";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { folderWith, task } from "../support/project.ts";

afterAll(shutdown);
afterEach(() => vi.restoreAllMocks());

const { captions } = catalog();
const LOOKS = Object.keys(captions);
const WIDE = { width: 640, height: 360 };
const TALL = { width: 360, height: 640 };
const folder = folderWith({ "words.srt": "1\n00:00:00,000 --> 00:00:09,000\nWords\n" });

/** A video of captions alone, with a page for each text and ten frames for each word. */
async function captionedVideo(texts, settings, { format = WIDE, style = "modern" } = {}) {
  const manifest = { version: 1, format, style, captions: { src: "words.srt", ...settings } };
  let now = 0;
  const pages = texts.map((text) => {
    const start = now;
    const words = splitWords(text).map((word, at) => ({ ...word, start: start + 10 * at, end: start + 10 * at + 10 }));
    now += 10 * words.length;
    return { start, end: now, words };
  });
  return { ...(await resolveVideo(manifest, folder, task)), pages };
}

function draw(video, frames, { start = 0, capture = "layers" } = {}) {
  return readFrames(video, segmentAt(video, start, frames.at(-1) + 1), { capture, frames }, task, (rgba) =>
    Buffer.from(rgba),
  );
}

/** The extent of the opaque pixels that pass a test. */
function extentOf(picture, { width }, passes = (_red, _green, _blue) => true) {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity, count: 0 };
  for (let at = 0; at < picture.length; at += 4) {
    if (picture[at + 3] < 200 || !passes(picture[at], picture[at + 1], picture[at + 2])) continue;
    const x = (at / 4) % width;
    const y = Math.floor(at / 4 / width);
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x + 1);
    box.top = Math.min(box.top, y);
    box.bottom = y + 1;
    box.count++;
  }
  return box;
}
const isMint = (red, green) => green > 190 && red < 130;
const isWhite = (...channels) => channels.every((value) => value > 235);

test.each(LOOKS.map((look, index) => [look, index]))(
  "%s: four seconds take few screenshots, and match the plain path and a still",
  async (look, index) => {
    const said = "Small changes compound and every great habit starts with one quiet day".split(" ");
    const { maxWords } = captions[look];
    const texts = said.flatMap((_, at) => (at % maxWords ? [] : said.slice(at, at + maxWords).join(" ")));
    const style = ["bold", "playful", "organic", "neon", "editorial", "terminal"][index % 6];
    const video = await captionedVideo(texts, { look }, { format: index % 2 ? TALL : WIDE, style });
    const screenshot = vi.spyOn(Surface.prototype, "screenshot");
    const all = await draw(video, [...Array(120).keys()]);
    expect(screenshot.mock.calls.length).toSatisfy((count) => count >= 1 && count <= 3);

    const frames = [0, 11, 64];
    const plain = await draw(video, frames, { capture: "frames" });
    for (const [at, frame] of frames.entries())
      expect(psnr(all[frame], plain[at]), `frame ${frame}`).toBeGreaterThan(40);
    const [still] = await draw(video, [0], { start: 61 });
    // A scaled word is resampled within the region that changed, which can round a stray pixel the other way.
    expect(psnr(still, all[61])).toBeGreaterThan(90);
  },
);

test.each(LOOKS)(
  "%s: a page shows from its first frame to its last, and a word is marked on its first",
  async (look) => {
    const video = await captionedVideo(["Before", "Mark these words", "After"], { look });
    video.pages = [video.pages[1]];
    const [before, first, late, next, last, after] = await draw(video, [9, 10, 19, 20, 39, 40]);
    const shows = (picture) => extentOf(picture, WIDE).count > 200;
    expect([before, first, last, after].map(shows)).toEqual([false, true, true, false]);
    expect(before.every((byte, at) => at % 4 < 3 || byte === 0)).toBe(true);
    if (look === "subtitle") return expect(first.equals(last)).toBe(true);
    const markEnd = (picture) => extentOf(picture, WIDE, isMint).right;
    expect(markEnd(next)).toBeGreaterThan(markEnd(late) + 8);
    if (look === "typing") return;
    const lastWord = (picture) => extentOf(picture, WIDE, isWhite).right;
    expect(lastWord(next), "the other words stay put").toBe(lastWord(late));
  },
);

test.each(LOOKS.map((look, index) => [look, ["bottom", "top", "middle"][index % 3], [1, 2, 0.5, 1][index % 4]]))(
  "%s at the %s, scale %d: hard pages stay in the band, clear of the apps",
  async (look, position, scale) => {
    const texts = [
      "W".repeat(40),
      "ÅÉÎ gypsy 🔥 far more words than any page of this look is ever meant to hold",
      "مرحبا بكم في عالم الترجمة الجميل",
      "สวัสดีครับวันนี้อากาศดีที่สุด",
    ];
    const video = await captionedVideo(texts, { look, position, scale }, { format: TALL });
    const band = captionBand(TALL.width, TALL.height, video.config.captions);
    const safe = titleSafeArea(TALL.width, TALL.height);
    expect([band.y >= safe.y, band.y + band.height <= safe.y + safe.height]).toEqual([true, true]);
    const ends = video.pages.map(({ end }) => end - 1);
    for (const [index, picture] of (await draw(video, ends)).entries()) {
      const { left, right, top, bottom, count } = extentOf(picture, TALL);
      const spill = Math.max(band.x - left, right - band.x - band.width, band.y - top, bottom - band.y - band.height);
      expect([count > 200, spill <= 2], `${texts[index]} spills by ${spill}`).toEqual([true, true]);
    }
  },
);

test("right-to-left words are marked from the right", async () => {
  const [first, second] = await draw(await captionedVideo(["שלום עולם"], {}), [8, 18]);
  expect(extentOf(first, WIDE, isMint).left).toBeGreaterThan(extentOf(second, WIDE, isMint).right);
});

test.each([
  ["one two three", "one two three"],
  ["אחת שתיים שלוש", "שלוש שתיים אחת"],
  ["iPhone הוא טלפון", "טלפון הוא iPhone"],
  ["קניתי את iPhone 15 Pro, והוא טוב", "טוב והוא iPhone, 15 Pro את קניתי"],
  ["they say שלום עולם to us", "they say עולם שלום to us"],
])("%s is laid out from the left as %s", (text, expected) => {
  const texts = text.split(" ");
  const rtl = readsRightToLeft(texts);
  const words = directionsOf(texts, rtl).map((own, index) => ({ text: texts[index], rtl: own }));
  expect(orderLeftToRight(words, rtl).map((word) => word.text)).toEqual(expected.split(" "));
});

test("any palette gives colours that pass AA, and a mark that differs from the other words", () => {
  const color = fc.nat(0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
  const accents = fc.oneof(color, fc.constantFrom("#000000", "#ffffff", "#fffbe6", "#00003c", "#808080"));
  fc.assert(
    fc.property(color, color, accents, (background, text, accent) => {
      const { edge, ink, mark, unmarked, fill, onFill } = captionColors({ colors: { background, text, accent } });
      for (const type of [ink, mark, unmarked]) expect(contrast(type, edge)).toBeGreaterThanOrEqual(7);
      expect(contrast(onFill, fill)).toBeGreaterThanOrEqual(4.5);
      const one = toOklch(mark);
      const other = toOklch(unmarked);
      expect(Math.hypot(one.l - other.l, one.c - other.c)).toBeGreaterThan(0.12);
    }),
    { numRuns: 500 },
  );
});

test("a transition moves the scenes and leaves the captions where they are", async () => {
  const solid = (color) => ({ type: "solid", duration: 1, props: { color } });
  const scenes = [solid("#400"), { ...solid("#004"), transition: { type: "push", duration: "12f" } }];
  const manifest = { version: 1, format: WIDE, scenes, captions: { src: "words.srt", look: "subtitle" } };
  const video = await resolveVideo(manifest, folder, task);
  const { start } = video.timeline.scenes[1];
  const [held] = await draw(video, [0]);
  const [moving] = await draw(video, [5], { start });
  const { count, left, top } = extentOf(held, WIDE, isWhite);
  expect([count > 20, held.equals(moving)]).toEqual([true, false]);
  expect(extentOf(moving, WIDE, isWhite)).toMatchObject({ left, top });
});
