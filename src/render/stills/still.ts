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
  const draw = async (mode: CaptureMode | "quick-screenshot"): Promise<Uint8Array> =>
    (await readFrames(video, segment, { capture: mode, frames: [0] }, task, (rgba) => rgba.slice()))[0] ??
    new Uint8Array();
  const knownMode = capture === "frames" ? capture : await cachedCaptureMode(video, segment, task);
  if (knownMode) return draw(knownMode);

  // The scene has not been probed yet. If this frame looks the same both ways, there is no need to probe it now.
  const layered = await draw("layers");
  const screenshot = await draw("quick-screenshot");
  if (areSimilar(blockMeans(layered, video.config), blockMeans(screenshot, video.config))) return layered;
  return (await (await probeCaptureMode(video, segment, task)).needingScreenshots).length > 0
    ? draw("frames")
    : layered;
}
