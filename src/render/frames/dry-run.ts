import type { AudioPlayback } from "../../core/protocol/page-api.ts";
import type { Task } from "../../platform/process/task.ts";
import { type RenderInput, segmentOfClip } from "../render-input.ts";
import { withShot } from "./frames.ts";

const FRAMES_PER_CALL = 30;

/** Runs every frame of a clip in the page without capturing it. It throws at the first frame that fails. */
export function dryRunClip(
  video: RenderInput,
  id: string,
  task: Task,
  onFrame: (playbacks: AudioPlayback[], fraction: number) => void,
): Promise<void> {
  const segment = segmentOfClip(video, id);
  return withShot(video, segment, task, async (page) => {
    for (let from = 0; from < segment.frames; from += FRAMES_PER_CALL) {
      const frames = await page.call("run", { from, to: Math.min(segment.frames, from + FRAMES_PER_CALL) });
      for (const playbacks of frames) onFrame(playbacks, from / segment.frames);
    }
  });
}

/** Dry-runs each custom scene of a video, to find errors in any of its frames. */
export async function dryRunCustomScenes(video: RenderInput, task: Task): Promise<void> {
  for (const [id, clip] of [...video.clips].filter(([, { code }]) => !video.scripts.get(code)?.trusted)) {
    await dryRunClip(video, id, task, (_, fraction) =>
      task.progress({ fraction: fraction / 2, message: `Running ${clip.type}` }),
    );
  }
}
