import type { Task } from "../host/task.ts";
import { segmentAt } from "../manifest/segments.ts";
import { RgbaFrame } from "./encode/rgba-frame.ts";
import { clipsNeedingScreenshots } from "./fallback.ts";
import { withFrames } from "./frames.ts";
import type { Capture, Production } from "./production.ts";

/** One frame as straight RGBA, exactly as a render would hand it to the encoder. */
export async function renderStill(
  production: Production,
  frame: number,
  capture: Capture,
  task: Task,
): Promise<Uint8Array> {
  const segment = segmentAt(production, frame);
  const plain = capture === "frames" || (await clipsNeedingScreenshots(production, segment, task)).length > 0;
  const picture = new RgbaFrame(production.look);
  await withFrames(production, segment, plain ? "frames" : "layers", task, async (draw) => {
    for (const patch of await draw(0)) picture.apply(patch);
  });
  return picture.bytes;
}
