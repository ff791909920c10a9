import type { Task } from "../host/task.ts";
import { segmentAt } from "../manifest/segments.ts";
import { clipsNeedingScreenshots } from "./fallback.ts";
import { readFrames } from "./frames.ts";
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
  const wanted = { capture: plain ? "frames" : "layers", frames: [0] } as const;
  const [rgba = new Uint8Array()] = await readFrames(production, segment, wanted, task, (bytes) => bytes.slice());
  return rgba;
}
