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

/** `numberFormatProps` with tighter limits, for figures that share a row. */
export const shortNumberProps = {
  prefix: withMaxLength(numberFormatProps.prefix, 4),
  unit: withMaxLength(numberFormatProps.unit, 7),
  decimals: z.int().min(0).max(3).optional(),
  compact: numberFormatProps.compact,
};

const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/u;

/** About how many Latin letters wide a text is. A schema cannot measure: it is also read where there are no fonts. */
export function textLength(text = ""): number {
  return graphemes(text).reduce((sum, letter) => sum + (WIDE.test(letter) ? 2 : 1), 0);
}

/** How many lines of the smallest type fit in the body of a square page, which is the tightest. */
export function linesLeft({ title, subtitle, kicker, source }: z.output<z.ZodObject<typeof pageProps>>): number {
  return 26 - (title ? 7 : 0) - 2 * [subtitle, kicker, source].filter(Boolean).length;
}
