import type { Task } from "../host/task.ts";
import { segmentAt } from "../manifest/segments.ts";
import { blockMeans, looksAlike } from "./compose/likeness.ts";
import { judge, knownCapture } from "./fallback.ts";
import { readFrames } from "./frames.ts";
import type { Capture, Production } from "./production.ts";

/** One frame as straight RGBA, as a render would hand it to the encoder. */
export async function renderStill(
  production: Production,
  frame: number,
  capture: Capture,
  task: Task,
): Promise<Uint8Array> {
  const segment = segmentAt(production, frame);
  const draw = async (how: Capture | "glance"): Promise<Uint8Array> =>
    (await readFrames(production, segment, { capture: how, frames: [0] }, task, (rgba) => rgba.slice()))[0] ??
    new Uint8Array();
  const known = capture === "frames" ? capture : await knownCapture(production, segment, task);
  if (known) return draw(known);

  // Where both ways give the same picture, it does not matter yet which the video will take.
  const [layered, plain] = [await draw("layers"), await draw("glance")];
  if (looksAlike(blockMeans(layered, production.look), blockMeans(plain, production.look))) return layered;
  return (await (await judge(production, segment, task)).needingScreenshots).length > 0 ? draw("frames") : layered;
}
