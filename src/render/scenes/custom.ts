import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { homeFolder } from "../../platform/files/locations.ts";
import { isRestricted } from "../../platform/files/pack-sandbox.ts";

const SCENE_FILE = /^([\w][\w.-]*)\.(tsx|jsx)$/;

function namesIn(scenes: string): string[] {
  return existsSync(`${scenes}/.`) ? readdirSync(scenes).sort() : [];
}

/** The project's own React scenes, by type. One that has a bank scene's name replaces it in that project. */
export function customSceneFiles(folder: string): Map<string, string> {
  const scenes = join(folder, "scenes");
  return new Map(
    namesIn(scenes).flatMap((name) => {
      const [, type] = SCENE_FILE.exec(name) ?? [];
      return type ? [[type, join(scenes, name)]] : [];
    }),
  );
}

/** Where `scenes add` puts a scene for all of a user's projects. */
export function installedScenesFolder(): string {
  return join(homeFolder(), "scenes");
}

/** The folders of HTML scenes, by type. A project's own scene replaces an installed one of the same name. */
export function htmlSceneFolders(folder?: string): Map<string, string> {
  const roots = [
    ...(folder && isRestricted(folder) ? [] : [installedScenesFolder()]),
    ...(folder ? [join(folder, "scenes")] : []),
  ];
  return new Map(
    roots.flatMap((root) =>
      namesIn(root)
        .filter((name) => /^\w[\w.-]*$/.test(name) && existsSync(join(root, name, "index.html")))
        .map((name) => [name, join(root, name)] as const),
    ),
  );
}
