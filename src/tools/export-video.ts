import { z } from "zod";
import { mergeNotices, noticesField, sourceFields } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const exportVideo = defineTool({
  name: "export_video",
  title: "Export a page",
  description:
    "Write one self-contained HTML file that plays the video, to share. An output that ends in .json is a reel for the React player.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  frontEnds: ["cli", "library", "http", "studio"],
  http: { defaultOutput: (folder) => ({ output: `${folder}video.html` }) },
  input: z.strictObject({
    ...sourceFields,
    output: z
      .string()
      .min(1)
      .optional()
      .describe("The .html or .json file. The default is in the project's out/ folder."),
  }),
  output: z.object({
    output: z.string(),
    bytes: z.number(),
    notices: noticesField,
    job: z.string().optional(),
    status: z.literal("completed").optional(),
  }),
  cli: {
    command: "export",
    positional: ["video"],
    short: { output: "o" },
    example: "export review/video.json -o review.html",
  },
  runsAsJob: true,

  async run(input, context) {
    const { exportProject } = await import("../project/operations/export.ts");
    const { output, bytes, notices } = await exportProject(input, context);
    return { output, bytes, notices: mergeNotices(notices) };
  },

  print: ({ output, bytes }) => `${output}\n${(bytes / 1e6).toFixed(2)} MB. It needs no other file and no network.`,
});
