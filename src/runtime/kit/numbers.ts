import { z } from "zod";
import { useVideoConfig } from "../context.ts";

/** Props that say how a scene's numbers are written. Spread them into its schema. */
export const numberFormatProps = {
  prefix: z.string().max(6).optional().describe('Before each number, such as "$".'),
  unit: z.string().max(12).optional().describe('After each number, such as "%" or " km".'),
  decimals: z.int().min(0).max(6).optional().describe("The default is as many as the data has."),
  compact: z.boolean().optional().describe("1.2M for 1,200,000. The default is on from ten million."),
};

export type NumberFormat = z.output<z.ZodObject<typeof numberFormatProps>>;

/** A writer of numbers in the video's locale. `values` are the final figures: they fix decimals and notation. */
export function useNumberFormat(values: number[], options: NumberFormat = {}): (value: number) => string {
  const { locale } = useVideoConfig();
  const { prefix = "", unit = "", compact = values.some((value) => Math.abs(value) >= 1e7) } = options;
  const decimals = options.decimals ?? Math.max(0, ...values.map(decimalsOf));
  const writer = new Intl.NumberFormat(
    locale,
    compact
      ? { notation: "compact", maximumFractionDigits: options.decimals ?? 1 }
      : { minimumFractionDigits: decimals, maximumFractionDigits: decimals },
  );
  return (value) => {
    const digits = writer.format(Math.abs(value));
    return `${value < 0 && digits !== writer.format(0) ? "−" : ""}${prefix}${digits}${unit}`;
  };
}

function decimalsOf(value: number): number {
  const most = Math.abs(value) < 0.1 ? 6 : Math.abs(value) < 1 ? 3 : 2;
  return Math.abs(value) >= 1e15 ? 0 : (value.toFixed(most).replace(/0+$/, "").split(".")[1] ?? "").length;
}
