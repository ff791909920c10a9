import { z } from "zod";
import { videoField } from "./framework/fields.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

export const recordFeedback = defineTool({
  name: "record_feedback",
  title: "Record a verdict",
  description:
    "Record that the user approved or rejected a video. Call it whenever they say so. What they changed since the first draft teaches their taste, and later videos start from it.",
  annotations: { ...WRITES, idempotentHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http", "studio", "chat-player"],
  http: { immediate: true },
  input: z.strictObject({
    video: videoField,
    verdict: z.enum(["approve", "reject"]),
    notes: z.string().max(1000).optional().describe("What they said about it."),
    revision: z.int().optional().describe("Refuse unless the video is still at this revision."),
  }),
  hiddenInputs: ["revision"],
  output: z.object({
    changed: z.array(z.string()).describe("Between the first draft and now."),
    learned: z.array(z.string()).describe("Preferences that are new or different after this."),
    dropped: z.array(z.string()),
    next: z.string(),
  }),
  cli: {
    command: "approve",
    preset: { verdict: "approve" },
    also: { reject: { verdict: "reject" } },
    positional: ["video"],
    example: 'approve review/video.json --notes "love the pace"',
  },

  async run(input) {
    const { learnFromFeedback } = await import("../generate/operations/update-preferences.ts");
    const next =
      input.verdict === "approve"
        ? "Later videos will start from this."
        : "Ask what is wrong, and change it with edit_video.";
    return { ...(await learnFromFeedback(input)), next };
  },

  print: ({ learned, dropped }) =>
    [
      "Recorded.",
      ...learned.map((line) => `Learned: ${line}`),
      ...dropped.map((key) => `No longer assumed: ${key}`),
    ].join("\n"),
});
