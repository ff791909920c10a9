import type { Task } from "../host/task.ts";
import { resolveFormat } from "../manifest/format.ts";
import { findFfmpeg } from "../media/find-ffmpeg.ts";
import { warmUp } from "./browser/pool.ts";
import { renderConcurrency } from "./lanes.ts";

/** Starts the programs that a render will most likely need, so that they come up while the rest is loaded and checked. */
export async function prewarmRenderer(task: Task, pages = 2): Promise<void> {
  findFfmpeg().catch(() => undefined);
  warmUp(Math.min(pages, renderConcurrency(resolveFormat())), task);
  await import("puppeteer-core");
}
