import fc from "fast-check";
import { expect, test } from "vitest";
import { frameRate, resolveFormat } from "../../src/core/model/format.ts";
import { toFrames } from "../../src/core/model/time.ts";
import { problemsOf } from "../support/project.ts";

const spans = {
  intro: { start: 60, end: 120 },
  "intro-1": { start: 120, end: 150 },
  "end-card": { start: 240, end: 300 },
};
const scope = { fps: 30, length: () => 300, anchors: { names: Object.keys(spans), span: (id) => spans[id] } };
const read = (time) => toFrames(time, scope, "at");

test.each([
  [1.5, 45],
  ["1.5", 45],
  ["1.5s", 45],
  ["500ms", 15],
  ["45f", 45],
  ["2 min", 3600],
  [" 2 Seconds ", 60],
  ["0:12.5", 375],
  ["1:00:01", 108_030],
  ["50%", 150],
  ["start", 0],
  ["middle", 150],
  ["end - 2s", 240],
  ["end-2", 240],
  ["end − 2s", 240],
  ["intro + 1s", 90],
  ["intro.end - 5f + 100ms", 118],
  ["intro.middle", 90],
  ["intro-1s", 30],
  ["intro-1.5s", 15],
  ["intro-1", 120],
  ["intro-1-1s", 90],
  ["intro-1.end", 150],
  ["end-card + 1s", 270],
])("%j is frame %i", (time, frame) => expect(read(time)).toBe(frame));

test.each([
  ["intor + 1s", 'Did you mean "intro"?'],
  ["end-crad", 'Did you mean "end-card"?'],
  ["intro-3", '"intro - 3s"'],
  ["3 weeks", "is no unit"],
  ["end -", "stops short"],
  ["1,5s", "expected + or -"],
])("%j is refused", async (time, words) => {
  const [{ path, message, hint }] = await problemsOf(() => read(time));
  expect(path).toBe("at");
  expect(message + hint).toContain(words);
});

test("any id is found, with or without an offset", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[a-d]\w{0,3}(-\w{1,3}){0,2}$/), fc.nat(50), (id, offset) => {
      const only = { fps: 30, anchors: { names: [id], span: () => ({ start: 100, end: 200 }) } };
      const frames = [id, `${id}-${offset}f`, `${id}.end + ${offset}f`].map((time) => toFrames(time, only, ""));
      expect(frames).toEqual([100, 100 - offset, 200 + offset]);
    }),
  );
});

test("any text is a whole frame or a named problem", () => {
  const piece = fc.constantFrom(..."0159.:+- %sf", "end", "intro", "ms", "-1");
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      let frame = 0;
      try {
        frame = read(text);
      } catch (error) {
        expect(error.code).toBe("bad-time");
      }
      expect(Number.isInteger(frame)).toBe(true);
    }),
  );
});

test.each([
  [23.976, 24_000, 1001],
  [23.98, 24_000, 1001],
  [29.97, 30_000, 1001],
  [59.94, 60_000, 1001],
  [30, 30, 1],
])("%d fps is %i/%i, and does not drift in 1001 s", (written, num, den) => {
  const { fps } = resolveFormat({ width: 16, height: 16, fps: written });
  expect(frameRate(fps)).toEqual({ num, den });
  expect(toFrames(1001, { fps }, "")).toBe((1001 * num) / den);
});
