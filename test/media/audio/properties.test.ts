import fc from "fast-check";
import { expect, test } from "vitest";
import { tempoFactors } from "../../../src/media/audio/decode.ts";
import { buildGainCurves } from "../../../src/media/audio/gain.ts";
import { limitPeaks } from "../../../src/media/audio/limiter.ts";
import { LoudnessMeter } from "../../../src/media/audio/loudness.ts";
import { BLOCK_SAMPLES, collect, fromBytes, inBlocks, SAMPLE_RATE, slice } from "../../../src/media/audio/pcm.ts";
import { planRuns } from "../../../src/media/audio/runs.ts";
import { fadeOutEnd, loopSeamlessly } from "../../../src/media/audio/seams.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });
const counting = (samples) => Float32Array.from({ length: samples * 2 }, (_, at) => at >> 1);
const same = (one, other) => one.length === other.length && one.every((value, at) => value === other[at]);
const plain = { asset: "a", from: 0, rate: 1, loop: false, volume: 1, fadeIn: 0, fadeOut: 0, duck: 0, speech: false };
const FEWER = { numRuns: 20 };

async function* inPieces(values, size) {
  for (let at = 0; at < values.length; at += size) yield values.subarray(at, at + size);
}

test("samples come through whole, wherever their bytes break", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 99 }), fc.nat(120), fc.nat(120), async (size, first, count) => {
      const all = counting(100);
      const source = inBlocks(fromBytes(inPieces(new Uint8Array(all.buffer), size)), 7);
      return same(await collect(slice(source, first, first + count)), all.subarray(first * 2, (first + count) * 2));
    }),
  ));

test("a loop of any length keeps its period", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 5, max: 1500 }), fc.integer({ min: 20, max: 900 }), async (period, size) => {
      const played = await collect(
        slice(
          loopSeamlessly(() => inPieces(counting(period), size * 2)),
          0,
          period * 4,
        ),
      );
      return (
        played.some(Boolean) && same(played.subarray(period * 2, period * 4), played.subarray(period * 4, period * 6))
      );
    }),
    FEWER,
  ));

test("a soft end is the same however the samples arrive", () =>
  fc.assert(
    fc.asyncProperty(fc.nat(1500), fc.integer({ min: 20, max: 900 }), async (length, size) => {
      const ended = (piece) => collect(fadeOutEnd(inPieces(counting(length), piece * 2)));
      return same(await ended(size), await ended(2000));
    }),
  ));

test("a loop of nothing ends", async () => {
  expect(await collect(loopSeamlessly(() => inPieces(counting(0), 2)))).toHaveLength(0);
});

test("the limiter holds its ceiling, and changes nothing before a peak or long after it", () => {
  const near = fc.tuple(fc.integer({ min: -300, max: 300 }), between(-30, 30));
  const quiet = Float32Array.from({ length: BLOCK_SAMPLES * 2 * 3 }, (_, at) => 0.89 * Math.sin(at));
  return fc.assert(
    fc.asyncProperty(fc.array(near, { maxLength: 6 }), async (peaks) => {
      const given = quiet.slice();
      for (const [offset, size] of peaks) given[BLOCK_SAMPLES * 2 + offset] = size;
      const result = await collect(limitPeaks(inBlocks(inPieces(given, 9998), BLOCK_SAMPLES)));
      const before = BLOCK_SAMPLES * 2 - 1000;
      const after = BLOCK_SAMPLES * 2 + 0.6 * SAMPLE_RATE * 2;
      expect(result.every((value) => Math.abs(value) <= 0.891251)).toBe(true);
      expect(same(result.subarray(0, before), given.subarray(0, before))).toBe(true);
      expect(same(result.subarray(after), given.subarray(after))).toBe(true);
    }),
    FEWER,
  );
});

test("a 997 Hz sine in both channels has the loudness of its peak, as the standard says", () => {
  const full = Float32Array.from({ length: SAMPLE_RATE * 2 }, (_, at) =>
    Math.sin((2 * Math.PI * 997 * (at >> 1)) / SAMPLE_RATE),
  );
  return fc.assert(
    fc.asyncProperty(
      between(-65, 0),
      between(0.1, 1),
      fc.integer({ min: 100, max: 30_000 }),
      async (peak, seconds, size) => {
        const meter = new LoudnessMeter();
        const gain = 10 ** (peak / 20);
        const samples = full.subarray(0, Math.round(seconds * SAMPLE_RATE) * 2).map((value) => value * gain);
        for await (const piece of inPieces(samples, size * 2)) meter.add(piece);
        expect(meter.integrated()).toBeCloseTo(peak, 1);
      },
    ),
    FEWER,
  );
});

test("any rate is a chain that ffmpeg 4.1 accepts", () =>
  fc.assert(
    fc.property(between(0.05, 20), (rate) => {
      expect(tempoFactors(rate).reduce((product, step) => product * step)).toBeCloseTo(rate, 9);
      return tempoFactors(rate).every((step) => step >= 0.5 && step <= 2);
    }),
  ));

test("runs play every sound once, within a frame of its place in the file, and their gain never jumps", () => {
  const part = fc.record({
    frames: fc.integer({ min: 1, max: 3 }),
    slip: between(-0.05, 0.05),
    volume: between(0.1, 1),
  });
  fc.assert(
    fc.property(fc.array(part, { minLength: 1, maxLength: 8 }), (parts) => {
      let frame = 0;
      let from = 1;
      const sounds = parts.map(({ frames, slip, volume }) => {
        const sound = { ...plain, start: frame / 30, end: (frame + frames) / 30, from, volume };
        [frame, from] = [frame + frames, from + frames / 30 + slip];
        return sound;
      });
      const runs = planRuns(sounds, 30, 100);
      expect(runs.flatMap((run) => run.sounds)).toEqual(sounds);
      for (const run of runs) {
        for (const { start, from } of run.sounds) {
          expect(Math.abs(run.from + start - run.first / SAMPLE_RATE - from)).toBeLessThan(1 / 30);
        }
        const curve = buildGainCurves(run, 30, false).flatMap(({ first, last, at }) =>
          Array.from({ length: last - first }, (_, offset) => at(first + offset)),
        );
        expect([...curve, 0].every((gain, at) => Math.abs(gain - (curve[at - 1] ?? 0)) < 0.01)).toBe(true);
      }
    }),
    FEWER,
  );
});

test("a sound that repeats at once starts again, however short it is", () => {
  const ticks = [0, 1, 2].map((index) => ({ ...plain, start: index / 100, end: (index + 1) / 100 }));
  expect(planRuns(ticks, 30, 1)).toHaveLength(3);
});
