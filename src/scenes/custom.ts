import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

const SCENE_FILE = /^([\w][\w.-]*)\.(tsx|jsx)$/;

/** The project's own scenes, by type. One that has a bank scene's name replaces it in that project. */
export function customSceneFiles(folder: string): Map<string, string> {
  const scenes = join(folder, "scenes");
  const names = existsSync(join(scenes, ".")) ? readdirSync(scenes).sort() : [];
  return new Map(
    names.flatMap((name) => {
      const [, type] = SCENE_FILE.exec(name) ?? [];
      return type ? [[type, join(scenes, name)]] : [];
    }),
  );
}
