import type { Path } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import type { AssetReference, SceneInfo, SceneTiming, TimingContext } from "../../core/protocol/page-api.ts";
import type { SceneScript } from "../../core/protocol/scene-script.ts";
import type { AssetFile } from "../../media/assets/asset-file.ts";

/** A scene type that can be asked about its props, wherever its code is allowed to run. */
export interface SceneSource {
  script: SceneScript;
  /** The files behind `script.assets`. */
  files: AssetFile[];
  /** What a copy of the project needs for this scene: paths, by their names there. */
  parts: ReadonlyMap<string, string>;
  describe: () => Promise<SceneInfo>;
  check: (props: JsonObject, at: Path) => Promise<AssetReference[]>;
  time: (props: JsonObject, context: TimingContext, files: ReadonlyMap<string, AssetFile>) => Promise<SceneTiming>;
}
