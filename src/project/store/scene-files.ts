import { existsSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { digest } from "../../platform/files/digest.ts";
import { SAMPLES } from "../../platform/files/locations.ts";
import { readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { readBankSource } from "../../render/scenes/bank-source.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { customSceneFiles } from "../../render/scenes/custom.ts";
import { failUnknownScene } from "../../render/scenes/search.ts";

/** The path of a custom scene's code, or the path that it would get. */
export function sceneFile(folder: string, type: string): string {
  return customSceneFiles(folder).get(type) ?? join(folder, "scenes", `${type}.tsx`);
}

function draftFile(folder: string, type: string): string {
  return join(folder, ".scenewright", "drafts", `${type}.tsx`);
}

async function readIfExists(path: string): Promise<string | undefined> {
  return existsSync(path) ? readText(path, LIMITS.sceneCodeBytes) : undefined;
}

export function readScene(folder: string, type: string): Promise<string | undefined> {
  return readIfExists(sceneFile(folder, type));
}

/**
 * Returns a bank scene's code for use as a custom scene. Sample files that it names are copied to the project's
 * `samples` folder, and the code is changed to point there.
 */
export async function copyBankScene(type: string, place: string, folder: string): Promise<string> {
  if (!catalog().scenes.some((scene) => scene.type === type)) failUnknownScene(type, place);
  let code = await readBankSource(type);
  for (const name of await readdir(SAMPLES)) {
    if (!code.includes(`"${name}"`)) continue;
    const copy = join(folder, "samples", name);
    if (!existsSync(copy)) await writeAtomic(copy, await readFile(join(SAMPLES, name)));
    code = code.replaceAll(`"${name}"`, `"samples/${name}"`);
  }
  return code;
}

/**
 * A draft is code that failed its trial run. It is kept apart from the scenes, so that an agent can patch it without
 * sending it all again.
 */
export function readDraft(folder: string, type: string): Promise<string | undefined> {
  return readIfExists(draftFile(folder, type));
}

export function saveDraft(folder: string, type: string, code: string): Promise<void> {
  return writeAtomic(draftFile(folder, type), code);
}

/**
 * Saves a scene's code. Returns its path, and the path of a backup of the code that it replaced. If `replaces` is given
 * and the file holds anything else, nothing is saved.
 */
export async function saveScene(
  folder: string,
  type: string,
  code: string,
  replaces?: string,
): Promise<{ file: string; previous?: string }> {
  const file = sceneFile(folder, type);
  const old = await readScene(folder, type);
  if (replaces !== undefined && replaces !== (old ?? ""))
    fail("stale-revision", file, "this scene was changed meanwhile, so it was not saved.", "Read it again, then edit.");
  const previous =
    old === undefined || old === code
      ? undefined
      : join(folder, ".scenewright", "scenes", `${type}-${digest(old).slice(0, 8)}.tsx`);
  if (previous && old !== undefined) await writeAtomic(previous, old);
  await writeAtomic(file, code);
  await rm(draftFile(folder, type), { force: true });
  return { file, previous };
}
