import { dirname } from "node:path";
import { z } from "zod";
import { collect, fail, type Problem } from "../core/errors/problem.ts";
import { styleObjectSchema } from "../core/model/style.ts";
import type { ImagePalette } from "../generate/style/image-palette.ts";
import type { StyleInference } from "../generate/style/infer.ts";
import { workingFolder } from "../platform/files/locations.ts";
import {
  appliedPreferencesField,
  formatTable,
  mergeNotices,
  printAppliedPreferences,
  printUsage,
  profileField,
  usageField,
} from "./framework/fields.ts";
import { defineTool, READS, type ToolContext } from "./framework/tool.ts";

export const inferStyle = defineTool({
  name: "infer_style",
  title: "Infer a style",
  description:
    "Turn words about the look, or a logo or screenshot, into a complete style with readable colours. It knows colour names and codes, moods, genres, pace, type and shape words, and negation. Pass the user's own words, and use the style as it is.",
  annotations: { ...READS, openWorldHint: true },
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

  async run({ description, image, base, video, profile }, context) {
    if (description === undefined && image === undefined && base === undefined) {
      fail(
        "missing",
        "description",
        "there is nothing to infer from.",
        'Give words, such as "calm, navy", or an image.',
      );
    }
    const [{ inferWithPreferences }, { NO_PREFERENCES, readPreferences }] = await Promise.all([
      import("../generate/preferences/apply.ts"),
      import("../generate/preferences/preferences.ts"),
    ]);
    const project =
      video === undefined ? undefined : dirname((await import("../project/store/video-file.ts")).videoPath(video));
    const preferences = profile ? await readPreferences(project) : NO_PREFERENCES;
    const picture = image === undefined ? undefined : await readImage(image, context.signal);
    const infer = (words?: string): Inferred =>
      inferWithPreferences({ description: words, base, image: picture?.palette }, preferences);
    const inference = await withUnknownWordsExplained(description ?? "", infer, context);
    return {
      ...inference,
      profile: mergeNotices(inference.profile),
      style: { ...inference.style, ...(picture?.palette.isLogo && { logo: picture.address }) },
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

/** `address` finds the image from any folder. A URL stays one, because its download lasts only as long as the cache. */
async function readImage(src: string, signal: AbortSignal): Promise<{ palette: ImagePalette; address: string }> {
  const [{ openAsset }, { isRemote }, { readImagePalette }] = await Promise.all([
    import("../media/assets/asset-file.ts"),
    import("../media/assets/download.ts"),
    import("../generate/style/image-palette.ts"),
  ]);
  const { path } = await openAsset({ src, kind: "image", folder: workingFolder(), place: "image", signal });
  return { palette: await readImagePalette(path, "image"), address: isRemote(src) ? src : path };
}

type Inferred = StyleInference & { profile: string[]; usage?: z.infer<typeof usageField> };

/** The model's meanings go after the user's own words, which therefore win. If it fails, the rules' answer stands. */
async function withUnknownWordsExplained(
  description: string,
  infer: (words: string) => Inferred,
  context: ToolContext,
): Promise<Inferred> {
  const plain = infer(description);
  const session =
    plain.unknown.length > 0 &&
    (await (await import("../providers/ai/open-session.ts")).openModelSession(context.model, context));
  if (!session) return plain;
  const { explainWords } = await import("../generate/style/explain-words.ts");
  const problems: Problem[] = [];
  const meanings = await explainWords(session, description, plain.unknown).catch((error) => collect(problems, error));
  context.signal.throwIfAborted();
  if (!meanings)
    return {
      ...plain,
      usage: session.usage,
      notices: [...plain.notices, `The model could not explain the unknown words: ${problems[0]?.message}`],
    };

  const explained = meanings.flatMap(({ words }) => words.toLowerCase().split(/[\s-]+/));
  const result = infer([description, ...meanings.map(({ meaning }) => meaning)].join(". "));
  return {
    ...result,
    used: [
      ...meanings.map(({ words, meaning }) => ({ words, effect: `read by the model as "${meaning}"` })),
      ...result.used,
    ],
    unknown: plain.unknown.filter(
      (word) =>
        !word
          .toLowerCase()
          .split(/[\s-]+/)
          .every((part) => explained.includes(part)),
    ),
    usage: session.usage,
  };
}
