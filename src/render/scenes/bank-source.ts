import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../platform/files/locations.ts";

/** The only form of import that the bank uses: `import { a, type B } from "c";`, or the same with `import type`. */
const IMPORT = /^import (type )?\{([^}]*)\} from "([^"]+)";\n/gm;
const NAMED_EXPORT = /^export (?!default )/gm;

/**
 * A bank scene's source as one file, for a user to copy and edit.
 *
 * A large scene keeps its parts in a folder of its own name, such as `scenes/line-chart/`. A custom scene is patched,
 * drafted and kept in history as a single file, so those parts are written out above the scene, under one set of imports.
 * Their top-level names therefore have to differ. `type` must be in the catalogue.
 */
export async function readBankSource(type: string): Promise<string> {
  const files = await readWithParts(join(PACKAGE_ROOT, "scene-bank", "scenes", `${type}.tsx`));
  if (files.length === 1) return files.join("");
  const bodies = files.map((source) => source.replace(IMPORT, "").replace(NAMED_EXPORT, "").trim());
  return `${[mergePackageImports(files), ...bodies].join("\n\n")}\n`;
}

/** The text of a file and of every part that it imports, each after the parts that it needs. */
async function readWithParts(path: string, seen = new Set<string>()): Promise<string[]> {
  if (seen.has(path)) return [];
  seen.add(path);
  const source = (await readFile(path, "utf8")).replaceAll("\r\n", "\n");
  const parts: string[] = [];
  for (const [, , , from = ""] of source.matchAll(IMPORT)) {
    if (from.startsWith(".")) parts.push(...(await readWithParts(join(dirname(path), from), seen)));
  }
  return [...parts, source];
}

/** One import for each package, with every name that any of the files takes from it. */
function mergePackageImports(files: string[]): string {
  const namesByPackage = new Map<string, string[]>();
  for (const [, typeKeyword = "", list = "", from = ""] of files.join("\n").matchAll(IMPORT)) {
    if (from.startsWith(".")) continue;
    const names = list.split(",").flatMap((name) => (name.trim() ? typeKeyword + name.trim() : []));
    namesByPackage.set(from, [...(namesByPackage.get(from) ?? []), ...names]);
  }
  const imports = [...namesByPackage].map(([from, names]) => {
    const lines = [...new Set(names)].sort().map((name) => `  ${name},\n`);
    return `import {\n${lines.join("")}} from "${from}";`;
  });
  return imports.join("\n");
}
