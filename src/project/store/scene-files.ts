import { existsSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { digest } from "../../platform/files/digest.ts";
import { PACKAGE_ROOT, SAMPLES } from "../../platform/files/locations.ts";
import { readText } from "../../platform/files/read-text.ts";
import { writeAtomic } from "../../platform/files/write-atomic.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { customSceneFiles } from "../../render/scenes/custom.ts";
import { failUnknownScene } from "../../render/scenes/search.ts";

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

/** A bank scene's code. The bank's drawings that its example names are copied to the project's `samples`. */
export async function copyBankScene(type: string, place: string, folder: string): Promise<string> {
  if (!catalog().scenes.some((scene) => scene.type === type)) failUnknownScene(type, place);
  let code = await readText(join(PACKAGE_ROOT, "scene-bank", "scenes", `${type}.tsx`), LIMITS.sceneCodeBytes);
  for (const name of await readdir(SAMPLES)) {
    if (!code.includes(`"${name}"`)) continue;
    const copy = join(folder, "samples", name);
    if (!existsSync(copy)) await writeAtomic(copy, await readFile(join(SAMPLES, name)));
    code = code.replaceAll(`"${name}"`, `"samples/${name}"`);
  }
  return code;
}

/** Code that failed its trial. It is kept apart, so that it can be patched and need not be sent again. */
export function readDraft(folder: string, type: string): Promise<string | undefined> {
  return readIfExists(draftFile(folder, type));
}

export function saveDraft(folder: string, type: string, code: string): Promise<void> {
  return writeAtomic(draftFile(folder, type), code);
}

/** Returns the scene's path, and where the code that it replaced was kept. That code must be `replaces`, if given. */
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
