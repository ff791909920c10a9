import { describe, expect, test } from "vitest";
import { ffmpeg } from "../../support/media.ts";
import { folderWith } from "../../support/project.ts";
import { blip, during, mixers, RATE, sine, wav } from "../../support/sound.ts";

const ramp = (time) => Math.fround(time / 4);
const quiet = () => 0;
const folder = folderWith({
  "ramp.wav": wav(2, ramp),
  "tone.wav": wav(2, sine(440)),
  "half.wav": wav(2, during([[0, 1]], sine(440))),
  "odd.wav": wav(0.5, sine(440), 11_025),
  "six.wav": wav(0.5, [sine(300, 0.1), quiet, sine(1000, 0.1), quiet, sine(2000, 0.1), quiet]),
  "blips.wav": wav(22, (time) => blip(0.25)(time % 21), 16_000),
  "short.wav": wav(0.5, blip(0.25), 44_100),
  "whole.wav": wav(0.25, sine(440), 44_100),
});
const CODED = ["mp3", "m4a", "opus"];
// At any other rate, ffmpeg 4.1 writes Opus with the wrong length of priming.
ffmpeg(["-i", "blips.wav", "blips.mp3", "blips.m4a", "-ar", "48000", "blips.opus"], folder);
ffmpeg(["-i", "whole.wav", "whole.mp3"], folder);
const PICTURES = ["-f", "lavfi", "-i", "color=black:16x16:r=25:d=1"];
ffmpeg([...PICTURES, "-itsoffset", "0.2", "-i", "short.wav", "-c:a", "pcm_s16le", "late.mkv"], folder);
ffmpeg([...PICTURES, "-i", "short.wav", "opus.webm", "aac.mp4"], folder);

describe.each(await mixers())("with %s", (_, { mix }) => {
  test("start, trim and end are exact to the sample", async () => {
    const { left, right } = await mix(folder, 1, [{ src: "ramp.wav", start: 1001 / RATE, from: 0.5, end: 0.75 }]);
    expect(left.length).toBe(RATE);
    expect(left[1001 + 6000]).toBe(ramp(0.5 + 6000 / RATE));
    expect(left.findIndex(Boolean)).toBe(1002);
    expect(left.findLastIndex(Boolean)).toBe(0.75 * RATE - 2);
    expect(Buffer.from(right.buffer).equals(Buffer.from(left.buffer)), "mono is in both channels").toBe(true);
  });

  test("a sound that starts before the video is heard from where it has got to", async () => {
    expect((await mix(folder, 1, [{ src: "ramp.wav", start: -0.75 }])).left[0]).toBe(ramp(0.75));
  });

  test("an odd rate keeps its pitch, and 5.1 keeps its centre and surrounds", async () => {
    const { level } = await mix(folder, 0.5, [{ src: "odd.wav" }, { src: "six.wav" }]);
    const levels = [440, 300, 1000, 2000].map((hertz) => level(hertz, 0.1, 0.4).toFixed(2));
    expect(levels).toEqual(["0.25", "0.10", "0.07", "0.07"]);
  });

  test.each(CODED)("the priming of %s shifts nothing, from the start or after a seek", async (type) => {
    const src = `blips.${type}`;
    const { peakAt } = await mix(folder, 1, [
      { src, end: 0.5 },
      { src, start: 0.5, from: 21.1 },
    ]);
    expect(peakAt(0, 0.5)).toBeCloseTo(0.25, 3);
    expect(peakAt(0.5, 1)).toBeCloseTo(0.65, 3);
  });

  test("the sound of footage keeps its place against the pictures", async () => {
    const { peakAt } = await mix(folder, 3, [
      { src: "late.mkv" },
      { src: "opus.webm", start: 1 },
      { src: "aac.mp4", start: 2 },
    ]);
    for (const [second, at] of [0.45, 1.25, 2.25].entries()) expect(peakAt(second, second + 1)).toBeCloseTo(at, 3);
  });

  test.each(["whole.wav", "whole.mp3"])("%s loops with no sample added", async (src) => {
    const { left, bend } = await mix(folder, 3, [{ src, loop: true }]);
    const pass = (index) => left.subarray(index * 12_000 + 500, index * 12_000 + 600);
    expect(pass(10)).toEqual(pass(0));
    expect(bend(0.01)).toBeLessThan(0.02);
  });

  test("a seamless loop is untouched, and one that would click is faded", async () => {
    const whole = await mix(folder, 1, [{ src: "tone.wav", from: 0.101, to: 0.201, loop: true }]);
    expect(Math.min(...whole.levels(440, 0.01, 0.99, 0.01))).toBeGreaterThan(0.249);
    const broken = await mix(folder, 1, [{ src: "tone.wav", from: 0.1, to: 0.2006, loop: true }]);
    expect(broken.bend()).toBeLessThan(0.001);
    expect(broken.level(440, 0.92, 0.99)).toBeCloseTo(0.25, 2);
  });

  test("looped footage repeats with its pictures, though its sound is shorter", async () => {
    expect((await mix(folder, 3, [{ src: "aac.mp4", loop: true }])).peakAt(2, 3)).toBeCloseTo(2.25, 3);
  });

  test.each([0.25, 1.5, 4])("a rate of %s changes the length and keeps the pitch", async (rate) => {
    const { level, peak } = await mix(folder, 1 / rate + 0.3, [{ src: "half.wav", rate }]);
    expect(level(440, 0.01, 0.06)).toBeGreaterThan(0.22);
    expect(level(440, 1 / rate - 0.15, 1 / rate - 0.1)).toBeGreaterThan(0.22);
    expect(peak(1 / rate + 0.1)).toBeLessThan(0.001);
  });

  test.each([1, 1.25])("one sine in 20 parts at 29.97 fps has no click, dip or gap, at a rate of %s", async (rate) => {
    const fps = 30_000 / 1001;
    // The trims are round numbers, and so not quite the two frames of a part.
    const sounds = Array.from({ length: 20 }, (_, part) => ({
      src: "tone.wav",
      rate,
      start: (part * 2) / fps,
      end: (part * 2 + 2) / fps,
      from: part * 0.067 * rate,
      to: (part + 1) * 0.067 * rate,
    }));
    const { bend, levels } = await mix(folder, 40 / fps, sounds, { fps });
    expect(bend()).toBeLessThan(0.001);
    for (const level of levels(440, 0.05, 1.32, 0.01)) expect(level).toBeCloseTo(0.25, 2);
  });

  test("cuts, and steps of a volume list, do not click", async () => {
    const volume = Array.from({ length: 30 }, (_, frame) => (frame % 6 < 3 ? 1 : 0.2));
    const { bend, level } = await mix(folder, 2, [
      { src: "tone.wav", from: 0.1006, end: 0.3003 },
      { src: "tone.wav", start: 0.3003, from: 1.0017, to: 1.5006, end: 1 },
      { src: "tone.wav", start: 1, from: 0.0006, volume },
    ]);
    expect(bend()).toBeLessThan(0.0011);
    expect(level(440, 1.2, 1.2 + 2 / 30)).toBeCloseTo(0.25, 3);
    expect(level(440, 1.3, 1.3 + 2 / 30)).toBeCloseTo(0.05, 3);
  });
});
