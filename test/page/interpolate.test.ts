import fc from "fast-check";
import { expect, test } from "vitest";
import { Easing } from "../../src/page/api/easing.ts";
import { interpolate } from "../../src/page/api/interpolate.ts";
import { keyframes } from "../../src/page/api/keyframes.ts";

test.each([
  ["extend", 300],
  ["clamp", 200],
  ["identity", 15],
  ["wrap", 100],
])("past the last stop, %s gives %d", (extrapolateRight, value) => {
  expect(interpolate(15, [0, 10], [0, 200], { extrapolateRight })).toBe(value);
});

test("every stop maps to its output exactly", () => {
  const stop = fc.tuple(fc.integer(), fc.double({ min: 1, max: 1e6, noNaN: true }));
  fc.assert(
    fc.property(fc.uniqueArray(stop, { minLength: 1, selector: ([at]) => at }), (pairs) => {
      const sorted = pairs.toSorted(([a], [b]) => a - b);
      const from = sorted.map(([at]) => at);
      const to = sorted.map(([, value]) => value);
      expect(from.map((at) => interpolate(at, from, to, { easing: Easing.settle }))).toEqual(to);
    }),
  );
});

test("colours hold outside the stops, and fade without turning grey", () => {
  expect(interpolate(9, [0, 1], ["red", "#00f"])).toBe("rgb(0, 0, 255)");
  expect(interpolate(0.5, [0, 1], ["transparent", "white"])).toBe("rgba(255, 255, 255, 0.5)");
  expect(interpolate(0, [0, 1], ["transparent", "white"])).toBe("rgba(0, 0, 0, 0)");
});

test("bad stops are explained", () => {
  expect(() => interpolate(0, [1, 1], [0, 1])).toThrow("above the last");
  expect(() => interpolate(0, [0, 1], [0])).toThrow("must match");
  expect(() => interpolate(Number.NaN, [0, 1], [0, 1])).toThrow("the input");
  expect(() => interpolate(0, [0, 1], ["0px", "9px"])).toThrow('"0px"');
});

test("every easing runs from 0 to 1, whichever way it is turned", () => {
  const { poly, back, elastic, bezier, in: easeIn, out, inOut, ...plain } = Easing;
  for (const curve of [...Object.values(plain), poly(5), back(), elastic(), bezier(0.3, 1.5, 0.6, 1)]) {
    for (const turned of [easeIn(curve), out(curve), inOut(curve)]) {
      expect(turned(0)).toBeCloseTo(0, 9);
      expect(turned(1)).toBeCloseTo(1, 9);
    }
  }
  expect(Easing.bounce(0.5)).toBeCloseTo(0.765625);
});

test("keyframes hold at both ends, ease on the way in, and jump when two share a frame", () => {
  const keys = [
    { at: 10, value: 8, easing: Easing.quad },
    { at: 0, value: 0 },
    { at: 10, value: 50 },
  ];
  expect([-5, 5, 10, 99].map((frame) => keyframes(frame, keys))).toEqual([0, 2, 50, 50]);
});
