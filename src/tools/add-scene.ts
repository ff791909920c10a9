import { existsSync } from "node:fs";
import { copyFile, mkdir, rename } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { fail } from "../core/errors/problem.ts";
import { sceneNameSchema } from "../core/model/schema.ts";
import { homeFolder, userPath } from "../platform/files/locations.ts";
import { removeScratch, scratchPath } from "../platform/files/scratch.ts";
import { catalog } from "../render/scenes/catalog.ts";
import { installedScenesFolder } from "../render/scenes/custom.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const TRIAL_FORMAT = { width: 1920, height: 1080 };

export const addScene = defineTool({
  name: "add_scene",
  title: "Install a scene",
  description:
    "Install an HTML scene for all of the user's projects. It is copied with the packages that it imports, once its example has run.",
  annotations: { ...WRITES, idempotentHint: true },
  input: z.strictObject({
    folder: z.string().min(1).describe("The scene's folder, which holds index.html."),
    type: sceneNameSchema.optional().describe("Its name in manifests. The default is the folder's."),
    overwrite: z.boolean().optional().describe("Replace an installed scene of that name."),
  }),
  output: z.object({ type: z.string(), folder: z.string() }),
  cli: { command: "scenes add", positional: ["folder"], example: "scenes add ./ticket" },

  async run(input, context) {
    const [{ compileHtml }, { resolveVideo }, { dryRunCustomScenes }] = await Promise.all([
      import("../render/scenes/html/compile.ts"),
      import("../project/resolve/resolve-video.ts"),
      import("../render/frames/dry-run.ts"),
    ]);
    const from = userPath(input.folder).replace(/[\\/]index\.html$/, "");
    if (!existsSync(join(from, "index.html")))
      fail(
        "not-found",
        "folder",
        `${from} holds no index.html.`,
        "Name an HTML scene's folder. A React scene goes in a project's scenes/.",
      );
    const type = input.type ?? basename(from);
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
    if (existsSync(folder) && !input.overwrite)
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
      await dryRunCustomScenes(await resolveVideo(manifest, trial, context), context);
      await mkdir(installedScenesFolder(), { recursive: true });
      if (existsSync(folder)) await rename(folder, join(trial, "replaced"));
      await rename(copy, folder);
    } finally {
      await removeScratch(trial);
    }
    return { type, folder };
  },

  print: ({ type, folder }) =>
    `Installed ${folder}\nUse it in any video as {"type": "${type}"}. Delete the folder to remove it.`,
});
