import { existsSync } from "node:fs";
import { digest } from "../host/digest.ts";
import { isRestricted } from "../host/enclosure.ts";
import { userPath } from "../host/locations.ts";
import type { Task } from "../host/task.ts";
import { currentTenant } from "../host/workspace.ts";
import { type AssetFile, assetKindOf, openAsset } from "../media/asset-file.ts";
import { htmlSceneDefinition } from "../runtime/html/definition.ts";
import { checkProps, describeScene, timeScene } from "../runtime/inspect.ts";
import { compileHtml } from "../scenes/html/compile.ts";
import type { SceneSource } from "../scenes/source.ts";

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
