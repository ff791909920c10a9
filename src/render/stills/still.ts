import { segmentAt } from "../../core/timeline/segments.ts";
import type { Task } from "../../platform/process/task.ts";
import { areSimilar, blockMeans } from "../compose/similarity.ts";
import { cachedCaptureMode, probeCaptureMode } from "../frames/capture-mode.ts";
import { readFrames } from "../frames/frames.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";

/** One frame as straight RGBA, as a render would hand it to the encoder. */
export async function renderStill(
  video: RenderInput,
  frame: number,
  capture: CaptureMode,
  task: Task,
): Promise<Uint8Array> {
  const segment = segmentAt(video, frame);
  const draw = async (how: CaptureMode | "glance"): Promise<Uint8Array> =>
    (await readFrames(video, segment, { capture: how, frames: [0] }, task, (rgba) => rgba.slice()))[0] ??
    new Uint8Array();
  const known = capture === "frames" ? capture : await cachedCaptureMode(video, segment, task);
  if (known) return draw(known);

  // Where both ways give the same picture, it does not matter yet which the video will take.
  const layered = await draw("layers");
  const plain = await draw("glance");
  if (areSimilar(blockMeans(layered, video.config), blockMeans(plain, video.config))) return layered;
  return (await (await probeCaptureMode(video, segment, task)).needingScreenshots).length > 0
    ? draw("frames")
    : layered;
}
