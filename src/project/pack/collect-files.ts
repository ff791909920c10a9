import { existsSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { collect, formatPath } from "../../core/errors/problem.ts";
import { isObject, type JsonObject, stringsIn, valueAt } from "../../core/json.ts";
import { LIMITS } from "../../core/limits.ts";
import { captionSettings } from "../../core/model/captions.ts";
import { variablesOf } from "../../core/model/template.ts";
import { mapImages } from "../../core/model/variables.ts";
import { type AssetFile, openAsset } from "../../media/assets/asset-file.ts";
import { isRemote } from "../../media/assets/download.ts";
import { digest } from "../../platform/files/digest.ts";
import { isInside } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { speechStoreFolders } from "../../providers/speech/store/records.ts";
import { filesUnder } from "../../render/scenes/html/folder.ts";
import { fillAllEntries } from "../resolve/resolve-template.ts";
import type { ResolvedVideo } from "../resolve/resolve-video.ts";
import { ASSET_FOLDERS, createSceneFinder } from "../resolve/scene-finder.ts";

export interface PackContents {
  /** With each file named by its place in the pack. */
  manifest: unknown;
  /** Paths, by name in the pack. */
  files: Map<string, string>;
  notices: string[];
}

/** The places outside props at which a manifest names a file. */
const FILE_PLACE = /^(scenes\[\d+\]\.narration\.(src|words)|audio\[\d+\]\.src)$/;

/** All that a video needs, in any of its versions. `video` is the manifest as it resolves with its defaults. */
export async function collectPackContents(
  json: unknown,
  folder: string,
  video: ResolvedVideo,
  task: Task,
): Promise<PackContents> {
  const files = new Map<string, string>();
  const addFolder = async (path: string, name: string): Promise<void> => {
    if (!existsSync(`${path}/.`)) return;
    for (const [within, file] of await filesUnder(path, LIMITS.packFiles)) files.set(`${name}/${within}`, file);
  };
  // Rows may name any file in these, and code may build the names.
  for (const name of ASSET_FOLDERS) await addFolder(join(folder, name), name);
  for (const store of speechStoreFolders(folder)) await addFolder(store, ".scenewright/speech");
  for (const { path } of video.files.values()) {
    const name = projectFileName(folder, path);
    if (name) files.set(name, path);
  }

  const written = new Set(Array.from(stringsIn(json), ({ text }) => text));
  const renamed = new Map<string, string>();
  for (const [src, certain] of await findFileReferences(Object(json), folder, video, files, task)) {
    if (!written.has(src)) continue;
    const opening = openAsset({ src, kind: "data", folder, place: src, signal: task.signal });
    const file = await (certain ? opening : opening.catch((error) => collect([], error)));
    if (!file) continue;
    const name = projectFileName(folder, file.path) ?? externalFileName(src, file);
    files.set(name, file.path);
    if (name !== src.replace(/^\.\//, "")) renamed.set(src, name);
  }
  const rename = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(rename);
    if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rename(item)]));
    return (typeof value === "string" && renamed.get(value)) || value;
  };
  return { manifest: rename(json), files, notices: dynamicNameNotices(json) };
}

/**
 * The texts that name files, each with whether that is certain. A title that happens to be a file's name is not among
 * them. The scenes' own parts are added to `files`.
 */
async function findFileReferences(
  json: JsonObject,
  folder: string,
  { config, manifest, clips }: ResolvedVideo,
  files: Map<string, string>,
  task: Task,
): Promise<Map<string, boolean>> {
  const variables = variablesOf(json);
  const everything = variables ? fillAllEntries(json, variables).manifest : json;
  const named = new Map<string, boolean>();
  const add = (src: string): string => {
    named.set(src, true);
    return src;
  };
  const findScene = createSceneFinder(folder, task);
  for (const { text, path } of stringsIn(everything)) {
    const place = formatPath(path);
    if (FILE_PLACE.test(place)) add(text);
    if (!/^(scenes|overlays)\[\d+\]\.type$/.test(place)) continue;
    const { parts, check } = await findScene(text, place);
    for (const [name, file] of parts) files.set(name, file);
    // A stand-in may not suit a scene that the default does.
    const versions = [everything, manifest].flatMap((whole) => valueAt(whole, path.slice(0, 1)) ?? []).filter(isObject);
    const own = valueAt(everything, path.slice(0, 2));
    for (const entry of versions.filter(
      (one) => one === own || (one.id !== undefined && one.id === valueAt(own, ["id"])),
    )) {
      for (const { src, kind } of (await check(Object(entry.props), []).catch((error) => collect([], error))) ?? [])
        if (kind || (!named.has(src) && !isRemote(src))) named.set(src, Boolean(kind));
    }
  }
  for (const src of [...clips.values()].flatMap(({ assets }) => Object.keys(assets).filter(isRemote))) add(src);
  const captions = captionSettings(manifest.captions)?.src;
  for (const src of [...Object.keys(config.assets), ...(captions ? [captions] : [])]) add(src);
  for (const variable of Object.values(variables ?? {})) mapImages(variable, variable.default, add);
  return named;
}

/** A file's name in the pack, if it is the project's and can keep its place. */
function projectFileName(folder: string, path: string): string | undefined {
  const name = relative(folder, path).split(sep).join("/").normalize("NFC");
  return isInside(folder, path) && !/^(pack|video)\.json$|[\\:]/.test(name) ? name : undefined;
}

function externalFileName(src: string, { asset, path }: AssetFile): string {
  const plain = basename(isRemote(src) ? new URL(src).pathname : path).replace(/[^\p{L}\p{N}._-]+/gu, "-");
  return `assets/packed/${digest(asset.id).slice(0, 8)}-${plain.slice(-80)}`;
}

function dynamicNameNotices(json: unknown): string[] {
  return [...stringsIn(json)]
    .filter(
      ({ text }) =>
        /\{\{.*\.\w{2,5}$/.test(text) && !isRemote(text) && !ASSET_FOLDERS.includes(text.split("/")[0] ?? ""),
    )
    .map(
      ({ path }) =>
        `${formatPath(path)} builds a file's name from a variable. To pack every such file, keep them in assets/.`,
    );
}
