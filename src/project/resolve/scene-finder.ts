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

/** Code by type, which stands in for what is saved in the project. */
export type SceneDrafts = ReadonlyMap<string, string>;

export type SceneFinder = (type: string, place: string) => Promise<SceneSource>;

export const ASSET_FOLDERS = ["assets", "public"];

/** Finds the scene types of one project, each once. */
export function createSceneFinder(folder: string, task: Task, drafts: SceneDrafts = new Map()): SceneFinder {
  const custom = customSceneFiles(folder);
  const html = htmlSceneFolders(folder);
  const compiled = new Map<string, Promise<SceneSource>>();
  return async (type, place) => {
    const file = custom.get(type) ?? (drafts.has(type) ? join(folder, "scenes", `${type}.tsx`) : undefined);
    const home = html.get(type);
    const open = async (): Promise<SceneSource> => {
      if (file) return openCustomScene(type, file, folder, task, drafts.get(type));
      if (home) return (await import("./html-source.ts")).openHtmlScene(type, home, folder, task);
      const banked = catalog().scenes.some((scene) => scene.type === type);
      return banked ? openBankScene(type) : failUnknownScene(type, place, [...custom.keys(), ...html.keys()]);
    };
    if (!file && !home) return open();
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
  const ask = <Method extends keyof PageApi>(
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
      // The scene's own file may be a link to elsewhere.
      ...read.map(
        (path) =>
          [(isInside(root, path) ? relative(root, path) : relative(folder, file)).replaceAll("\\", "/"), path] as const,
      ),
      ...Array.from(named, ([name, { path }]) => [name, path] as const),
    ]),
    describe: () => ask("describe", { code, type }),
    check: async (props, at) => (await ask("check", { code, type, props, at })).filter(isWorthOpening),
    time: (props, context, files) => ask("time", { code, props, context }, files),
  };
}

/** A URL in a plain string prop may be a link to display, so it is downloaded only if it names a media file. */
function isWorthOpening({ src, kind }: AssetReference): boolean {
  return Boolean(kind) || !isRemote(src) || /\.(png|jpe?g|webp|avif|gif|svg|mp4|mov|webm|mp3|wav|m4a|ogg)$/i.test(src);
}

/** Files that the code names in a string, and, if it builds names, everything in the project's asset folders. */
async function openFilesNamedIn(source: string, folder: string, task: Task): Promise<Map<string, AssetFile>> {
  const literals = source.matchAll(/(["'`])([^"'`\n$]{1,300}\.\w{2,5})\1/g);
  const names = Array.from(literals, ([, , name = ""]) => name.replace(/^\.?\//, "")).flatMap((name) => [
    name,
    ...ASSET_FOLDERS.map((within) => `${within}/${name}`),
  ]);
  if (/staticFile\)?\((?!"[^"]*"\))|\bsrc:`/.test(source)) {
    for (const within of ASSET_FOLDERS) {
      const listed = await readdir(join(folder, within), { recursive: true }).catch(() => []);
      names.push(...listed.map((name) => `${within}/${name.replaceAll("\\", "/")}`));
    }
  }
  const files = new Map<string, AssetFile>();
  for (const src of [...new Set(names)].sort()) {
    // Code reaches nothing outside its project, and no hidden file.
    if (/(^|[\\/])\.|^~|:/.test(src) || relative(folder, join(folder, src)).startsWith("..")) continue;
    const file = await openAsset({ src: join(folder, src), folder, place: src, signal: task.signal }).catch((error) =>
      collect([], error),
    );
    if (file) files.set(src, file);
  }
  return files;
}
