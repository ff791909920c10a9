import type { Task } from "../host/task.ts";
import { segmentAt } from "../manifest/segments.ts";
import { withShot } from "./frames.ts";
import type { Production } from "./production.ts";

const FRAMES_A_CALL = 30;

/** Runs every frame of each custom scene in the page, with no capture. It throws at the first that fails. */
export async function runThrough(video: Production, task: Task): Promise<void> {
  const { look, clips, scripts } = video;
  for (const [id, clip] of [...clips].filter(([, { code }]) => !scripts.get(code)?.trusted)) {
    const alone = { ...segmentAt(video, 0, clip.frames), ids: [id], shot: { look, slots: [{ clip, from: 0 }] } };
    await withShot(video, alone, task, async (page) => {
      for (let from = 0; from < clip.frames; from += FRAMES_A_CALL) {
        await page.call("run", { from, to: Math.min(clip.frames, from + FRAMES_A_CALL) });
        task.progress({ fraction: (0.5 * from) / clip.frames, message: `Running ${clip.type}` });
      }
    });
  }
}
