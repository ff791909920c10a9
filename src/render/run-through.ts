import type { Task } from "../host/task.ts";
import type { Playing } from "../manifest/page-protocol.ts";
import { withShot } from "./frames.ts";
import { clipAlone, type Production } from "./production.ts";

const FRAMES_A_CALL = 30;

/** Runs every frame of a clip in the page, with no capture. It throws at the first that fails. */
export function runClip(
  video: Production,
  id: string,
  task: Task,
  onFrame: (playing: Playing[], fraction: number) => void,
): Promise<void> {
  const alone = clipAlone(video, id);
  return withShot(video, alone, task, async (page) => {
    for (let from = 0; from < alone.frames; from += FRAMES_A_CALL) {
      const heard = await page.call("run", { from, to: Math.min(alone.frames, from + FRAMES_A_CALL) });
      for (const playing of heard) onFrame(playing, from / alone.frames);
    }
  });
}

/** The same for each custom scene. */
export async function runThrough(video: Production, task: Task): Promise<void> {
  for (const [id, clip] of [...video.clips].filter(([, { code }]) => !video.scripts.get(code)?.trusted)) {
    await runClip(video, id, task, (_, fraction) =>
      task.progress({ fraction: fraction / 2, message: `Running ${clip.type}` }),
    );
  }
}
