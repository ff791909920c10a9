import { z } from "zod";
import { formatTable } from "./framework/print.ts";
import { defineTool, WRITES } from "./framework/tool.ts";

const MAX_LISTED_EVIDENCE = 4;
const value = z.union([z.string(), z.number(), z.boolean()]);

export const getPreferences = defineTool({
  name: "get_preferences",
  title: "Show the user's taste",
  description:
    "What has been learned of the user's taste, with its evidence and their notes. It can also pin or forget a preference.",
  annotations: { ...WRITES, destructiveHint: true, idempotentHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  http: { immediate: true },
  input: z.strictObject({
    video: z
      .string()
      .min(1)
      .optional()
      .describe("A manifest's path, to include its project's profile, and to pin there."),
    pin: z
      .string()
      .max(300)
      .optional()
      .describe('A key to hold as it is, or KEY=VALUE, such as "style.colors.accent=#ff5a1f".'),
    forget: z.string().max(200).optional().describe("A key whose pin and evidence are dropped."),
  }),
  output: z.object({
    preferences: z.array(
      z.object({
        key: z.string(),
        value,
        scope: z.enum(["project", "global"]),
        pinned: z.boolean(),
        strength: z.number(),
        evidence: z
          .array(z.object({ video: z.string(), at: z.string(), how: z.string(), from: value.nullish() }))
          .describe("The latest."),
      }),
    ),
    notes: z.array(z.object({ verdict: z.string(), notes: z.string() })),
    files: z.array(z.string()),
    next: z.string(),
  }),
  cli: { command: "preferences", positional: ["video"], example: "preferences --pin style.motion.pace=1.3" },

  async run(input) {
    const { updatePreferences } = await import("../generate/operations/update-preferences.ts");
    const { entries, notes, files } = await updatePreferences(input);
    return {
      preferences: entries.map((preference) => ({
        ...preference,
        evidence: preference.evidence.slice(-MAX_LISTED_EVIDENCE),
      })),
      notes,
      files,
      next:
        entries.length > 0
          ? "infer_style, create_video and generate_video apply these to what you leave unsaid."
          : "Call record_feedback when the user approves a video.",
    };
  },

  print: ({ preferences, notes }) =>
    [
      ...formatTable(
        preferences.map(({ key, value, scope, pinned, evidence }) => [
          key,
          String(value),
          scope,
          pinned ? "pinned" : evidence.map(({ how, at }) => `${how} ${at.slice(0, 10)}`).join(", "),
        ]),
      ),
      ...notes.map(({ verdict, notes: text }) => `  ${verdict}: ${text}`),
    ].join("\n") || "Nothing has been learned yet.",
});
