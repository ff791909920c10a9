import fc from "fast-check";
import { expect, test } from "vitest";
import { segmentAt } from "../../../src/core/timeline/segments.ts";
import { renderVideo } from "../../../src/index.ts";
import { resolveVideo } from "../../../src/project/resolve/resolve-video.ts";
import { FrameBuffer } from "../../../src/render/compose/frame-buffer.ts";
import { readFrames, withFrames } from "../../../src/render/frames/frames.ts";
import { consecutiveQueues } from "../../../src/render/video/consecutive-queues.ts";
import { decode, gap } from "../../support/media.ts";
import { folderWith, project, task } from "../../support/project.ts";

const format = { width: 64, height: 36, fps: 5 };

test("a page carries on into the next segment, and starts again to go back", async () => {
  // Red counts the runs of the page, and green its frames.
  const page = `<script>const runs = (parent.runs = (parent.runs ?? 0) + 1); let frames = 0;
    scenewright.onFrame(() => { document.body.style.background = \`rgb(\${runs}, \${frames++}, 0)\` })</script>`;
  const folder = folderWith({ "scenes/count/index.html": page });
  const overlays = [{ type: "progress-bar", start: 2, duration: 2 }];
  const video = await resolveVideo(
    { version: 1, format, scenes: [{ type: "count", duration: 6 }], overlays },
    folder,
    task,
  );
  const colorAt = async (start) => {
    const options = { capture: "layers", frames: [0] };
    const [color] = await readFrames(video, segmentAt(video, start), options, task, (rgba) => [
      ...rgba.subarray(4608, 4610),
    ]);
    return color;
  };
  const [runs] = await colorAt(5);
  expect([await colorAt(5), await colorAt(9), await colorAt(22)]).toEqual([
    [runs, 5],
    [runs, 9],
    [runs, 22],
  ]);
  expect(await colorAt(3)).toEqual([runs + 1, 3]);
  const [laterRuns] = await colorAt(12);
  expect(await colorAt(24), "an overlay ends, and the page beneath it goes on").toEqual([laterRuns, 24]);
});

test("every frame of a page with state is right, across holds, segments, an overlay and a transition", async () => {
  const page = `<script>let frames = 0;
    scenewright.onFrame(() => { document.body.style.background = \`rgb(0, \${20 * Math.floor(frames++ / 7)}, 0)\` })</script>`;
  const scenes = [
    { type: "steps", duration: 12 },
    { type: "steps", duration: 12, transition: { type: "fade", duration: "2f" } },
  ];
  const overlays = [{ type: "progress-bar", start: 5, duration: 2 }];
  const { video, at } = project({ format, scenes, overlays }, { "scenes/steps/index.html": page });
  const frames = decode((await renderVideo({ video, output: at("out.mp4") })).output);
  const wrong = frames.flatMap((frame, index) =>
    index === 60 || index === 61 || gap(frame.at(32, 18), [0, 20 * Math.floor((index % 60) / 7), 0]) < 6 ? [] : index,
  );
  expect([frames.length, wrong]).toEqual([120, []]);
});

test("a canvas that stands still is not painted again, and one that moves again is", async () => {
  const page = `<canvas id="c"></canvas><script>scenewright.onFrame(({ frame }) => { const g = c.getContext("2d");
    g.fillStyle = frame === 2 ? "red" : "blue"; g.fillRect(0, 0, 99, 99) })</script>`;
  const folder = folderWith({ "scenes/flash/index.html": page });
  const video = await resolveVideo({ version: 1, format, scenes: [{ type: "flash", duration: 1 }] }, folder, task);
  const options = { capture: "layers", frameBuffer: new FrameBuffer(format, "rgba"), everyFrame: true };
  const seen = await withFrames(video, segmentAt(video, 0, 5), options, task, async (prepare) => {
    const reds = [];
    for (const frame of [0, 1, 2, 3, 4]) {
      const paint = await prepare(frame);
      paint?.();
      reds.push(paint ? options.frameBuffer.bytes[0] : "held");
    }
    return reds;
  });
  expect(seen).toEqual([0, "held", 255, 0, "held"]);
});

test("consecutive queues give each item once, and none ends while items remain", () => {
  fc.assert(
    fc.property(fc.nat(40), fc.integer({ min: 1, max: 6 }), fc.infiniteStream(fc.nat()), (length, count, turns) => {
      const items = Array.from({ length }, (_, index) => index);
      const queues = consecutiveQueues(items, count).map((queue) => queue[Symbol.iterator]());
      const taken = items.map(() => queues[turns.next().value % count].next().value);
      expect(taken.sort((one, other) => one - other)).toEqual(items);
      expect(queues.map((queue) => queue.next().done)).not.toContain(false);
    }),
  );
  expect(consecutiveQueues([0, 1, 2, 3, 4], 2).map(([first, second]) => [first, second])).toEqual([
    [0, 1],
    [3, 4],
  ]);
});
