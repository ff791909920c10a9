import type { JsonObject } from "../../core/json.ts";
import type { Task } from "../../platform/process/task.ts";
import { destinationFor } from "../../project/operations/destination.ts";
import { type ResolvedVideo, resolveVideo } from "../../project/resolve/resolve-video.ts";
import { applyPreferences } from "../preferences/apply.ts";
import { readPreferences } from "../preferences/preferences.ts";

interface CreateVideoOptions {
  manifest: JsonObject;
  video?: string;
  overwrite?: boolean;
  /** Fill what the manifest leaves out from the user's preferences. */
  profile: boolean;
}

/** Checks a manifest and saves it as a new video. `applied` describes each preference that was filled in. */
export async function saveNewVideo(
  options: CreateVideoOptions,
  task: Task,
): Promise<{ path: string; revision: number; video: ResolvedVideo; applied: string[] }> {
  const { folder, project, save } = destinationFor(options.video, "video", options.overwrite);
  const { manifest, profile: applied } = options.profile
    ? applyPreferences(options.manifest, await readPreferences(project))
    : { manifest: options.manifest, profile: [] };
  const video = await resolveVideo(manifest, folder, task);
  const { video: path, revision } = await save(manifest, "created");
  return { path, revision, video, applied };
}

/** Fills what a new manifest leaves out from the user's preferences. */
export async function withPreferences(manifest: JsonObject, project: string | undefined): Promise<JsonObject> {
  return applyPreferences(manifest, await readPreferences(project)).manifest;
}
