import { z } from "zod";
import { graphemes } from "../../text/segmentation.ts";
import type { pageProps } from "../typography/page.tsx";
import { numberFormatProps } from "./number-format.ts";

function withMaxLength(field: z.ZodOptional<z.ZodString>, max: number): z.ZodOptional<z.ZodString> {
  return z
    .string()
    .max(max)
    .optional()
    .describe(field.description ?? "");
}

/**
 * `numberFormatProps` with tighter limits, for numbers that share a row.
 *
 * @example
 * const stat = z.object({ label: z.string(), value: z.number(), ...shortNumberProps });
 */
export const shortNumberProps = {
  prefix: withMaxLength(numberFormatProps.prefix, 4),
  unit: withMaxLength(numberFormatProps.unit, 7),
  decimals: z.int().min(0).max(3).optional(),
  compact: numberFormatProps.compact,
};

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/u;

/**
 * Roughly how many Latin letters wide a text is, counting CJK characters and emoji as two.
 * Use it in a schema, which cannot measure text because it also runs where there are no fonts.
 *
 * @example
 * const label = z.string().refine((text) => textLength(text) <= 24, "Use a shorter label.");
 */
export function textLength(text = ""): number {
  return graphemes(text).reduce((sum, letter) => sum + (WIDE.test(letter) ? 2 : 1), 0);
}

/**
 * How many lines of the smallest text fit under a page's heading, in a square video, which has the least room.
 *
 * @example
 * const props = z
 *   .object({ ...pageProps, items: z.array(z.string()) })
 *   .refine((page) => page.items.length <= linesLeft(page), "Use fewer items, or a shorter heading.");
 */
export function linesLeft({ title, subtitle, kicker, source }: z.output<z.ZodObject<typeof pageProps>>): number {
  return 26 - (title ? 7 : 0) - 2 * [subtitle, kicker, source].filter(Boolean).length;
}
