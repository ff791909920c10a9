import { isObject } from "../../core/json.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { setCurrentAssets } from "../api/assets.ts";
import type { SceneDefinition } from "../api/define.ts";
import { setWaitOwner } from "../api/delay-render.ts";
import { runAtTime } from "../environment/virtual-clock.ts";
import { isSceneDefinition } from "./inspect-scene.ts";
import { requireModule } from "./modules.ts";

type SceneModule = (require: typeof requireModule, module: { exports: unknown }) => void;

const scenes = new Map<string, () => SceneDefinition>();
const customScenes = new Set<string>();

/**
 * Called by a scene's script. The scene's code does not run until its first use, when there is a caller to report an
 * error to.
 */
export function register(code: string, assets: Record<string, Asset>, run: SceneModule, trusted = false): void {
  if (!trusted) customScenes.add(code);
  scenes.set(code, () => {
    const module: { exports: unknown } = { exports: {} };
    setCurrentAssets(assets);
    setWaitOwner(undefined);
    runAtTime("module", 0, () => run(requireModule, module));
    const scene = isObject(module.exports) ? module.exports.default : undefined;
    if (!isSceneDefinition(scene)) {
      throw new Error(
        "The file must `export default defineScene({ description, props: z.object({…}), example, component })`.",
      );
    }
    scenes.set(code, () => scene);
    return scene;
  });
}

/** Whether a scene comes from outside the bank, and so may use any markup and CSS. */
export function isCustomScene(code: string): boolean {
  return customScenes.has(code);
}

export function getScene(code: string): SceneDefinition {
  const load = scenes.get(code);
  if (!load) throw new Error("The scene's script was not sent to the page.");
  return load();
}
