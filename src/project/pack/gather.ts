import { existsSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { digest } from "../../host/digest.ts";
import { isInside, userPath } from "../../host/locations.ts";
import type { Task } from "../../host/task.ts";
import { isObject, stringsIn } from "../../manifest/json.ts";
import { LIMITS } from "../../manifest/limits.ts";
import { collect, formatPath } from "../../manifest/problem.ts";
import { variablesOf } from "../../manifest/template.ts";
import { mapImages } from "../../manifest/variables.ts";
import { openAsset } from "../../media/asset-file.ts";
import { downloadPath, isRemote } from "../../media/download.ts";
import { filesUnder } from "../../scenes/html/folder.ts";
import { storeOf } from "../../speech/store.ts";
import { withEverything } from "../fill-video.ts";
import { type ResolvedVideo, resolveVideo } from "../resolve.ts";
import { ASSET_FOLDERS, sceneFinder } from "../scene-source.ts";

export interface Gathered {
  /** With each file named by its place in the pack. */
  manifest: unknown;
  /** Paths, by name in the pack. */
  files: Map<string, string>;
  notices: string[];
}

/** All that a video needs, in any of its versions. `video` is the manifest as it resolves. */
export async function gather(json: unknown, folder: string, video: ResolvedVideo, task: Task): Promise<Gathered> {
  const [files, notices]: [Map<string, string>, string[]] = [new Map(), []];
  const addFolder = async (path: string, name: string): Promise<void> => {
    if (!existsSync(`${path}/.`)) return;
    for (const [within, file] of await filesUnder(path, LIMITS.packFiles)) files.set(`${name}/${within}`, file);
  };
  // Rows may name any file in these, and code may build the names.
  for (const name of ASSET_FOLDERS) await addFolder(join(folder, name), name);
  for (const store of storeOf(folder)) await addFolder(store, ".scenewright/speech");

  const everything = withEverything(json);
  const whole =
    everything === json ? video : await resolveVideo(everything, folder, task).catch((error) => collect([], error));
  const findScene = sceneFinder(folder, task);
  for (const { text: type, path } of stringsIn(json)) {
    if (!/^(scenes|overlays)\[\d+\]\.type$/.test(formatPath(path))) continue;
    for (const [name, file] of (await findScene(type, formatPath(path))).parts) files.set(name, file);
  }

  // Only what was opened as a file goes in. A title that happens to be a file's name does not.
  const opened = new Set(
    [video, whole].flatMap((one) => Array.from(one?.files.values() ?? [], ({ path }) => path.normalize("NFC"))),
  );
  const sources = new Set(
    [...stringsIn(json)]
      .filter(({ path }) => /^scenes\[\d+\]\.narration\.words$|^audio\[\d+\]\.src$/.test(formatPath(path)))
      .map(({ text }) => text),
  );
  for (const variable of Object.values(variablesOf(json) ?? {}))
    mapImages(variable, variable.default, (src) => sources.add(src) && src);
  const renamed = new Map<string, string>();
  for (const { text: src, path: at } of [...stringsIn(json), ...stringsIn(everything)]) {
    const path = isRemote(src) ? downloadPath(src) : /^file:\/\/[^/]|\0/.test(src) ? "" : userPath(src, folder);
    if (
      src.includes("{{") &&
      /\.\w{2,5}$/.test(src) &&
      !isRemote(src) &&
      !ASSET_FOLDERS.some((name) => src.startsWith(`${name}/`))
    )
      notices.push(
        `${formatPath(at)} builds a file's name from a variable. To pack every such file, keep them in assets/.`,
      );
    if (src.includes("{{") || !(opened.has(path.normalize("NFC")) || sources.has(src))) continue;
    const file = await openAsset({ src, kind: "data", folder, place: formatPath(at), signal: task.signal });
    const own = isInside(folder, file.path) && relative(folder, file.path).split(sep).join("/").normalize("NFC");
    const plain = basename(isRemote(src) ? new URL(src).pathname : file.path)
      .replace(/[^\p{L}\p{N}._-]+/gu, "-")
      .slice(-80);
    const name =
      own && !/^(pack|video)\.json$|[\\:]/.test(own)
        ? own
        : `assets/packed/${digest(file.asset.id).slice(0, 8)}-${plain}`;
    files.set(name, file.path);
    if (name !== src.replace(/^\.\//, "")) renamed.set(src, name);
  }
  const rename = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(rename);
    if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, rename(item)]));
    return (typeof value === "string" && renamed.get(value)) || value;
  };
  return { manifest: rename(json), files, notices };
}
