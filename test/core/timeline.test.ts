import { expect, test } from "vitest";
import { parseRange } from "../../src/core/timeline/range.ts";
import { problemsOf } from "../support/project.ts";
import { timelineOf } from "../support/timeline.ts";

const scenes = [{ id: "intro", type: "solid" }, { type: "solid", transition: "fade" }, { type: "solid" }];

test("scenes follow one another, and a transition takes from its scene", () => {
  expect(timelineOf({ scenes })).toMatchObject({
    frames: 180,
    scenes: [
      { id: "intro", start: 0, end: 60 },
      { id: "solid", start: 60, end: 120, transition: { frames: 12 } },
      { id: "solid-2", start: 120, end: 180 },
    ],
  });
});

test("an overlay may name a later marker, and is cut at the end with a notice", () => {
  const notices = [];
  const overlays = [{ type: "solid", start: "cta", duration: 9 }];
  const timeline = timelineOf({ scenes, overlays, markers: [{ id: "cta", at: "end - 2s" }] }, notices);
  expect(timeline.overlays).toMatchObject([{ id: "solid-3", start: 120, end: 180 }]);
  expect(notices).toHaveLength(1);
});

test.each([
  [{ scenes, markers: [{ id: "intro", at: 0 }] }, "duplicate-id", "markers[0].id"],
  [{ scenes, markers: [{ id: "a", at: "a + 1s" }] }, "circular-time", "markers[0]"],
  [{ scenes, overlays: [{ type: "solid", start: 6 }] }, "out-of-range", "overlays[0].start"],
  [{ overlays: [{ type: "solid", end: 2, duration: 2 }] }, "conflict", "overlays[0]"],
  [{ scenes: [{ type: "solid", duration: 0 }] }, "bad-time", "scenes[0].duration"],
  [{ scenes: [{ type: "solid", duration: 90_000 }] }, "too-long", "scenes"],
])("problem %# is found", async (manifest, code, path) => {
  expect(await problemsOf(() => timelineOf(manifest))).toMatchObject([{ code, path }]);
});

test.each([
  ["1s..2s", 30, 60],
  ["1-2", 30, 60],
  ["..1", 0, 30],
  ["5..", 150, 180],
  ["1..99", 30, 180],
  ["1..100%-2s", 30, 120],
  ["solid-2", 120, 180],
  ["intro.end..solid-2", 60, 120],
])("the range %j", (range, start, end) => expect(parseRange(range, timelineOf({ scenes }))).toEqual({ start, end }));

test.each([
  ["intor", 'Did you mean "intro"?'],
  ["3..1", "start before the end"],
  ["30..60", '"30f"'],
])("the range %j is refused", async (range, words) => {
  const [{ hint }] = await problemsOf(() => parseRange(range, timelineOf({ scenes })));
  expect(hint).toContain(words);
});
