import { z } from "zod";
import { colorSchema } from "../color.ts";
import { fail, quote } from "../errors/problem.ts";
import { timeSchema } from "../model/time.ts";
import {
  FILE_FORMATS,
  type FileFormat,
  formatsWhere,
  listExtensions,
  listFormats,
  STILL_FORMATS,
} from "./formats/index.ts";

// The options that say which file to make of a video. A single render and a batch take the same ones.

export const fileFormatSchema = z.enum(FILE_FORMATS);

export const captureField = z
  .enum(["layers", "frames"])
  .default("layers")
  .describe("frames is the slow reference path: one screenshot a frame.");

export const outputFields = {
  format: fileFormatSchema
    .optional()
    .describe("The default follows the name's ending, or else is webm if transparent and mp4 if not."),
  quality: z.enum(["draft", "standard", "high"]).default("standard").describe("Trades encoding time against fidelity."),
  range: z.string().max(400).optional().describe('Only this part: "2s..5s", or a scene id.'),
  at: timeSchema.optional().describe("The time or id that a still shows."),
  perScene: z.boolean().optional().describe("One image for each scene."),
  dpi: z.number().min(10).max(1200).optional().describe("For print. The format's pixels count as 96 to the inch."),
  palette: z
    .union([z.int(), z.string().max(4000)])
    .optional()
    .describe('Limits a PNG to 2, 4, 16 or 256 colours, or to those listed: "black,white,red".'),
  dither: z.boolean().default(true).describe("Dither the colours of a palette."),
  captions: z.enum(["on", "off", "only"]).default("on").describe("only gives the captions alone, with alpha."),
  hardware: z.boolean().optional().describe("Encode MP4 on the graphics card, where a trial works."),
  capture: captureField,
};

export type OutputOptions = z.output<z.ZodObject<typeof outputFields>>;

/** Parses the `palette` option into a number of colours, or a list of them. */
export function readPalette(palette: OutputOptions["palette"]): number | string[] | undefined {
  if (palette === undefined || /^(2|4|16|256)$/.test(String(palette)))
    return palette === undefined ? undefined : Number(palette);
  const colors: string[] = String(palette).match(/[^\s,(]+(\([^)]*\))?/g) ?? [];
  const wrong = /^\d+$/.test(String(palette)) ? palette : colors.find((color) => !colorSchema.safeParse(color).success);
  if (wrong === undefined && colors.length >= 2 && colors.length < 256) return colors;
  const hint = 'Give 2, 4, 16 or 256, or list from 2 to 255 colours, such as "black,white,#ff0000".';
  return fail("invalid-value", "palette", `${quote(wrong ?? palette)} makes no palette.`, hint);
}

/** Throws if an option does not apply to the output, such as `dpi` for a video. */
export function checkOutputOptions(options: OutputOptions, format: FileFormat, still: boolean): void {
  const { at, perScene, dpi, palette, range } = options;
  const [field] =
    Object.entries({ at, perScene: perScene || undefined, dpi, palette }).find(([, value]) => value !== undefined) ??
    [];
  if (field && !still)
    fail(
      "conflict",
      field,
      "this is for stills, and the output is a video.",
      `End its name in ${listExtensions(STILL_FORMATS)}.`,
    );
  const paletted = formatsWhere(({ still }) => still?.kind === "image" && still.palette);
  if (palette !== undefined && !paletted.includes(format)) {
    const names = listFormats(paletted.map((name) => name.toUpperCase()));
    fail("conflict", "palette", `only a ${names} has a palette.`, `End the name in ${listExtensions(paletted)}.`);
  }
  if (at !== undefined && (perScene || range !== undefined))
    fail("conflict", "at", '"at" names one frame, and "perScene" and "range" choose frames.', "Give one or the other.");
  readPalette(palette);
}
