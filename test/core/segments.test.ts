import fc from "fast-check";
import { expect, test } from "vitest";
import { cutSegments, segmentAt } from "../../src/core/timeline/segments.ts";
import { timelineOf } from "../support/timeline.ts";

const scene = fc.record({
  duration: fc.integer({ min: 1, max: 400 }).map((frames) => `${frames}f`),
  transition: fc.constantFrom("cut", "fade"),
});
const sceneList = fc
  .array(scene, { minLength: 2, maxLength: 6 })
  .map((list) => list.map((entry, index) => ({ ...entry, id: `s${index}`, type: "solid" })));

function compose(manifest) {
  const timeline = timelineOf(manifest);
  const clips = [...timeline.scenes, ...timeline.overlays].map(({ id }) => [id, { type: id }]);
  return { config: {}, timeline, clips: new Map(clips) };
}

test("segments tile any range, and each shows the same clips from its first frame to its last", () => {
  const overlay = fc.record({ type: fc.constant("solid"), start: fc.nat(45).map((share) => `${share}%`) });
  fc.assert(
    fc.property(sceneList, fc.array(overlay, { maxLength: 3 }), fc.nat(), fc.nat(), (scenes, overlays, a, b) => {
      const composition = compose({ scenes, overlays });
      const start = a % composition.timeline.frames;
      const end = start + 1 + (b % (composition.timeline.frames - start));
      let cursor = start;
      for (const segment of cutSegments(composition, { start, end })) {
        expect(segment.start).toBe(cursor);
        expect(segment.frames).toSatisfy((frames) => frames >= 1 && frames <= 120);
        cursor += segment.frames;
        expect(segmentAt(composition, cursor - 1).ids).toEqual(segment.ids);
      }
      expect(cursor).toBe(end);
    }),
  );
});

test("inserting or moving a scene leaves every shot equal, but for transitions from another scene", () => {
  const shots = (scenes, own) => {
    const composition = compose({ scenes });
    return cutSegments(composition, { start: 0, end: composition.timeline.frames })
      .filter(({ ids }) => ids.at(-1) === own)
      .map(({ frames, shot }) => ({ frames, ...shot, clips: shot.clips.filter(({ side }) => side !== "from") }));
  };
  fc.assert(
    fc.property(sceneList, scene, fc.nat(6), (scenes, added, at) => {
      const inserted = scenes.toSpliced(at, 0, { ...added, id: "new", type: "solid" });
      const moved = scenes.slice(1).toSpliced(at, 0, scenes[0]);
      for (const { id } of scenes) {
        expect(shots(scenes, id)).not.toEqual([]);
        expect(shots(inserted, id)).toEqual(shots(scenes, id));
        expect(shots(moved, id)).toEqual(shots(scenes, id));
      }
    }),
  );
});

test("a segment holds only its own captions, so a corrected word or an earlier scene leaves the others equal", () => {
  const page = (start, text) => ({ start, end: start + 20, words: [{ text, start, end: start + 15 }] });
  const cut = (ids, pages) => {
    const composition = compose({ scenes: ids.map((id) => ({ id, type: "solid" })) });
    const captioned = { ...composition, config: { captions: { name: "pop" } }, pages };
    return cutSegments(captioned, { start: 0, end: composition.timeline.frames });
  };
  const shots = (...given) => cut(...given).map(({ shot }) => JSON.stringify(shot));
  const scenes = ["a", "b", "c"];
  const pages = [page(40, "one"), page(60, "two")];
  expect(cut(scenes, pages).map(({ ids }) => ids)).toEqual([["a", "captions"], ["b", "captions"], ["c"]]);

  const first = shots(scenes, pages);
  const corrected = shots(scenes, [pages[0], page(60, "too")]);
  expect(corrected.map((shot, index) => shot === first[index])).toEqual([true, false, true]);
  expect(shots(["new", ...scenes], [page(100, "one"), page(120, "two")]).slice(1)).toEqual(first);
});
