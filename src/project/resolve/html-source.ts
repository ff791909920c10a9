import { existsSync } from "node:fs";
import { type AssetFile, assetKindOf, openAsset } from "../../media/assets/asset-file.ts";
import { htmlSceneDefinition } from "../../page/html/definition.ts";
import { checkProps, describeScene, timeScene } from "../../page/stage/inspect-scene.ts";
import { digest } from "../../platform/files/digest.ts";
import { userPath } from "../../platform/files/locations.ts";
import { isRestricted } from "../../platform/files/pack-sandbox.ts";
import type { Task } from "../../platform/process/task.ts";
import { currentTenant } from "../../platform/process/tenant.ts";
import { compileHtml } from "../../render/scenes/html/compile.ts";
import type { SceneSource } from "./scene-source.ts";

/** Compiles the HTML scene in `sceneFolder`, for the project in `folder`. */
export async function openHtmlScene(
  type: string,
  sceneFolder: string,
  folder: string,
  { signal }: Task,
): Promise<SceneSource> {
  const {
    settings,
    source,
    maps,
    files: paths,
    packages,
    media,
  } = await compileHtml(sceneFolder, isRestricted(folder) || Boolean(currentTenant()), signal);
  const files = new Map<string, AssetFile>();
  for (const [name, src] of paths) {
    const kind = assetKindOf(name) === "image" ? "image" : "data";
    files.set(name, media.get(name) ?? (await openAsset({ src, kind, folder: sceneFolder, place: src, signal })));
  }
  const assets = Object.fromEntries([...files].map(([name, { asset }]) => [name, asset]));
  const definition = htmlSceneDefinition(settings, () => null);
  return {
    script: { code: digest([source, assets]), source, maps, assets, trusted: false },
    files: [...files.values()],
    parts: new Map([...paths, ...packages].map(([name, path]) => [`scenes/${type}/${name}`, path])),
    describe: async () => describeScene(definition, type),
    // If the scene's folder has a file of this name and the project does not, the scene's own is used. Its example
    // relies on this.
    check: async (props, at) =>
      checkProps(definition, type, props, at).filter(
        ({ kind, src }) => kind && (!paths.has(src) || existsSync(userPath(src, folder))),
      ),
    time: (props, context) => timeScene(definition, props, context),
  };
}
