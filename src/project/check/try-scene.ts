import { attempt, rethrow } from "../../core/errors/problem.ts";
import { isObject, type JsonObject } from "../../core/json.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import type { Task } from "../../platform/process/task.ts";
import { dryRunCustomScenes } from "../../render/frames/dry-run.ts";
import { withDefaults } from "../resolve/resolve-template.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve/resolve-video.ts";
import { createSceneFinder } from "../resolve/scene-finder.ts";

interface SceneTrial {
  info: SceneInfo;
  /** A video that holds only this scene. The clip's id is the scene's type. */
  video: ResolvedVideo;
}

/**
 * Compiles scene code that is not saved yet and runs every frame of it, with `props` or else with its own example. The
 * format, style and locale come from `manifest`, and the duration from the first entry there of this type.
 */
export async function tryScene(
  type: string,
  code: string,
  folder: string,
  manifest: unknown,
  props: JsonObject | undefined,
  task: Task,
): Promise<SceneTrial> {
  const drafts = new Map([[type, code]]);
  const info = await (await createSceneFinder(folder, task, drafts)(type, "type")).describe();
  const filled = attempt([], () => withDefaults(manifest));
  const { format, style, locale, scenes, overlays } = isObject(filled) ? filled : {};
  const entriesOfType = (list: unknown): JsonObject[] =>
    Array.isArray(list) ? list.filter(isObject).filter((entry) => entry.type === type) : [];
  const [firstEntry] = [...entriesOfType(scenes), ...entriesOfType(overlays)];
  const asOverlay = info.role === "overlay" || (firstEntry !== undefined && entriesOfType(scenes).length === 0);
  // A duration such as "50%" or "intro.end" depends on the rest of the video, so it is dropped.
  const duration =
    typeof firstEntry?.duration === "string" && /%|[a-z]{4}/.test(firstEntry.duration)
      ? undefined
      : firstEntry?.duration;
  const entry = { type, duration, props: props ?? info.example };
  const sceneManifest = { version: 1, format, style, locale, [asOverlay ? "overlays" : "scenes"]: [entry] };
  try {
    const video = await resolveVideo(sceneManifest, folder, task, drafts);
    await dryRunCustomScenes(video, task);
    return { info, video };
  } catch (error) {
    // The user never saw the one-scene manifest, so its paths are replaced with the names of the call's arguments.
    const rename = (path: string): string =>
      path.replace(/^(scenes|overlays)\[0\]( \(.*\))?(\.props)?/, (_, __, ___, inProps) =>
        inProps ? (props ? "props" : "example") : type,
      );
    return rethrow(error, (problem) => ({
      ...problem,
      path: rename(problem.path),
      hint:
        problem.code === "asset-missing" && !props
          ? "The example names a file that this project lacks. Send props that name one of your own."
          : problem.hint.replace(/ For an example:.*/, ""),
    }));
  }
}
