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
  /** A video of that scene alone, whose id is its type. */
  video: ResolvedVideo;
}

/**
 * Compiles code that is not saved yet and runs every frame of it, with `props` or else its own example.
 * It takes its look from `manifest`, and its length from the first entry there that uses it.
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
  const uses = (list: unknown): JsonObject[] =>
    Array.isArray(list) ? list.filter(isObject).filter((entry) => entry.type === type) : [];
  const [use] = [...uses(scenes), ...uses(overlays)];
  const asOverlay = info.role === "overlay" || (use !== undefined && uses(scenes).length === 0);
  const duration = typeof use?.duration === "string" && /%|[a-z]{4}/.test(use.duration) ? undefined : use?.duration;
  const entry = { type, duration, props: props ?? info.example };
  const alone = { version: 1, format, style, locale, [asOverlay ? "overlays" : "scenes"]: [entry] };
  try {
    const video = await resolveVideo(alone, folder, task, drafts);
    await dryRunCustomScenes(video, task);
    return { info, video };
  } catch (error) {
    const rename = (path: string): string =>
      path.replace(/^(scenes|overlays)\[0\]( \(.*\))?(\.props)?/, (_, __, ___, own) =>
        own ? (props ? "props" : "example") : type,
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
