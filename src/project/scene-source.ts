import { readdir } from "node:fs/promises";
import { join, relative } from "node:path";
import { digest } from "../host/digest.ts";
import type { Task } from "../host/task.ts";
import type { JsonObject } from "../manifest/json.ts";
import type {
  AssetReference,
  PageApi,
  PageRequest,
  PageResult,
  SceneInfo,
  SceneTiming,
  TimingContext,
} from "../manifest/page-protocol.ts";
import { collect, type Path } from "../manifest/problem.ts";
import { type AssetFile, openAsset } from "../media/asset-file.ts";
import { checkProps, describeScene, timeScene } from "../runtime/inspect.ts";
import { bankScene } from "../scenes/bank.ts";
import { catalog } from "../scenes/catalog.ts";
import { customSceneFiles } from "../scenes/custom.ts";
import type { SceneScript } from "../scenes/script.ts";
import { unknownScene } from "../scenes/search.ts";

/** A scene type that can be asked about its props, wherever its code is allowed to run. */
export interface SceneSource {
  script: SceneScript;
  /** The files behind `script.assets`. */
  files: AssetFile[];
  describe: () => Promise<SceneInfo>;
  check: (props: JsonObject, at: Path) => Promise<AssetReference[]>;
  time: (props: JsonObject, context: TimingContext, files: ReadonlyMap<string, AssetFile>) => Promise<SceneTiming>;
}

/** Code by type, which stands in for what is saved in the project. */
export type Drafts = ReadonlyMap<string, string>;

const ASSET_FOLDERS = ["assets", "public"];

/** Finds the scene types of one project, each once. */
export function sceneFinder(
  folder: string,
  task: Task,
  drafts: Drafts = new Map(),
): (type: string, place: string) => Promise<SceneSource> {
  const custom = customSceneFiles(folder);
  const compiled = new Map<string, Promise<SceneSource>>();
  return async (type, place) => {
    const file = custom.get(type) ?? (drafts.has(type) ? join(folder, "scenes", `${type}.tsx`) : undefined);
    if (!file)
      return catalog().scenes.some((scene) => scene.type === type)
        ? fromBank(type)
        : unknownScene(type, place, [...custom.keys()]);
    const source = compiled.get(type) ?? fromProject(type, file, folder, task, drafts.get(type));
    compiled.set(type, source);
    return source;
  };
}

function fromBank(type: string): SceneSource {
  const { script, definition } = bankScene(type);
  return {
    script,
    files: [],
    describe: async () => describeScene(definition, type),
    check: async (props, at) => checkProps(definition, type, props, at).filter(({ kind }) => kind),
    time: async (props, context) => timeScene(definition, props, context),
  };
}

async function fromProject(
  type: string,
  file: string,
  folder: string,
  task: Task,
  draft?: string,
): Promise<SceneSource> {
  const [{ compileScene }, { withPage }, { Pictures }] = await Promise.all([
    import("../scenes/compile.ts"),
    import("../render/browser/pool.ts"),
    import("../media/pictures.ts"),
  ]);
  const { source, map } = await compileScene(file, folder, draft);
  const named = await filesNamedIn(source, folder, task);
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
      page.pictures = new Pictures(files, task.signal);
      return page.call(method, request);
    });
  return {
    script,
    files: [...named.values()],
    describe: () => ask("describe", { code, type }),
    check: (props, at) => ask("check", { code, type, props, at }),
    time: (props, context, files) => ask("time", { code, props, context }, files),
  };
}

/** Files that the code names in a string, and, if it builds names, everything in the project's asset folders. */
async function filesNamedIn(source: string, folder: string, task: Task): Promise<Map<string, AssetFile>> {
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
