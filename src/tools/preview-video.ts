import { z } from "zod";
import { timeSchema } from "../core/model/time.ts";
import { IMAGE_FORMATS, listExtensions } from "../core/output/formats/index.ts";
import { captureField } from "../core/output/output-options.ts";
import { findingSchema } from "../project/check/finding.ts";
import { MAX_PREVIEW_FRAMES } from "../project/deliver/choose-frames.ts";
import { mergeNotices, noticesField, RARE_SOURCE_INPUTS, sourceFields } from "./framework/fields.ts";
import { printFindings } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const previewVideo = defineTool({
  name: "preview_video",
  title: "Look at a video",
  description:
    "See the video as an image, with check_video's findings for the scenes shown. With no time: a labelled contact sheet of each scene and overlay at its telling moment. With at: that still. Look before you render, and after each edit.",
  annotations: { ...WRITES, idempotentHint: true, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "chat-player"],
  showsPlayer: true,
  input: z.strictObject({
    ...sourceFields,
    at: z
      .union([timeSchema, z.array(timeSchema).min(1).max(MAX_PREVIEW_FRAMES)])
      .optional()
      .describe('A time such as 2.5, "45f" or "intro + 1s". A bare id is its telling moment. Several make a sheet.'),
    count: z
      .int()
      .min(1)
      .max(MAX_PREVIEW_FRAMES)
      .optional()
      .describe("A sheet of this many evenly spaced frames, to judge motion."),
    range: z.string().max(400).optional().describe('Keep the sheet to this part: "2s..5s", or an id.'),
    over: z
      .string()
      .min(1)
      .optional()
      .describe(
        'What shows through alpha: the path of an image or clip, a colour, or "none". The default is a checkerboard.',
      ),
    output: z
      .string()
      .min(1)
      .optional()
      .describe(`Where to save it, as ${listExtensions(IMAGE_FORMATS)}.`),
    check: z.boolean().default(true).describe("Also check the scenes that are shown."),
    capture: captureField,
  }),
  hiddenInputs: [...RARE_SOURCE_INPUTS, "capture"],
  output: z.object({
    output: z.string(),
    width: z.number(),
    height: z.number(),
    frames: z.array(z.object({ frame: z.number(), at: z.number().describe("Seconds."), shows: z.array(z.string()) })),
    findings: z.array(findingSchema).optional(),
    notices: noticesField,
    next: z.string(),
  }),
  cli: {
    command: "preview",
    positional: ["video"],
    short: { output: "o" },
    example: "preview review/video.json --at 1.5s -o still.png",
  },

  async run(input, context) {
    // The browser starts while the rest of the code loads.
    await (await import("../render/browser/prewarm.ts")).prewarmRenderer(context);
    const { previewProject } = await import("../project/operations/preview.ts");
    const { notices, ...preview } = await previewProject(input, context);
    return {
      ...preview,
      notices: mergeNotices(notices),
      next: "Judge it as a designer would. Change it with edit_video, or call render_video.",
    };
  },

  print: ({ output, findings = [] }) => [output, ...printFindings(findings)].join("\n"),
  image: ({ output }) => output,
});
