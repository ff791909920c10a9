import { expect, test } from "vitest";
import { applyEdits } from "../../src/core/model/edits.ts";
import { problemsOf } from "../support/project.ts";

const manifest = {
  format: "short",
  style: "bold",
  scenes: [{ type: "solid", transition: "fade", props: { color: "red", x: 1 } }, { type: "solid" }],
  overlays: [{ id: "tag", type: "solid", duration: 2 }],
};

test("ids stay with their entries, and the original is untouched", () => {
  const copy = structuredClone(manifest);
  const { scenes } = applyEdits(manifest, [
    { op: "move", id: "solid-2", before: "solid" },
    { op: "add", scene: { type: "solid" }, after: "solid-2" },
  ]);
  expect(scenes.map(({ id }) => id)).toEqual(["solid-2", "solid-3", "solid"]);
  expect(manifest).toEqual(copy);
});

test("props merge, null removes, and an end replaces a duration", () => {
  const { scenes, overlays } = applyEdits(manifest, [
    { op: "update", id: "solid", props: { x: null, y: 2 } },
    { op: "update", id: "tag", end: 3 },
  ]);
  expect(scenes[0].props).toEqual({ color: "red", y: 2 });
  expect(overlays).toEqual([{ id: "tag", type: "solid", end: 3 }]);
});

test("an object merged into a name keeps what the name meant", () => {
  const { format, style, scenes } = applyEdits(manifest, [
    { op: "set", format: { fps: 60 }, style: { fonts: { body: "Inter" } } },
    { op: "set", style: { fonts: { body: { weight: 500 } } } },
    { op: "update", id: "solid", transition: { duration: 1 } },
  ]);
  expect(format).toEqual({ width: 1080, height: 1920, fps: 60 });
  expect(style).toEqual({ base: "bold", fonts: { body: { family: "Inter", weight: 500 } } });
  expect(scenes[0].transition).toEqual({ type: "fade", duration: 1 });
});

test("every failing edit is reported", async () => {
  const edits = [{ op: "remove", id: "tga" }, { op: "add" }, { op: "move", id: "solid", after: "solid" }];
  expect(await problemsOf(() => applyEdits(manifest, edits))).toMatchObject([
    { path: "edits[0].id", code: "unknown-id" },
    { path: "edits[1]", code: "conflict" },
    { path: "edits[2]", message: expect.stringContaining("itself") },
  ]);
});
