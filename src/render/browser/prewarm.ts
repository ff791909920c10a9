import { resolveFormat } from "../../core/model/format.ts";
import { findFfmpeg } from "../../media/ffmpeg/find-ffmpeg.ts";
import type { Task } from "../../platform/process/task.ts";
import { renderConcurrency } from "../concurrency.ts";
import { warmUp } from "./pool.ts";

/** Starts the browser and looks for ffmpeg, so that both are ready by the time that the manifest is resolved. */
export async function prewarmRenderer(task: Task, pages = 2): Promise<void> {
  findFfmpeg().catch(() => undefined);
  warmUp(Math.min(pages, renderConcurrency(resolveFormat())), task);
  await import("puppeteer-core");
}
