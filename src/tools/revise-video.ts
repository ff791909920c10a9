import { z } from "zod";
import { timeSchema } from "../core/model/time.ts";
import { findingSchema } from "../project/check/finding.ts";
import { mergeNotices, savedVideoSchema, summariseTimeline, usageField, videoField } from "./framework/fields.ts";
import { printFindings, printSavedVideo, printUsage } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const attempt = z.object({
  summary: z.string(),
  edits: z.array(z.string()),
  code: z.array(z.string()),
  error: z.string().optional(),
});

export const reviseVideo = defineTool({
  name: "revise_video",
  title: "Revise from feedback",
  description:
    "Have the server's model turn feedback in words into the smallest edits, and repair its own mistakes. If it cannot, nothing changes. With no model configured, use edit_video.",
  annotations: { ...WRITES, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  input: z.strictObject({
    video: videoField,
    feedback: z.string().min(1).max(8000).optional().describe("What the user said. The default is their open notes."),
    at: timeSchema.optional().describe("The moment that it is about. The model sees that frame."),
    critique: z.boolean().optional().describe("Show the model the result for one more round."),
  }),
  output: savedVideoSchema.extend({
    attempts: z.array(attempt),
    resolved: z.array(z.string()).optional().describe("The notes that it acted on."),
    findings: z.array(findingSchema),
    usage: usageField,
  }),
  cli: {
    command: "revise",
    positional: ["video", "feedback"],
    example: 'revise review/video.json "the name is too small"',
  },

  async run(input, context) {
    const { reviseAndSave } = await import("../generate/operations/revise-video.ts");
    const { video, resolvedNotes, ...revised } = await reviseAndSave(input, context, context.model);
    return {
      video: revised.path,
      revision: revised.revision,
      timeline: summariseTimeline(video),
      attempts: revised.attempts,
      resolved: resolvedNotes.length > 0 ? resolvedNotes : undefined,
      findings: revised.findings,
      usage: revised.usage,
      notices: mergeNotices(revised.notices, video.notices),
      next: "See the change with preview_video. edit_video with undo takes it back.",
    };
  },

  print: (result) =>
    [
      printSavedVideo(result),
      ...result.attempts.map(({ summary, error }) => `${error ? "failed" : "done"}: ${summary}`),
      ...printFindings(result.findings),
      ...printUsage(result.usage),
    ].join("\n"),
});
