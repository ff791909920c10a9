import { segmentAt } from "../../core/timeline/segments.ts";
import type { Task } from "../../platform/process/task.ts";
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
  const [rgba] = await readFrames(video, segment, { capture, frames: [0] }, task, (bytes) => bytes.slice());
  return rgba ?? new Uint8Array();
}
