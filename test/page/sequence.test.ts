import { Fragment, createElement as h } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { ClockContext, SceneContext, useCurrentFrame, useVideoConfig } from "../../src/page/api/context.ts";
import { Loop, Sequence, Series } from "../../src/page/api/sequence.tsx";
import { useKeyframes, useProgress, useTime } from "../../src/page/api/time-hooks.ts";

const scene = { config: { fps: 10 }, zoom: 1, clip: { anchors: { cta: { start: 70, end: 70 } } } };

/** The text that `element` shows at each of `frames`, in a scene of 100. */
function shown(element, ...frames) {
  return frames.map((frame) => {
    const clock = h(ClockContext, { value: { frame, durationInFrames: 100, offset: 0 } }, element);
    return renderToStaticMarkup(h(SceneContext, { value: scene }, clock)).replace(/<.*?>/g, "");
  });
}

const clock = h(() => `${useCurrentFrame()}/${useVideoConfig().durationInFrames};`);

test("a sequence shows for its stretch, with its own clock", () => {
  const sequence = h(Sequence, { from: 10, durationInFrames: 20 }, clock);
  expect(shown(sequence, 9, 10, 29, 30)).toEqual(["", "0/20;", "19/20;", ""]);
  expect(shown(h(Sequence, { from: 10 }, h(Sequence, { from: -5 }, clock)), 10)).toEqual(["5/95;"]);
});

test("a series plays in turn, through fragments, and an offset overlaps", () => {
  const part = (props) => h(Series.Sequence, props, clock);
  const second = h(Fragment, null, part({ durationInFrames: 20, offset: -2 }));
  const series = h(Series, null, part({ durationInFrames: 10 }), false, second);
  expect(shown(series, 0, 9, 27, 28)).toEqual(["0/10;", "9/10;1/20;", "19/20;", ""]);
  expect(() => shown(h(Series, null, clock), 0)).toThrow("only <Series.Sequence>");
});

test("a loop repeats, and stops after its times", () => {
  const loop = h(Loop, { durationInFrames: 10, times: 2 }, clock);
  expect(shown(loop, 9, 10, 20)).toEqual(["9/10;", "0/10;", ""]);
});

test("times are read on the nearest sequence's clock", () => {
  const times = h(() => [useTime("end"), useTime("50%"), useTime("cta + 1s")].join());
  expect(shown(h(Sequence, { from: 20, durationInFrames: 40 }, times), 20)).toEqual(["40,20,60"]);
  const keys = [
    { at: 0, value: 0 },
    { at: "end", value: 10 },
  ];
  expect(
    shown(
      h(() => useKeyframes(keys)),
      30,
    ),
  ).toEqual(["3"]);
});

test("progress never runs backwards, even when its end comes first", () => {
  expect(
    shown(
      h(() => useProgress(1, "3s")),
      0,
      20,
      99,
    ),
  ).toEqual(["0", "0.5", "1"]);
  expect(
    shown(
      h(() => useProgress(6, "end - 6s")),
      0,
      50,
      99,
    ),
  ).toEqual(["0", "0", "1"]);
});
