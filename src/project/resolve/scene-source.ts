import type { SceneInfo } from "../../core/protocol/page-api.ts";
import type { HostScene } from "../../core/resolve/host.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";

/** A scene type that a project can use: one of the bank's, a custom React scene or an HTML scene. */
export interface SceneSource extends HostScene<AssetFile> {
  /** The files that a copy of the project needs for this scene. Maps each name in the project to its path on disk. */
  parts: ReadonlyMap<string, string>;
  describe: () => Promise<SceneInfo>;
}
