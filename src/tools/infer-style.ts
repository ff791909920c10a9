import { z } from "zod";
import { fail } from "../manifest/problem.ts";
import { styleObjectSchema } from "../manifest/style.ts";
import { catalog } from "../scenes/catalog.ts";
import type { ImagePalette } from "../style/infer/image-palette.ts";
import { table } from "./summary.ts";
import { defineTool, READS } from "./tool.ts";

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
  }),
  output: z.object({
    style: styleObjectSchema,
    used: z.array(z.object({ words: z.string(), effect: z.string() })),
    unknown: z.array(z.string()).describe("Words that were not understood, and changed nothing."),
    suggestions: z
      .object({ format: z.string().optional(), overlay: z.string().optional(), transparent: z.boolean().optional() })
      .describe("For the rest of the manifest. overlay is a scene type."),
    notices: z.array(z.string()),
    next: z.string(),
  }),
  cli: { command: "style", positional: ["description"], example: 'style "yellow and black, fast, no glow"' },

  async run({ description, image, base }, { signal }) {
    if (description === undefined && image === undefined && base === undefined) {
      fail(
        "missing",
        "description",
        "there is nothing to infer from.",
        'Give words, such as "calm, navy", or an image.',
      );
    }
    const { inferStyle: infer } = await import("../style/infer/infer.ts");
    const picture = image === undefined ? undefined : await readImage(image, signal);
    const inference = infer({ description, base, image: picture?.palette }, catalog());
    return {
      ...inference,
      style: { ...inference.style, ...(picture?.palette.isLogo && { logo: picture.address }) },
      next: 'Put style in the manifest as "style", with create_video or edit_video.',
    };
  },

  print({ style, used, unknown, suggestions }) {
    const rows = [
      ...used.map(({ words, effect }) => [words, effect]),
      ...(unknown.length > 0 ? [["Not understood", unknown.join(", ")]] : []),
    ];
    const parts = Object.entries(style).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
    const suggested = Object.keys(suggestions).length > 0 ? ["", `Suggested: ${JSON.stringify(suggestions)}`] : [];
    return ["{", parts.join(",\n"), "}", ...(rows.length > 0 ? ["", "Words", ...table(rows)] : []), ...suggested].join(
      "\n",
    );
  },
});

/** `address` finds the image from any folder. A URL stays one, because its download lasts only as long as the cache. */
async function readImage(src: string, signal: AbortSignal): Promise<{ palette: ImagePalette; address: string }> {
  const [{ openAsset }, { isRemote }, { imagePalette }] = await Promise.all([
    import("../media/asset-file.ts"),
    import("../media/download.ts"),
    import("../style/infer/image-palette.ts"),
  ]);
  const { path } = await openAsset({ src, kind: "image", folder: process.cwd(), place: "image", signal });
  return { palette: await imagePalette(path, "image"), address: isRemote(src) ? src : path };
}
