import { basename, dirname } from "node:path";
import { LRUCache } from "lru-cache";
import { fail, type Problem } from "../../core/errors/problem.ts";
import { isObject, type JsonObject, valueAt } from "../../core/json.ts";
import { applyEdits } from "../../core/model/edits.ts";
import { FORMAT_PRESETS } from "../../core/model/format.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import { buildPlayerBundle } from "../../core/resolve/build-bundle.ts";
import { digest } from "../../platform/files/digest.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { Task } from "../../platform/process/task.ts";
import { createProjectHost } from "../../project/resolve/project-host.ts";
import { resolveTemplate } from "../../project/resolve/resolve-template.ts";
import type { ResolvedVideo } from "../../project/resolve/resolve-video.ts";
import { createSceneFinder, type SceneFinder } from "../../project/resolve/scene-finder.ts";
import { recentRevisions, storeCurrentRevision } from "../../project/store/history.ts";
import { listOpenNotes } from "../../project/store/notes.ts";
import { readScene } from "../../project/store/scene-files.ts";
import { customSceneFiles } from "../../render/scenes/custom.ts";
import type { StageFiles } from "./stage-files.ts";
import type { PlayableVideo, VideoView } from "./view.ts";
import { findPathsToWatch, stampOf } from "./watch.ts";

const MAX_REVISIONS_SHOWN = 50;

/** By the hash of a scene's code. Describing a custom scene needs a browser page, which is slow. */
const sceneInfoCache = new LRUCache<string, SceneInfo>({ max: 100 });

/** Returns the manifest with a preset's size and its own frame rate. Without a preset, it is returned as it is. */
export function withFormatPreset(json: unknown, preset: string | undefined): unknown {
  const [, size] = Object.entries(FORMAT_PRESETS).find(([name]) => name === preset) ?? [];
  if (!size || !isObject(json)) return json;
  return { ...json, format: { ...size, fps: valueAt(json, ["format", "fps"]) ?? size.fps } };
}

/** Reads a video's state for the page. It adds the paths that the video depends on to `watched`. */
export async function readView(
  path: string,
  format: string | undefined,
  watched: Set<string>,
  files: StageFiles,
  task: Task,
): Promise<VideoView> {
  const folder = dirname(path);
  const problems: Problem[] = [];
  const recordError = (error: unknown): undefined => void problems.push(...explainError(error).problems);
  for (const one of await findPathsToWatch(path)) watched.add(one);
  // The stamp is taken first, so that a change made while the video is read is not missed.
  const stamp = await stampOf(watched);
  const current = await storeCurrentRevision(path).catch(recordError);
  let [video, playable]: [ResolvedVideo?, PlayableVideo?] = [];
  try {
    if (!current) fail("video-not-found", "", `${path} cannot be read.`, "It will show when it is back.");
    const json = parseJson(current.text, path);
    const findScene = createSceneFinder(folder, task);
    video = await resolveTemplate(withFormatPreset(json, format), createProjectHost(folder, task, findScene));
    playable = { ...(await buildPlayable(video, json, findScene, watched, files)), format };
  } catch (error) {
    recordError(error);
  }
  const earlier = (await recentRevisions(path, MAX_REVISIONS_SHOWN)).filter(
    ({ revision }) => revision !== current?.revision,
  );
  const code: VideoView["code"] = {};
  for (const [type, file] of customSceneFiles(folder))
    code[type] = { file, text: (await readScene(folder, type).catch(() => undefined)) ?? "" };
  return {
    stamp,
    code,
    video: path,
    revision: current?.revision ?? 0,
    canUndo: Boolean(current?.parent),
    history: [...(current ? [current] : []), ...earlier].map(({ revision, at, summary }) => ({
      revision,
      at,
      summary,
    })),
    notes: (await listOpenNotes(path, video).catch(recordError)) ?? [],
    problems,
    playable,
  };
}

async function buildPlayable(
  video: ResolvedVideo,
  json: unknown,
  findScene: SceneFinder,
  watched: Set<string>,
  files: StageFiles,
): Promise<PlayableVideo> {
  const { timeline, cues, manifest } = video;
  const custom: PlayableVideo["custom"] = {};
  for (const { type, code } of video.clips.values()) {
    if (video.scripts.get(code)?.trusted || custom[type]) continue;
    const source = await findScene(type, type);
    for (const part of source.parts.values()) watched.add(part);
    const info = sceneInfoCache.get(code) ?? (await source.describe());
    sceneInfoCache.set(code, info);
    custom[type] = info;
  }
  for (const { path } of video.files.values()) watched.add(path);

  const { scenes, overlays } = applyEdits(isObject(json) ? json : {}, []);
  const entries = [scenes, overlays]
    .flat()
    .filter(isObject)
    .map((entry): [string, JsonObject] => [String(entry.id), entry]);
  const narrationSpans = timeline.scenes.flatMap(({ id, start, end }, index) => {
    const narration = manifest.scenes?.[index]?.narration;
    return narration
      ? { id, start, end, label: (typeof narration === "string" ? narration : narration.text) ?? "Narration" }
      : [];
  });
  const cueSpans = cues.map(({ id, sound }) => ({
    id,
    label: basename(video.files.get(sound.asset)?.path ?? id),
    start: sound.start * timeline.fps,
    end: sound.end * timeline.fps,
  }));
  const bundle = { ...buildPlayerBundle(video), ...files.addVideo(video) };
  return {
    key: digest(bundle),
    bundle,
    entries: Object.fromEntries(entries),
    posterFrames: Object.fromEntries(video.posterFrames),
    audio: [...narrationSpans, ...cueSpans],
    custom,
    notices: video.notices,
  };
}
