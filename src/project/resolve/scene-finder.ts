import { readdir, realpath } from "node:fs/promises";
import { join, relative } from "node:path";
import { collect } from "../../core/errors/problem.ts";
import type { AssetReference, PageApi, PageRequest, PageResult } from "../../core/protocol/page-api.ts";
import { type AssetFile, openAsset } from "../../media/assets/asset-file.ts";
import { isRemote } from "../../media/assets/download.ts";
import { checkProps, describeScene, timeScene } from "../../page/stage/inspect-scene.ts";
import { digest } from "../../platform/files/digest.ts";
import { isInside } from "../../platform/files/locations.ts";
import type { Task } from "../../platform/process/task.ts";
import { bankScene } from "../../render/scenes/bank.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { customSceneFiles, htmlSceneFolders } from "../../render/scenes/custom.ts";
import { failUnknownScene } from "../../render/scenes/search.ts";
import type { SceneSource } from "./scene-source.ts";

/** Unsaved code by scene type. It is used in place of the project's saved code. */
export type SceneDrafts = ReadonlyMap<string, string>;

export type SceneFinder = (type: string, place: string) => Promise<SceneSource>;

/** The folders of a project in which `staticFile("logo.png")` also looks. */
export const ASSET_FOLDERS = ["assets", "public"];

/**
 * Finds scene types for one project: its React scenes first, then its HTML scenes, then the bank. Each is compiled
 * once.
 */
export function createSceneFinder(folder: string, task: Task, drafts: SceneDrafts = new Map()): SceneFinder {
  const custom = customSceneFiles(folder);
  const html = htmlSceneFolders(folder);
  const compiled = new Map<string, Promise<SceneSource>>();
  return async (type, place) => {
    const file = custom.get(type) ?? (drafts.has(type) ? join(folder, "scenes", `${type}.tsx`) : undefined);
    const htmlFolder = html.get(type);
    const open = async (): Promise<SceneSource> => {
      if (file) return openCustomScene(type, file, folder, task, drafts.get(type));
      if (htmlFolder) return (await import("./html-source.ts")).openHtmlScene(type, htmlFolder, folder, task);
      const inBank = catalog().scenes.some((scene) => scene.type === type);
      return inBank ? openBankScene(type) : failUnknownScene(type, place, [...custom.keys(), ...html.keys()]);
    };
    if (!file && !htmlFolder) return open();
    const source = compiled.get(type) ?? open();
    compiled.set(type, source);
    return source;
  };
}

function openBankScene(type: string): SceneSource {
  const { script, definition } = bankScene(type);
  return {
    script,
    files: [],
    parts: new Map(),
    describe: async () => describeScene(definition, type),
    check: async (props, at) => checkProps(definition, type, props, at).filter(({ kind }) => kind),
    time: async (props, context) => timeScene(definition, props, context),
  };
}

/** A custom scene's code never runs in Node, so each question about it goes to a browser page. */
async function openCustomScene(
  type: string,
  file: string,
  folder: string,
  task: Task,
  draft?: string,
): Promise<SceneSource> {
  const [{ compileScene }, { withPage }, { PictureDecoder }] = await Promise.all([
    import("../../render/scenes/compile.ts"),
    import("../../render/browser/pool.ts"),
    import("../../media/assets/picture-decoder.ts"),
  ]);
  const { source, map, read } = await compileScene(file, folder, draft);
  const root = await realpath(folder).catch(() => folder);
  const named = await openFilesNamedIn(source, folder, task);
  const assets = Object.fromEntries([...named].map(([name, { asset }]) => [name, asset]));
  const code = digest([source, assets]);
  const script = { code, source, map, assets, trusted: false };
  const callPage = <Method extends keyof PageApi>(
    method: Method,
    request: PageRequest<Method>,
    files: ReadonlyMap<string, AssetFile> = new Map(),
  ): Promise<PageResult<Method>> =>
    withPage([script], task, (page) => {
      page.place = file;
      page.pictures = new PictureDecoder(files, task.signal);
      return page.call(method, request);
    });
  return {
    script,
    files: [...named.values()],
    parts: new Map([
      // The scene's own file may be a symbolic link to somewhere outside the project.
      ...read.map(
        (path) =>
          [(isInside(root, path) ? relative(root, path) : relative(folder, file)).replaceAll("\\", "/"), path] as const,
      ),
      ...Array.from(named, ([name, { path }]) => [name, path] as const),
    ]),
    describe: () => callPage("describe", { code, type }),
    check: async (props, at) => (await callPage("check", { code, type, props, at })).filter(isWorthOpening),
    time: (props, context, files) => callPage("time", { code, props, context }, files),
  };
}

/** A URL in a plain string prop may be a link to display, so it is downloaded only if it names a media file. */
function isWorthOpening({ src, kind }: AssetReference): boolean {
  return Boolean(kind) || !isRemote(src) || /\.(png|jpe?g|webp|avif|gif|svg|mp4|mov|webm|mp3|wav|m4a|ogg)$/i.test(src);
}

/**
 * Opens the files that the code names in string literals. If it builds names at run time, this opens everything in the
 * project's asset folders.
 */
async function openFilesNamedIn(source: string, folder: string, task: Task): Promise<Map<string, AssetFile>> {
  const literals = source.matchAll(/(["'`])([^"'`\n$]{1,300}\.\w{2,5})\1/g);
  const names = Array.from(literals, ([, , name = ""]) => name.replace(/^\.?\//, "")).flatMap((name) => [
    name,
    ...ASSET_FOLDERS.map((assetFolder) => `${assetFolder}/${name}`),
  ]);
  if (/staticFile\)?\((?!"[^"]*"\))|\bsrc:`/.test(source)) {
    for (const assetFolder of ASSET_FOLDERS) {
      const listed = await readdir(join(folder, assetFolder), { recursive: true }).catch(() => []);
      names.push(...listed.map((name) => `${assetFolder}/${name.replaceAll("\\", "/")}`));
    }
  }
  const files = new Map<string, AssetFile>();
  for (const src of [...new Set(names)].sort()) {
    // Scene code may not read hidden files, or anything outside its project.
    if (/(^|[\\/])\.|^~|:/.test(src) || relative(folder, join(folder, src)).startsWith("..")) continue;
    const file = await openAsset({ src: join(folder, src), folder, place: src, signal: task.signal }).catch((error) =>
      collect([], error),
    );
    if (file) files.set(src, file);
  }
  return files;
}
