import { expect, test } from "vitest";
import { chooseFrames } from "../../../src/project/deliver/choose-frames.ts";
import { problemsOf } from "../../support/project.ts";
import { timelineOf } from "../../support/timeline.ts";

const timeline = timelineOf({ scenes: [{ type: "a" }, { type: "b" }] });
const video = { timeline, posterFrames: new Map(Object.entries({ a: 40, b: 100 })) };

test.each([
  [{}, [40, 100]],
  [{ range: "b" }, [100]],
  [{ count: 3 }, [0, 60, 119]],
  [{ count: 9, range: "0..2f" }, [0, 1]],
  [{ at: ["b", "b.start", "end", 1] }, [100, 60, 119, 30]],
])("%j shows frames %j", (choice, frames) => expect(chooseFrames(video, choice, [])).toEqual(frames));

test("a frame number given as seconds is explained", async () => {
  const [{ hint }] = await problemsOf(() => chooseFrames(video, { at: 45 }, []));
  expect(hint).toContain('"45f"');
});
