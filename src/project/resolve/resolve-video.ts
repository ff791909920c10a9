import type { ResolvedVideoOf } from "../../core/resolve/resolve-manifest.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";
import type { Task } from "../../platform/process/task.ts";
import { createProjectHost } from "./project-host.ts";
import { resolveTemplate } from "./resolve-template.ts";
import { createSceneFinder, type SceneDrafts } from "./scene-finder.ts";

/** A resolved video whose files are on disk. It is a `RenderInput`, and also holds what the tools report. */
export type ResolvedVideo = ResolvedVideoOf<AssetFile>;

/**
 * Resolves a manifest or a template against the bank and the project in `folder`. Throws one error that holds every
 * problem.
 */
export function resolveVideo(input: unknown, folder: string, task: Task, drafts?: SceneDrafts): Promise<ResolvedVideo> {
  return resolveTemplate(input, createProjectHost(folder, task, createSceneFinder(folder, task, drafts)));
}
