import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openAsset } from "../../../src/media/assets/asset-file.ts";
import { analyseSound } from "../../../src/media/audio/analyse.ts";
import { detectSpeechSpans, spansFromLevels } from "../../../src/media/audio/pauses.ts";
import { readAudioData } from "../../../src/page/api/audio-data.ts";
import { ffmpeg } from "../../support/media.ts";
import { folderWith, task } from "../../support/project.ts";
import { during, sine, wav } from "../../support/sound.ts";

const tune = (size) => (time) =>
  during([[0.2, 0.5]], sine(200, size))(time) + during([[0.7, 1]], sine(6000, size / 2))(time);
const TALK = [
  [0.3, 0.6],
  [0.68, 1],
  [1.2, 1.21],
  [1.5, 1.9],
];
const folder = folderWith({
  "loud.wav": wav(1, tune(0.8)),
  "quiet.wav": wav(1, tune(0.02)),
  "hum.wav": wav(1, sine(200, 0.0001)),
  "talk.wav": wav(2, (time) => during(TALK, sine(300, 0.05))(time) + sine(50, 0.003)(time)),
});
const open = (src) => openAsset({ src, folder, place: src, signal: task.signal });
const analyse = async (src, fps = 30) => readAudioData(await analyseSound(await open(src), fps, task.signal), 0);

test.each([
  ["loud.wav", 30],
  ["quiet.wav", 10],
])("%s at %s fps has its levels on its frames, and its pitches in their bands", async (src, fps) => {
  const { amplitude, bands } = await analyse(src, fps);
  const frames = [-1, 0.2 * fps - 1, 0.2 * fps, 0.5 * fps - 1, 0.5 * fps, 0.8 * fps, fps];
  expect(frames.map(amplitude)).toEqual([0, 0, 1, 1, 0, 0.5, 0].map((value) => expect.closeTo(value, 1)));
  expect(bands(0.3 * fps, 4).map(Math.round)).toEqual([1, 0, 0, 0]);
  expect(bands(0.8 * fps, 4).map(Math.round)).toEqual([0, 0, 0, 1]);
});

test("faint noise and footage with no sound track draw as silence", async () => {
  ffmpeg(["-f", "lavfi", "-i", "color=black:16x16:d=1", "mute.mp4"], folder);
  for (const src of ["hum.wav", "mute.mp4"]) expect((await analyse(src)).amplitude(15)).toBeLessThan(0.05);
});

test("an analysis is made once", async () => {
  const file = await open("hum.wav");
  const first = await analyseSound(file, 25, task.signal);
  rmSync(file.path);
  expect((await analyseSound(file, 25, task.signal)).equals(first)).toBe(true);
  await expect(analyseSound(file, 24, task.signal)).rejects.toMatchObject({ code: "asset-unreadable" });
});

test("values stay from 0 to 1, and with a fall they drop no faster than it allows", () => {
  const rows = fc.uint8Array({ minLength: 50, maxLength: 50 });
  const frames = fc.double({ min: -3, max: 14, noNaN: true });
  fc.assert(
    fc.property(rows, frames, fc.integer({ min: 1, max: 9 }), (bytes, frame, count) => {
      const [exact, slow] = [0, count].map((fall) => readAudioData(Uint8Array.of(4, ...bytes), fall));
      expect(slow.bands(frame, count).filter((value) => value >= 0 && value <= 1)).toHaveLength(count);
      expect(slow.amplitude(frame)).toBeGreaterThanOrEqual(exact.amplitude(frame) - 1e-9);
      expect(slow.amplitude(frame) - slow.amplitude(frame + 1)).toBeLessThanOrEqual(1 / count + 1e-9);
    }),
  );
});

test("speech is found over a hum, across short gaps and without clicks, in the file's time", async () => {
  const spans = await detectSpeechSpans(join(folder, "talk.wav"), { from: 0.1, to: 1.8 }, task.signal);
  expect(spans.flatMap(({ start, end }) => [start, end])).toEqual(
    [0.3, 1, 1.5, 1.8].map((time) => expect.closeTo(time, 2)),
  );
});

test("spans do not depend on the level of the recording, and silence has none", () => {
  expect(spansFromLevels(Array(100).fill(Number.NEGATIVE_INFINITY))).toEqual([]);
  const words = fc.array(fc.tuple(fc.integer({ min: 15, max: 60 }), fc.integer({ min: 10, max: 60 })), {
    minLength: 1,
  });
  fc.assert(
    fc.property(words, fc.integer({ min: -45, max: 0 }), (lengths, level) => {
      const levels = lengths.flatMap(([pause, word]) => [...Array(pause).fill(level - 20), ...Array(word).fill(level)]);
      expect(spansFromLevels(levels).map(({ start, end }) => Math.round((end - start) * 100))).toEqual(
        lengths.map(([, word]) => word),
      );
    }),
  );
});
