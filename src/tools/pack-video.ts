import { z } from "zod";
import { mergeNotices, noticesField, videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const packVideo = defineTool({
  name: "pack_video",
  title: "Pack a project",
  description:
    "Write a video with its scenes, fonts, assets and speech into one zip. check, preview, render and batch take it in place of the manifest, on any machine.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  frontEnds: ["cli", "library", "http"],
  input: z.strictObject({
    video: videoField,
    output: z.string().min(1).optional().describe("The .zip to write. The default is in the project's out/ folder."),
  }),
  output: z.object({ output: z.string(), bytes: z.number(), files: z.array(z.string()), notices: noticesField }),
  cli: {
    command: "pack",
    positional: ["video"],
    short: { output: "o" },
    example: "pack invitation/video.json -o invitation.zip",
  },

  async run(input, context) {
    const { packProject } = await import("../project/operations/pack.ts");
    const { notices, ...pack } = await packProject(input, context);
    return { ...pack, notices: mergeNotices(notices) };
  },

  print: ({ output, bytes, files }) =>
    [
      output,
      ...files.slice(0, 40).map((name) => `  ${name}`),
      `${files.length} ${files.length === 1 ? "file" : "files"}, ${(bytes / 1e6).toFixed(2)} MB.`,
    ].join("\n"),
});
