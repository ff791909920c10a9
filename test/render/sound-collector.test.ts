import fc from "fast-check";
import { expect, test } from "vitest";
import { SoundCollector } from "../../src/render/video/sound-collector.ts";

const playing = (more = {}) => ({
  ...{ asset: "a", origin: 0, from: 0, rate: 1, loop: false, volume: 1, fadeIn: 0, fadeOut: 0, duck: 0, speech: true },
  ...more,
});

function soundsOf(frames) {
  const collector = new SoundCollector(10, new Map([["a", 2]]));
  for (const playbacks of frames) collector.add(playbacks);
  return collector.sounds();
}

test("frames in a row are one sound, with a volume for each only if it changes", () => {
  const steady = [playing({ origin: 1 })];
  expect(soundsOf([[], steady, steady, []])).toMatchObject([{ start: 0.1, end: 0.3, from: 0, volume: 1 }]);
  expect(soundsOf([[playing({ volume: 0 })], [playing()]])).toMatchObject([{ volume: [0, 1] }]);
});

test("two equal sounds are both kept, and a silent one or a strange file is not", () => {
  const playbacks = [playing(), playing(), playing({ volume: 0, loop: true }), playing({ asset: "other" })];
  expect(soundsOf([playbacks, playbacks])).toMatchObject([{ end: 0.2 }, { end: 0.2 }]);
});

test("at every frame, a loop that was mounted late is where its clock says", () => {
  fc.assert(
    fc.property(fc.integer({ min: -50, max: 0 }), fc.constantFrom(0.5, 1, 1.5), (origin, rate) => {
      const sounds = soundsOf(Array(60).fill([playing({ origin, rate, from: 0.5, loop: true })]));
      for (let frame = 0; frame < 60; frame++) {
        const time = (frame + 0.01) / 10;
        const found = sounds.filter(({ start, end }) => start <= time && time < end);
        const places = found.map(({ start, from }) => from + (((time - start) * rate) % (2 - from)));
        expect(places).toEqual([expect.closeTo(0.5 + (((time - origin / 10) * rate) % 1.5), 6)]);
      }
    }),
    { numRuns: 30 },
  );
});
