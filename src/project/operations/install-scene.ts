import { existsSync } from "node:fs";
import { copyFile, mkdir, rename } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fail } from "../../core/errors/problem.ts";
import { sceneNameSchema } from "../../core/model/schema.ts";
import { homeFolder, userPath } from "../../platform/files/locations.ts";
import { removeScratch, scratchPath } from "../../platform/files/scratch.ts";
import type { Task } from "../../platform/process/task.ts";
import { dryRunCustomScenes } from "../../render/frames/dry-run.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { installedScenesFolder } from "../../render/scenes/custom.ts";
import { compileHtml } from "../../render/scenes/html/compile.ts";
import { resolveVideo } from "../resolve/resolve-video.ts";

const TRIAL_FORMAT = { width: 1920, height: 1080 };

interface InstallSceneOptions {
  folder: string;
  type?: string;
  overwrite?: boolean;
}

/** Installs an HTML scene for every project. A copy is tried in a scratch folder, and moved into place if it runs. */
export async function installScene(
  options: InstallSceneOptions,
  task: Task,
): Promise<{ type: string; folder: string }> {
  const from = userPath(options.folder).replace(/[\\/]index\.html$/, "");
  if (!existsSync(join(from, "index.html")))
    fail(
      "not-found",
      "folder",
      `${from} holds no index.html.`,
      "Name an HTML scene's folder. A React scene goes in a project's scenes/.",
    );
  const type = options.type ?? basename(from);
  const folder = join(installedScenesFolder(), type);
  if (!sceneNameSchema.safeParse(type).success)
    fail(
      "invalid-value",
      "type",
      `"${type}" cannot name a scene.`,
      "Give --type, with lower-case letters, digits and hyphens.",
    );
  if (catalog().scenes.some((scene) => scene.type === type))
    fail(
      "conflict",
      "type",
      `the bank has a scene "${type}", which this would replace in every project.`,
      "Give another --type.",
    );
  if (existsSync(folder) && !options.overwrite)
    fail("scene-exists", "type", `${folder} exists already.`, "Set overwrite (--overwrite), or give another --type.");

  const { settings, files, packages } = await compileHtml(from, false);
  const trial = scratchPath(homeFolder());
  try {
    const copy = join(trial, "scenes", type);
    for (const [name, path] of [...files, ...packages]) {
      await mkdir(dirname(join(copy, name)), { recursive: true });
      await copyFile(path, join(copy, name));
    }
    const manifest = { version: 1, format: TRIAL_FORMAT, scenes: [{ type, props: settings.example }] };
    await dryRunCustomScenes(await resolveVideo(manifest, trial, task), task);
    await mkdir(installedScenesFolder(), { recursive: true });
    if (existsSync(folder)) await rename(folder, join(trial, "replaced"));
    await rename(copy, folder);
  } finally {
    await removeScratch(trial);
  }
  return { type, folder };
}
