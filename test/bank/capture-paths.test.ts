import { expect, test } from "vitest";
import { psnr } from "../../scripts/psnr.ts";
import { sampleProject } from "../../scripts/sample-project.ts";
import { segmentAt } from "../../src/core/timeline/segments.ts";
import { resolveVideo } from "../../src/project/resolve/resolve-video.ts";
import { readFrames } from "../../src/render/frames/frames.ts";
import { catalog } from "../../src/render/scenes/catalog.ts";
import { alphasOf } from "../support/media.ts";
import { task } from "../support/project.ts";

const folder = await sampleProject();
const { scenes, styles, transitions } = catalog();
const FORMATS = [
  { width: 960, height: 540 },
  { width: 540, height: 960 },
  { width: 640, height: 640 },
];
const rotate = (list, index) => list[index % list.length];

/** Draws these frames of one shot by both capture paths, which must agree, and returns those of the layer path. */
async function compareCapturePaths(video, start, frames) {
  const draw = (capture) =>
    readFrames(video, segmentAt(video, start, frames.at(-1) + 1), { capture, frames }, task, (rgba) =>
      Buffer.from(rgba),
    );
  const layered = await draw("layers");
  const plain = await draw("frames");
  for (const [index, frame] of frames.entries())
    expect(psnr(layered[index], plain[index]), `frame ${frame}`).toBeGreaterThanOrEqual(40);
  return layered;
}

test.each(scenes.map((scene, index) => [scene.type, scene, index]))(
  "%s: both capture paths agree, moving and at rest",
  async (type, { role, example }, index) => {
    const settings = {
      format: rotate(FORMATS, index),
      style: rotate(Object.keys(styles), index + Math.floor(index / 30)),
    };
    const video = await resolveVideo(
      { version: 1, ...settings, [role === "overlay" ? "overlays" : "scenes"]: [{ id: "it", type, props: example }] },
      folder,
      task,
    );
    const last = video.timeline.frames - 1;
    const frames = [
      ...new Set([0, rotate([5, 14], index), role === "overlay" ? last - 5 : 32, video.posterFrames.get("it"), last]),
    ]
      .filter((frame) => frame <= last)
      .sort((a, b) => a - b);
    const pictures = await compareCapturePaths(video, 0, frames);

    const shown = pictures[frames.indexOf(video.posterFrames.get("it"))];
    if (type !== "solid") expect(shown.equals(pictures[0]), "it moves").toBe(false);
    if (role !== "overlay") return;
    for (const data of [pictures[0], pictures.at(-1)])
      expect(alphasOf({ data }).some(Boolean), "an overlay starts and ends empty").toBe(false);
  },
);

test.each(
  Object.keys(transitions).flatMap((type) => [
    [type, false],
    [type, true],
  ]),
)("%s, transparent %s: both capture paths agree", async (type, transparent) => {
  const [first, direction] = transparent
    ? [{ type: "quote", props: { text: "Before the change" } }, "up"]
    : [{ type: "image", props: { src: "photo.jpg" } }, "left"];
  const card = {
    type: "title-card",
    duration: 2,
    props: { title: "After" },
    transition: { type, direction, duration: "12f" },
  };
  const video = await resolveVideo(
    {
      version: 1,
      format: transparent ? "youtube" : FORMATS[0],
      transparent,
      scenes: [{ ...first, duration: 2 }, card],
    },
    folder,
    task,
  );
  // The ends are the hardest: type is still sharp there, and only just off the pixel grid.
  const pictures = await compareCapturePaths(video, 60, [0, 1, 5, 10, 11]);
  expect(new Set(pictures.map((picture) => picture.toString("base64"))).size).toBeGreaterThanOrEqual(4);
});
