import { resolveFormat } from "../../core/model/format.ts";
import { findFfmpeg } from "../../media/ffmpeg/find-ffmpeg.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../concurrency.ts";
import { warmUp } from "./pool.ts";

/** Starts the programs that a render will most likely need, so that they come up while the rest is loaded and checked. */
export async function prewarmRenderer(task: Task, pages = 2): Promise<void> {
  findFfmpeg().catch(() => undefined);
  warmUp(Math.min(pages, renderConcurrency(resolveFormat())), task);
  await import("puppeteer-core");
}
