import { stat } from "node:fs/promises";
import { digest } from "../../platform/files/digest.ts";
import type { Task } from "../../platform/process/task.ts";
import { catalog } from "../scenes/catalog.ts";
import { findBrowser } from "./find-browser.ts";

/** A hash that changes when Scenewright or the browser does. Every cache key for pixels includes it. */
export async function rendererFingerprint(task: Task): Promise<string> {
  const { size, mtimeMs } = await stat((await findBrowser(task)).path);
  return digest([catalog().engine, size, mtimeMs]);
}
