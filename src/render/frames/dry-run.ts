import type { AudioPlayback } from "../../core/protocol/page-api.ts";
import type { Task } from "../../platform/process/task.ts";
import { type RenderInput, segmentOfClip } from "../render-input.ts";
import { withShot } from "./frames.ts";

const FRAMES_PER_CALL = 30;

/** Runs every frame of a clip in the page, with no capture. It throws at the first that fails. */
export function dryRunClip(
  video: RenderInput,
  id: string,
  task: Task,
  onFrame: (playing: AudioPlayback[], fraction: number) => void,
): Promise<void> {
  const alone = segmentOfClip(video, id);
  return withShot(video, alone, task, async (page) => {
    for (let from = 0; from < alone.frames; from += FRAMES_PER_CALL) {
      const heard = await page.call("run", { from, to: Math.min(alone.frames, from + FRAMES_PER_CALL) });
      for (const playing of heard) onFrame(playing, from / alone.frames);
    }
  });
}

/** The same for each custom scene. */
export async function dryRunCustomScenes(video: RenderInput, task: Task): Promise<void> {
  for (const [id, clip] of [...video.clips].filter(([, { code }]) => !video.scripts.get(code)?.trusted)) {
    await dryRunClip(video, id, task, (_, fraction) =>
      task.progress({ fraction: fraction / 2, message: `Running ${clip.type}` }),
    );
  }
}
