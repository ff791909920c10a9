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

/** The files under a folder, by their names from there. It leaves out packages, what is hidden and links that lead away. */
export async function filesUnder(folder: string, most: number): Promise<Map<string, string>> {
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
      if (files.size > most)
        fail("too-large", folder, `it holds more than ${most} files.`, "Move out what is not used.");
    }
  };
  await visit("");
  return files;
}

/** What a copy of a scene's folder needs of the packages that its scripts import, by its name in that copy. */
export function packageFiles(read: Iterable<string>): Map<string, string> {
  const files = new Map<string, string>();
  for (const path of read) {
    const at = path.lastIndexOf(`${sep}node_modules${sep}`);
    const steps = at < 0 ? [] : path.slice(at + 1).split(sep);
    for (let depth = 2; depth <= steps.length; depth++) {
      const names =
        depth === steps.length ? [steps] : ["package.json", "LICENSE"].map((name) => [...steps.slice(0, depth), name]);
      for (const name of names.filter((parts) => existsSync(join(path.slice(0, at), ...parts))))
        files.set(name.join("/"), join(path.slice(0, at), ...name));
    }
  }
  return files;
}
