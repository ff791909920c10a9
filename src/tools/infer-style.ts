import { z } from "zod";
import { styleObjectSchema } from "../core/model/style.ts";
import { appliedPreferencesField, mergeNotices, profileField, usageField } from "./framework/fields.ts";
import { formatTable, printAppliedPreferences, printUsage } from "./framework/print.ts";
import { defineTool, READS } from "./framework/tool.ts";

export const inferStyle = defineTool({
  name: "infer_style",
  title: "Infer a style",
  description:
    "Turn words about the look, or a logo or screenshot, into a complete style with readable colours. It knows colour names and codes, moods, genres, pace, type and shape words, and negation. Pass the user's own words, and use the style as it is.",
  annotations: { ...READS, openWorldHint: true },
  frontEnds: ["mcp", "langchain", "cli", "library", "http"],
  http: { immediate: true },
  input: z.strictObject({
    description: z.string().max(4000).optional().describe('The look, such as "premium, navy and gold, no glow".'),
    image: z
      .string()
      .min(1)
      .optional()
      .describe("The path or URL of a logo or screenshot to take colours from. A logo also becomes style.logo."),
    base: z.string().max(100).optional().describe("The named style to start from. The default is the nearest one."),
    video: z.string().min(1).optional().describe("A manifest's path, to use its project's profile too."),
    profile: profileField,
  }),
  output: z.object({
    style: styleObjectSchema,
    used: z.array(z.object({ words: z.string(), effect: z.string() })),
    unknown: z.array(z.string()).describe("Words that were not understood, and changed nothing."),
    suggestions: z
      .object({ format: z.string().optional(), overlay: z.string().optional(), transparent: z.boolean().optional() })
      .describe("For the rest of the manifest. overlay is a scene type."),
    profile: appliedPreferencesField,
    usage: usageField,
    notices: z.array(z.string()),
    next: z.string(),
  }),
  cli: { command: "style", positional: ["description"], example: 'style "yellow and black, fast, no glow"' },

  async run(input, context) {
    const { inferUserStyle } = await import("../generate/operations/infer-style.ts");
    const inferred = await inferUserStyle(input, context, context.model);
    return {
      ...inferred,
      profile: mergeNotices(inferred.profile),
      next: 'Put style in the manifest as "style", with create_video or edit_video.',
    };
  },

  print({ style, used, unknown, suggestions, profile, usage }) {
    const rows = [
      ...used.map(({ words, effect }) => [words, effect]),
      ...(unknown.length > 0 ? [["Not understood", unknown.join(", ")]] : []),
    ];
    const parts = Object.entries(style).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
    const suggested = Object.keys(suggestions).length > 0 ? ["", `Suggested: ${JSON.stringify(suggestions)}`] : [];
    return [
      "{",
      parts.join(",\n"),
      "}",
      ...(rows.length > 0 ? ["", "Words", ...formatTable(rows)] : []),
      ...suggested,
      ...printAppliedPreferences(profile),
      ...printUsage(usage),
    ].join("\n");
  },
});
