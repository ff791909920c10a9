import { z } from "zod";
import { sceneNameSchema } from "../core/model/schema.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const addScene = defineTool({
  name: "add_scene",
  title: "Install a scene",
  description:
    "Install an HTML scene for all of the user's projects. It is copied with the packages that it imports, once its example has run.",
  annotations: { ...WRITES, idempotentHint: true },
  frontEnds: ["cli", "library"],
  input: z.strictObject({
    folder: z.string().min(1).describe("The scene's folder, which holds index.html."),
    type: sceneNameSchema.optional().describe("Its name in manifests. The default is the folder's."),
    overwrite: z.boolean().optional().describe("Replace an installed scene of that name."),
  }),
  output: z.object({ type: z.string(), folder: z.string() }),
  cli: { command: "scenes add", positional: ["folder"], example: "scenes add ./ticket" },

  async run(input, context) {
    const { installScene } = await import("../project/operations/install-scene.ts");
    return installScene(input, context);
  },

  print: ({ type, folder }) =>
    `Installed ${folder}\nUse it in any video as {"type": "${type}"}. Delete the folder to remove it.`,
});
