import { expect, test } from "vitest";
import { previewVideo } from "../../src/index.ts";
import { alphasOf, gap, readImage, swatch } from "../support/media.ts";
import { problemsOf, project } from "../support/project.ts";
import { customProject, still } from "../support/scenes.ts";

test("the contact sheet shows each scene at its poster frame, under a label", async () => {
  const colors = ["#ff0000", "#00ff00", "#0000ff"];
  const { video } = project({ scenes: colors.map((color) => ({ type: "solid", duration: 1, props: { color } })) });
  const { output, frames } = await previewVideo({ video });
  expect(frames.map(({ at, shows }) => [at, ...shows])).toEqual([
    [0.8, "solid"],
    [1.8, "solid-2"],
    [2.8, "solid-3"],
  ]);

  const { data } = await readImage(output);
  const count = (matches) =>
    Array.from({ length: data.length / 4 }, (_, index) => data.readUInt32BE(index * 4) >>> 8).filter(matches).length;
  for (const color of colors) expect(count((pixel) => pixel === Number.parseInt(color.slice(1), 16))).toBe(320 * 180);
  expect(
    count((pixel) => pixel >> 16 > 160 && (pixel & 255) > 160),
    "pixels of label text",
  ).toBeGreaterThan(200);
});

test("alpha shows a checkerboard, a colour or the user's own frame, or is kept", async () => {
  const files = { "frame.png": await swatch("#00c800") };
  const { video } = customProject(`return <div style={{ width: 50, height: 50, background: "red" }} />;`, {
    manifest: { transparent: true },
    files,
  });
  const over = async (over) => readImage((await previewVideo({ video, at: 0, over })).output);
  const checkered = await over(undefined);
  expect(checkered.at(10, 10)).toEqual([255, 0, 0, 255]);
  expect(gap(checkered.at(100, 100), checkered.at(107, 100))).toBe(20);
  expect((await over("navy")).at(100, 100)).toEqual([0, 0, 128, 255]);
  expect((await over("frame.png")).at(100, 100)).toEqual([0, 200, 0, 255]);
  expect((await over("none")).at(100, 100)[3]).toBe(0);
});

test("a time past the end says how long the video is", async () => {
  const { video } = project({ scenes: [{ type: "solid", duration: 2, props: { color: "red" } }] });
  expect((await previewVideo({ video, at: "end" })).frames).toMatchObject([{ frame: 59 }]);
  expect(await problemsOf(previewVideo({ video, at: 45 }))).toMatchObject([
    { path: "at", message: expect.stringContaining("0 to 2 s"), hint: expect.stringContaining("45f") },
  ]);
});

test("a style's scale enlarges overlays, and leaves scenes as they are", async () => {
  const inked = async (list, scale) => {
    const { video } = project({
      style: { layout: { scale } },
      transparent: true,
      [list]: [{ type: "lower-third", props: { name: "Ada" } }],
    });
    return alphasOf(await still(video, 60)).filter((alpha) => alpha > 200).length;
  };
  expect((await inked("overlays", 1.3)) / (await inked("overlays", 1))).toBeCloseTo(1.69, 0);
  expect(await inked("scenes", 1.3)).toBe(await inked("scenes", 1));
});
