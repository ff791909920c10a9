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

/** The HTML scene in `home`, for the project in `folder`. */
export async function openHtmlScene(
  type: string,
  home: string,
  folder: string,
  { signal }: Task,
): Promise<SceneSource> {
  const {
    settings,
    source,
    maps,
    files: paths,
    packages,
  } = await compileHtml(home, isRestricted(folder) || Boolean(currentTenant()));
  const files = new Map<string, AssetFile>();
  for (const [name, src] of paths) {
    const kind = assetKindOf(name) === "image" ? "image" : "data";
    files.set(name, await openAsset({ src, kind, folder: home, place: src, signal }));
  }
  const assets = Object.fromEntries([...files].map(([name, { asset }]) => [name, asset]));
  const definition = htmlSceneDefinition(settings, () => null);
  return {
    script: { code: digest([source, assets]), source, maps, assets, trusted: false },
    files: [...files.values()],
    parts: new Map([...paths, ...packages].map(([name, path]) => [`scenes/${type}/${name}`, path])),
    describe: async () => describeScene(definition, type),
    // An image that the project lacks may be the scene's own, as in its example.
    check: async (props, at) =>
      checkProps(definition, type, props, at).filter(
        ({ kind, src }) => kind && (!paths.has(src) || existsSync(userPath(src, folder))),
      ),
    time: (props, context) => timeScene(definition, props, context),
  };
}
