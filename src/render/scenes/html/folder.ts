import { existsSync } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { fail, inFile, rethrow } from "../../../core/errors/problem.ts";
import { LIMITS } from "../../../core/limits.ts";
import { type HtmlSettings, htmlSettingsSchema } from "../../../core/model/html-scene.ts";
import { readVariables } from "../../../core/model/template.ts";
import { validate } from "../../../core/model/validate.ts";
import { valuesSchema } from "../../../core/model/variables.ts";
import { isInside } from "../../../platform/files/locations.ts";
import { parseJson, readText } from "../../../platform/files/read-text.ts";

/** The settings of the scene in `folder`. With no `scene.json` it has no slots. */
export async function readSettings(folder: string): Promise<HtmlSettings> {
  const path = join(folder, "scene.json");
  const json = existsSync(path) ? parseJson(await readText(path, LIMITS.sceneCodeBytes), path) : {};
  try {
    const settings = validate(htmlSettingsSchema, json);
    const slots = readVariables(settings.slots, ["slots"]);
    validate(valuesSchema(slots), settings.example, ["example"]);
    return { ...settings, slots };
  } catch (error) {
    return rethrow(error, (problem) => inFile(path, problem));
  }
}

/**
 * The paths of the files under a folder, by relative name. It skips node_modules, hidden files and links that lead
 * outside.
 */
export async function filesUnder(folder: string, maxFiles: number): Promise<Map<string, string>> {
  const root = await realpath(folder);
  const files = new Map<string, string>();
  const visit = async (within: string): Promise<void> => {
    const entries = await readdir(join(root, within), { withFileTypes: true });
    for (const entry of entries.sort((one, other) => (one.name < other.name ? -1 : 1))) {
      const name = within + entry.name;
      const path = join(root, within, entry.name);
      if (/^(\.|node_modules$|Thumbs\.db$)/.test(entry.name)) continue;
      const target = entry.isSymbolicLink() ? await realpath(path).catch(() => undefined) : undefined;
      if (entry.isDirectory()) await visit(`${name}/`);
      else if (entry.isFile() || (target && isInside(root, target) && (await stat(target)).isFile()))
        files.set(name.normalize("NFC"), path);
      if (files.size > maxFiles)
        fail("too-large", folder, `it holds more than ${maxFiles} files.`, "Move out what is not used.");
    }
  };
  await visit("");
  return files;
}

/**
 * The package files that a copy of the scene needs, by their names in that copy: each file that was read from
 * node_modules, and the package.json and LICENSE files above it.
 */
export function packageFiles(read: Iterable<string>): Map<string, string> {
  const files = new Map<string, string>();
  for (const path of read) {
    const at = path.lastIndexOf(`${sep}node_modules${sep}`);
    const folders = at < 0 ? [] : path.slice(at + 1).split(sep);
    for (let depth = 2; depth <= folders.length; depth++) {
      const names =
        depth === folders.length
          ? [folders]
          : ["package.json", "LICENSE"].map((name) => [...folders.slice(0, depth), name]);
      for (const name of names.filter((parts) => existsSync(join(path.slice(0, at), ...parts))))
        files.set(name.join("/"), join(path.slice(0, at), ...name));
    }
  }
  return files;
}
