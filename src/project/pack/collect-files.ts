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
  /** The manifest, with each file path changed to the file's name in the pack. */
  manifest: unknown;
  /** Maps each name in the pack to a path on disk. */
  files: Map<string, string>;
  notices: string[];
}

/** The keys outside `props` whose value is a file's name. */
const FILE_PLACE = /^(scenes\[\d+\]\.narration\.(src|words)|audio\[\d+\]\.src)$/;

/**
 * Collects every file that a video needs, whatever values its variables get. `video` is the manifest resolved with its
 * defaults.
 */
export async function collectPackContents(
  json: unknown,
  folder: string,
  video: ResolvedVideo,
  task: Task,
): Promise<PackContents> {
  const files = new Map<string, string>();
  const addFolder = async (path: string, name: string): Promise<void> => {
    if (!existsSync(`${path}/.`)) return;
    for (const [relativeName, file] of await filesUnder(path, LIMITS.packFiles))
      files.set(`${name}/${relativeName}`, file);
  };
  // The asset folders are packed whole: a batch's rows may name any file in them, and scene code may build names.
  for (const name of ASSET_FOLDERS) await addFolder(join(folder, name), name);
  for (const store of speechStoreFolders(folder)) await addFolder(store, ".scenewright/speech");
  for (const { path } of video.files.values()) {
    const name = projectFileName(folder, path);
    if (name) files.set(name, path);
  }

  const manifestStrings = new Set(Array.from(stringsIn(json), ({ text }) => text));
  const renamed = new Map<string, string>();
  for (const [src, certain] of await findFileReferences(Object(json), folder, video, files, task)) {
    if (!manifestStrings.has(src)) continue;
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
 * Finds the strings of a manifest that name files. Each maps to true if it certainly does, and to false if it only
 * looks like a file's name in a custom scene's props. A title such as "notes.txt" in a bank scene is left out. The
 * scenes' own source files are added to `files`.
 */
async function findFileReferences(
  json: JsonObject,
  folder: string,
  { config, manifest, clips }: ResolvedVideo,
  files: Map<string, string>,
  task: Task,
): Promise<Map<string, boolean>> {
  const variables = variablesOf(json);
  const allEntries = variables ? fillAllEntries(json, variables).manifest : json;
  const references = new Map<string, boolean>();
  const add = (src: string): string => {
    references.set(src, true);
    return src;
  };
  const findScene = createSceneFinder(folder, task);
  for (const { text, path } of stringsIn(allEntries)) {
    const place = formatPath(path);
    if (FILE_PLACE.test(place)) add(text);
    if (!/^(scenes|overlays)\[\d+\]\.type$/.test(place)) continue;
    const { parts, check } = await findScene(text, place);
    for (const [name, file] of parts) files.set(name, file);
    // A scene may reject a placeholder and accept the real default, so both versions of the entry are checked.
    const versions = [allEntries, manifest]
      .flatMap((version) => valueAt(version, path.slice(0, 1)) ?? [])
      .filter(isObject);
    const ownEntry = valueAt(allEntries, path.slice(0, 2));
    for (const entry of versions.filter(
      (one) => one === ownEntry || (one.id !== undefined && one.id === valueAt(ownEntry, ["id"])),
    )) {
      for (const { src, kind } of (await check(Object(entry.props), []).catch((error) => collect([], error))) ?? [])
        if (kind || (!references.has(src) && !isRemote(src))) references.set(src, Boolean(kind));
    }
  }
  for (const src of [...clips.values()].flatMap(({ assets }) => Object.keys(assets).filter(isRemote))) add(src);
  const captions = captionSettings(manifest.captions)?.src;
  for (const src of [...Object.keys(config.assets), ...(captions ? [captions] : [])]) add(src);
  for (const variable of Object.values(variables ?? {})) mapImages(variable, variable.default, add);
  return references;
}

/** The name in the pack of a file that can keep its place in the project. Returns undefined for any other file. */
function projectFileName(folder: string, path: string): string | undefined {
  const name = relative(folder, path).split(sep).join("/").normalize("NFC");
  return isInside(folder, path) && !/^(pack|video)\.json$|[\\:]/.test(name) ? name : undefined;
}

/** The name in the pack of a file from outside the project, or from a URL. */
function externalFileName(src: string, { asset, path }: AssetFile): string {
  const safeName = basename(isRemote(src) ? new URL(src).pathname : path).replace(/[^\p{L}\p{N}._-]+/gu, "-");
  return `assets/packed/${digest(asset.id).slice(0, 8)}-${safeName.slice(-80)}`;
}

/** Warns of a path such as "logos/{{team}}.png", whose files cannot be known in advance. */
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
