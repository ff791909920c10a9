import fc from "fast-check";
import { expect, test } from "vitest";
import { spring, springDuration } from "../../src/page/api/spring.ts";

const fps = 30;

test("it follows the equation of a damped spring", () => {
  let position = 0;
  let speed = 0;
  const step = 1 / fps / 2000;
  for (let frame = 0; frame < 40; frame++) {
    expect(spring({ frame, fps })).toBeCloseTo(position, 3);
    for (let count = 0; count < 2000; count++) {
      speed += (100 * (1 - position) - 10 * speed) * step;
      position += speed * step;
    }
  }
});

test("any spring is settled from its duration on, and not a frame before", () => {
  const config = fc.record({
    damping: fc.integer({ min: 2, max: 200 }),
    stiffness: fc.integer({ min: 10, max: 500 }),
    mass: fc.constantFrom(0.5, 1, 3),
  });
  fc.assert(
    fc.property(config, fc.nat(100), (config, later) => {
      const settled = springDuration({ fps, config });
      expect(Math.abs(1 - spring({ frame: settled + later, fps, config }))).toBeLessThan(0.005);
      expect(Math.abs(1 - spring({ frame: settled - 1, fps, config }))).toBeGreaterThanOrEqual(0.005);
    }),
  );
});

test("delay, duration, reverse and clamping", () => {
  const options = { fps, from: 10, to: 20, delay: 5, durationInFrames: 10 };
  expect([5, 15].map((frame) => spring({ ...options, frame }))).toEqual([10, 20]);
  expect([5, 15].map((frame) => spring({ ...options, frame, reverse: true }))).toEqual([20, 10]);
  expect(spring({ frame: 11, fps })).toBeGreaterThan(1);
  expect(spring({ frame: 11, fps, config: { overshootClamping: true } })).toBe(1);
  expect(() => spring({ frame: 1 })).toThrow("useVideoConfig");
});
