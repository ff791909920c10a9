import { z } from "zod";
import { isDocument } from "../core/output/formats/index.ts";
import { fileFormatSchema, outputFields } from "../core/output/output-options.ts";
import { mergeNotices, noticesField, RARE_SOURCE_INPUTS, sourceFields } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const renderVideo = defineTool({
  name: "render_video",
  title: "Render a video",
  description:
    "Render the finished file. mp4 plays everywhere. webm and mov (ProRes 4444, for Premiere, Final Cut and Resolve) keep alpha. png, jpg and webp are stills, and a pdf has a page for each scene. Missing narration is spoken first. Only what changed is drawn again. A long render answers with a job id: follow it with get_job.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio"],
  showsPlayer: true,
  http: { defaultOutput: (folder) => ({ output: folder }) },
  input: z.strictObject({
    ...sourceFields,
    output: z
      .string()
      .min(1)
      .optional()
      .describe("The file to write, or a folder for png frames. The default is in the project's out/ folder."),
    ...outputFields,
    cache: z.boolean().default(true).describe("Reuse segments that were rendered before."),
  }),
  hiddenInputs: [...RARE_SOURCE_INPUTS, "dither", "capture"],
  output: z.object({
    output: z.string(),
    outputs: z.array(z.string()).optional().describe("All of them, where there is an image for each scene."),
    format: fileFormatSchema,
    width: z.number(),
    height: z.number(),
    frames: z.number(),
    duration: z.number().describe("Seconds of video, or 0 for stills."),
    alpha: z.boolean(),
    sound: z.boolean(),
    bytes: z.number(),
    segments: z.object({ total: z.number(), cached: z.number() }),
    renderSeconds: z.number(),
    notices: noticesField,
    job: z.string().optional(),
    status: z.literal("completed").optional(),
    next: z.string(),
  }),
  cli: {
    command: "render",
    positional: ["video"],
    short: { output: "o" },
    example: "render review/video.json -o review.webm",
  },
  runsAsJob: true,

  async run(input, context) {
    const started = performance.now();
    // The browser starts while the rest of the code loads.
    await (await import("../render/browser/prewarm.ts")).prewarmRenderer(context);
    const { renderProject } = await import("../project/operations/render.ts");
    const { notices, still, ...report } = await renderProject(input, context);
    const overFootage = report.alpha && !still ? " It goes on a track above their footage." : "";
    return {
      ...report,
      renderSeconds: Math.round((performance.now() - started) / 100) / 10,
      notices: mergeNotices(notices),
      next: `Give the user the output's path.${overFootage}`,
    };
  },

  print({
    output,
    outputs = [output],
    format,
    width,
    height,
    frames,
    duration,
    alpha,
    sound,
    bytes,
    segments,
    renderSeconds,
  }) {
    const pages = `${frames} ${isDocument(format) ? "page" : "image"}${frames === 1 ? "" : "s"}`;
    const cached = segments.total > 0 ? `, ${segments.cached} of ${segments.total} segments from the cache` : "";
    return (
      `${outputs.join("\n")}\n${width}×${height}${alpha ? " with alpha" : ""}${sound ? ", with sound" : ""}, ` +
      `${segments.total > 0 ? `${duration} s` : pages}, ${(bytes / 1e6).toFixed(2)} MB. Rendered in ${renderSeconds} s${cached}.`
    );
  },
});
