import { describe, expect, test } from "vitest";
import { FFMPEGS } from "../../support/media.ts";
import { folderWith, task } from "../../support/project.ts";
import { during, lufsOf, mixerOn, sine, wav } from "../../support/sound.ts";

const WORDS = [
  [1, 1.5],
  [1.9, 2.4],
];
const noise = (time) => ((Math.sin(time * 1e7) * 1e4) % 1) / 2;
const folder = folderWith({
  "tone.wav": wav(1, sine(440)),
  "words.wav": wav(5, (time) => during(WORDS, sine(2000, 0.1))(time) + sine(5000, 0.001)(time)),
  "second.wav": wav(1, sine(3000, 0.1)),
  "spiky.wav": wav(4, (time) => noise(time) * (time % 0.5 < 0.01 ? 1.6 : time < 2.5 ? 0.1 : 0.004)),
  "silent.wav": wav(1, () => 0),
  "broken.wav": wav(1, (time) => (time === 0.5 ? Number.NaN : 0)),
});
const { mix, mixDown, request } = await mixerOn(FFMPEGS.at(-1));
const music = { src: "tone.wav", loop: true };
const decibels = (level, of = 0.25) => 20 * Math.log10(level / of);

test("fades are straight lines, and multiply the volume", async () => {
  const { level } = await mix(folder, 3, [{ ...music, start: 0.5, volume: 2, fadeIn: 1, fadeOut: 0.5 }]);
  const around = (time) => level(440, time - 0.025, time + 0.025).toFixed(3);
  expect([0.4, 0.75, 1, 2, 2.75].map(around)).toEqual(["0.000", "0.125", "0.250", "0.500", "0.250"]);
});

describe("ducking", () => {
  test("is down before the first word, holds across a pause, and comes back slowly", async () => {
    const { level, levels, bend } = await mix(folder, 5, [
      { ...music, duck: 12 },
      { src: "words.wav", speech: true },
    ]);
    expect(decibels(level(440, 0.1, 0.7)), "the noise of the room ducks nothing").toBeCloseTo(0, 2);
    for (const under of levels(440, 1, 2.9, 0.05)) expect(decibels(under)).toBeCloseTo(-12, 1);
    expect(decibels(level(440, 3.45, 3.55))).toBeCloseTo(-6, 0);
    expect(decibels(level(440, 4.1, 4.9))).toBeCloseTo(0, 2);
    expect(level(2000, 1.1, 1.4)).toBeCloseTo(0.1, 3);
    expect(bend(2.5)).toBeLessThan(0.0015);
  });

  test("speech that ducks gives way to other speech, and not to itself", async () => {
    const { level } = await mix(folder, 2, [
      { ...music, duck: 20 },
      { src: "second.wav", loop: true, speech: true, duck: 6 },
      { src: "words.wav", speech: true },
    ]);
    expect(decibels(level(440, 0.2, 0.7))).toBeCloseTo(-20, 1);
    expect(decibels(level(3000, 0.2, 0.7), 0.1)).toBeCloseTo(0, 1);
    expect(decibels(level(3000, 1.1, 1.4), 0.1)).toBeCloseTo(-6, 1);
  });
});

test("too loud a sum is limited without distortion, and reported", async () => {
  const { peak, level, notices } = await mix(folder, 3, [music, { ...music, start: 1, end: 1.5, volume: 7 }]);
  expect(decibels(peak(), 1)).toBeCloseTo(-1, 3);
  expect(level(1320, 1.1, 1.4)).toBeLessThan(1e-4);
  expect([level(440, 0.1, 0.99), level(440, 2, 2.9)].map((size) => size.toFixed(4))).toEqual(["0.2500", "0.2500"]);
  expect(notices).toEqual([expect.stringContaining("near 1.0 s, and was limited by 7 dB")]);
});

test("a value that is no number harms no other sound", async () => {
  expect((await mix(folder, 1, [music, { src: "broken.wav" }])).level(440, 0.4, 0.6)).toBeCloseTo(0.25, 3);
});

describe("loudness", () => {
  test.each([
    ["a tone", [music], -23, "mov"],
    [
      "speech over music",
      [
        { ...music, volume: 0.1, duck: 12 },
        { src: "words.wav", speech: true },
      ],
      -14,
      "mp4",
    ],
    ["peaks that must be limited", [{ src: "spiky.wav" }], -13, "mov"],
  ])("%s reaches its target by ffmpeg's meter", async (_, sounds, loudness, format) => {
    const { input, notices } = await mixDown(await request(folder, 4, sounds, { loudness, format }), task);
    expect(Math.abs(lufsOf(input.at(-1).slice("file:".length)) - loudness)).toBeLessThanOrEqual(0.3);
    expect(notices).toEqual([]);
  });

  test("silence stays silent, and a target out of reach is reported", async () => {
    const silent = await mix(folder, 1, [{ src: "silent.wav" }], { loudness: -14 });
    expect([silent.peak(), silent.notices]).toEqual([0, [expect.stringContaining("is silent")]]);
    const crushed = await mix(folder, 2, [{ src: "spiky.wav" }], { loudness: -1 });
    expect(crushed.notices).toEqual([expect.stringContaining("and not -1")]);
    expect(crushed.peak()).toBeLessThan(0.892);
  });
});

test.each([undefined, -16])(
  "a range is that part of the whole, bit for bit, with a loudness of %s",
  async (loudness) => {
    const sounds = [
      { ...music, duck: 12, rate: 1.1, fadeIn: 8 },
      { src: "words.wav", speech: true, start: 3 },
      { src: "spiky.wav", start: 4.4, volume: 3 },
    ];
    const whole = await mix(folder, 9, sounds, { loudness });
    const part = await mix(folder, 9, sounds, { loudness, from: 5.93, to: 6.399 });
    expect(Buffer.from(part.left.buffer).equals(Buffer.from(whole.left.slice(284_640, 307_152).buffer))).toBe(true);
  },
);
