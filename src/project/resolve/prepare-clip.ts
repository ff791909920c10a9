import {
  collect,
  fail,
  failOnAny,
  formatPath,
  messageOf,
  type Path,
  type Problem,
  ScenewrightError,
} from "../../core/errors/problem.ts";
import { countValues } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import type { OverlayEntry, SceneEntry } from "../../core/model/schema.ts";
import type { SceneTiming } from "../../core/protocol/page-api.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { type AssetFile, openAsset } from "../../media/assets/asset-file.ts";
import { isRemote } from "../../media/assets/download.ts";
import type { Task } from "../../platform/process/task.ts";
import type { SceneSource } from "./scene-source.ts";

/** An entry whose type, props and files are all sound. */
export interface PreparedClip extends SceneTiming {
  script: SceneScript;
  assets: Record<string, Asset>;
}

/** What each part of resolving a manifest reads, and what it adds to. */
export interface ResolveContext {
  folder: string;
  fps: number;
  /** By `Asset.id`. */
  files: Map<string, AssetFile>;
  problems: Problem[];
  notices: string[];
  task: Task;
}

/** Checks an entry's props, opens its files and asks its scene how long it needs. */
export async function prepareClip(
  source: SceneSource,
  entry: SceneEntry | OverlayEntry,
  at: Path,
  { folder, fps, files, task }: ResolveContext,
): Promise<PreparedClip> {
  const props = entry.props ?? {};
  // Each wrong value would otherwise get a problem of its own.
  if (countValues(props) > LIMITS.propValues)
    fail(
      "too-large",
      formatPath([...at, "props"]),
      `they hold more than ${LIMITS.propValues} values.`,
      "Show less, or keep data in a file that the scene loads.",
    );
  const assets = new Map(Object.entries(source.script.assets));
  const problems: Problem[] = [];
  for (const file of source.files) files.set(file.asset.id, file);
  for (const { src, path, kind } of await source.check(props, [...at, "props"])) {
    // A custom scene's schema is its own word, so it may reach outside the project only where the manifest says so.
    if (!source.script.trusted && leavesProject(src) && !JSON.stringify(props).includes(JSON.stringify(src))) continue;
    if (!kind && isRemote(src) && !/\.(png|jpe?g|webp|avif|gif|svg|mp4|mov|webm|mp3|wav|m4a|ogg)$/i.test(src)) continue;
    const place = formatPath(path);
    // An undeclared string may be text that only looks like a file's name.
    const file = await openAsset({ src, kind, folder, place, signal: task.signal }).catch((error) =>
      collect(kind ? problems : [], error),
    );
    if (!file) continue;
    assets.set(src, file.asset);
    files.set(file.asset.id, file);
  }
  failOnAny(problems);
  const granted = Object.fromEntries(assets);
  // A scene's duration() is where it can reject props that suit the schema and not the files.
  const own = new Map([...files].filter(([id]) => [...assets.values()].some((asset) => asset.id === id)));
  const timing = await source.time(props, { assets: granted, fps }, own).catch((error) => {
    if (error instanceof ScenewrightError && (!source.script.trusted || task.signal.aborted)) throw error;
    const { message = messageOf(error), hint = "Change the props." } =
      error instanceof ScenewrightError ? (error.problems[0] ?? {}) : {};
    return fail("invalid-props", formatPath([...at, "props"]), message, hint);
  });
  return { script: source.script, assets: granted, ...timing };
}

function leavesProject(src: string): boolean {
  return /(^|[\\/])\.(?![\\/])|^[~\\/]|:/.test(src);
}
