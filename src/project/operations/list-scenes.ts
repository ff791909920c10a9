import { dirname } from "node:path";
import { messageOf } from "../../core/errors/problem.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import type { Task } from "../../platform/process/task.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { customSceneFiles, htmlSceneFolders } from "../../render/scenes/custom.ts";
import { failUnknownScene, searchScenes } from "../../render/scenes/search.ts";

// Listing the bank must be quick, so whatever needs a compiler or an image library is imported where it is used.

const MAX_MATCHES = 6;

interface FindScenesOptions {
  /** Scene types, with commas between. They win over `query`. */
  type?: string;
  query?: string;
  /** Also draw a gallery of the bank scenes that are found. */
  picture?: boolean;
  /** A manifest, to include its project's own scenes. */
  video?: string;
}

interface FoundScenes {
  /** What chose the scenes. A query that matches nothing gives "all". */
  by: "type" | "query" | "all";
  scenes: SceneInfo[];
  /** The gallery's path. */
  picture?: string;
}

/** Finds scenes among the custom ones and the bank. A custom scene hides a bank scene of the same type. */
export async function findScenes({ type, query, picture, video }: FindScenesOptions, task: Task): Promise<FoundScenes> {
  const types = type?.match(/[\w.-]+/g) ?? [];
  const custom = await describeCustomScenes(video, types, task);
  const isInBank = (scene: SceneInfo): boolean => !custom.some(({ type }) => type === scene.type);
  const found = selectScenes([...custom, ...catalog().scenes.filter(isInBank)], types, query);
  if (!picture) return found;
  const { saveGallery } = await import("../../render/stills/gallery.ts");
  return { ...found, picture: await saveGallery(found.scenes.filter(isInBank).map(({ type }) => type)) };
}

function selectScenes(all: SceneInfo[], types: string[], query: string | undefined): FoundScenes {
  const named = types.map((name) => all.find(({ type }) => type === name) ?? failUnknownScene(name, "type"));
  if (named.length > 0) return { by: "type", scenes: named };
  const matches = query ? searchScenes(all, query).slice(0, MAX_MATCHES) : [];
  return matches.length > 0 ? { by: "query", scenes: matches } : { by: "all", scenes: all };
}

/** Describes the installed scenes and a project's own. A broken scene is listed as such, unless `only` asks for it. */
async function describeCustomScenes(video: string | undefined, only: string[], task: Task): Promise<SceneInfo[]> {
  const folder = video && dirname((await import("../store/video-file.ts")).videoPath(video));
  const react = folder ? customSceneFiles(folder) : new Map<string, string>();
  const html = htmlSceneFolders(folder);
  const scenes: SceneInfo[] = [];
  for (const type of new Set([...react.keys(), ...html.keys()])) {
    if (only.length > 0 && !only.includes(type)) continue;
    try {
      if (folder && react.has(type)) scenes.push(await describeReactScene(type, folder, task));
      else scenes.push(await describeHtmlScene(type, html.get(type) ?? ""));
    } catch (error) {
      if (only.length > 0) throw error;
      const description = `Broken: ${messageOf(error)}`;
      scenes.push({ type, role: "both", description, keywords: [], props: {}, example: {} });
    }
  }
  return scenes;
}

async function describeReactScene(type: string, projectFolder: string, task: Task): Promise<SceneInfo> {
  const { createSceneFinder } = await import("../resolve/scene-finder.ts");
  return (await createSceneFinder(projectFolder, task)(type, "type")).describe();
}

/** An HTML scene's settings are data, so this needs no compiler and no browser. */
async function describeHtmlScene(type: string, sceneFolder: string): Promise<SceneInfo> {
  const [{ readSettings }, { htmlSceneDefinition }, { describeScene }] = await Promise.all([
    import("../../render/scenes/html/folder.ts"),
    import("../../page/html/definition.ts"),
    import("../../page/stage/inspect-scene.ts"),
  ]);
  const definition = htmlSceneDefinition(await readSettings(sceneFolder), () => null);
  return describeScene(definition, type);
}
