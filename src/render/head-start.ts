import type { Task } from "../host/task.ts";
import { resolveFormat } from "../manifest/format.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";
import { warmUp } from "./browser/pool.ts";
import { laneCount } from "./lanes.ts";

/** Starts the programs that a render will most likely need, so that they come up while the rest is loaded and checked. */
export async function headStart(task: Task, pages = 2): Promise<void> {
  findFfmpeg().catch(() => undefined);
  warmUp(Math.min(pages, laneCount(resolveFormat())), task);
  await import("puppeteer-core");
}
