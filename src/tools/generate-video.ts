import { z } from "zod";
import { LIMITS } from "../core/limits.ts";
import { timeSchema } from "../core/model/time.ts";
import type { Task } from "../platform/process/task.ts";
import { findingSchema } from "../project/check/finding.ts";
import { mergeNotices, profileField, savedVideoSchema, summariseTimeline, usageField } from "./framework/fields.ts";
import { printFindings, printSavedVideo, printUsage } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";
import { renderVideo } from "./render-video.ts";

const nameOrObject = z.union([z.string(), z.record(z.string(), z.unknown())]);

const input = z.strictObject({
  brief: z
    .string()
    .max(LIMITS.promptCharacters)
    .optional()
    .describe("The subject, look, length and platform, in the user's words. It may be the document itself."),
  source: z.string().min(1).optional().describe("The path of the document or data."),
  mode: z.enum(["scenes", "story"]).optional().describe("story: a narrated short from a script or a topic."),
  script: z.string().min(1).optional().describe("A story's words, spoken as written: text, or a file's path."),
  assets: z
    .array(z.string().min(1))
    .max(100)
    .optional()
    .describe("Images and clips to use, beside those in the project's assets/ folder."),
  images: z.boolean().default(true).describe("Generate a story's images, if an image model is configured."),
  narrate: z.boolean().optional().describe("Add a voice-over and captions."),
  output: z.string().min(1).optional().describe("Where to save the manifest (.json). The default is a new project."),
  render: z.string().min(1).optional().describe("Also render it to this file."),
  duration: timeSchema.optional().describe("Its length, such as 30."),
  format: nameOrObject.optional().describe("As in a manifest."),
  style: nameOrObject.optional().describe("As in a manifest."),
  voice: nameOrObject.optional().describe("As in a manifest."),
  captions: z
    .union([z.boolean(), ...nameOrObject.options])
    .optional()
    .describe("As in a manifest."),
  locale: z.string().optional().describe("The narration's language. The default is a guess."),
  overwrite: z.boolean().optional().describe("Replace the video at that path."),
  profile: profileField,
});

const renderReportSchema = renderVideo.output.omit({ notices: true, job: true, status: true, next: true });

const output = savedVideoSchema.extend({
  planner: z.enum(["model", "rules"]),
  findings: z.array(findingSchema),
  usage: usageField,
  story: z
    .object({
      file: z.string(),
      beats: z.number(),
      imagesGenerated: z.number(),
      imagesReused: z.number(),
      linesSpoken: z.number(),
    })
    .optional(),
  render: renderReportSchema.optional(),
});

export const generateVideo = defineTool({
  name: "generate_video",
  title: "Generate a video",
  description:
    "Make a whole checked video from a brief, a Markdown or text document, or CSV or JSON data. It uses the server's model if one is configured, and otherwise rules that follow the source's structure. A script becomes a narrated, captioned short, with no key. To choose the scenes and words yourself, use create_video.",
  annotations: { ...WRITES, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  input,
  output,
  cli: {
    command: "generate",
    positional: ["brief"],
    short: { output: "o" },
    example: 'generate "A 30 second reel, bold" --source CHANGELOG.md -o release/video.json',
  },

  async run(input, context): Promise<z.infer<typeof output>> {
    const { generateAndSave } = await import("../generate/operations/generate-video.ts");
    const render = (video: string, output: string, task: Task) =>
      renderVideo.run(renderVideo.input.parse({ video, output }), { ...context, ...task });
    const { saved, video, rendered, ...generated } = await generateAndSave(input, context, context.model, render);
    return {
      ...saved,
      planner: generated.usage ? "model" : "rules",
      timeline: summariseTimeline(video),
      findings: generated.findings,
      profile: mergeNotices(generated.profile),
      usage: generated.usage,
      story: generated.story,
      render: rendered && renderReportSchema.parse(rendered),
      notices: mergeNotices([...new Set([...generated.notices, ...video.notices, ...(rendered?.notices ?? [])])]),
      next: rendered?.next ?? "Look at it with preview_video. get_video shows its words.",
    };
  },

  print: ({ story, render, ...result }) =>
    [
      printSavedVideo(result),
      ...printFindings(result.findings),
      ...printUsage(result.usage),
      ...(story
        ? [
            `${story.file}: ${story.beats} beats. ${story.imagesGenerated} images generated and ${story.imagesReused} reused, ${story.linesSpoken} lines spoken.`,
          ]
        : []),
      ...(render ? [renderVideo.print({ ...render, next: result.next })] : []),
    ].join("\n"),
});
