import { z } from "zod";
import { useVideoConfig } from "../../api/context.ts";

/**
 * The schemas of the props `prefix`, `unit`, `decimals` and `compact`, to spread into a scene's props.
 *
 * @example
 * const props = z.object({ value: z.number(), ...numberFormatProps });
 */
export const numberFormatProps = {
  prefix: z.string().max(6).optional().describe('Before each number, such as "$".'),
  unit: z.string().max(12).optional().describe('After each number, such as "%" or " km".'),
  decimals: z.int().min(0).max(6).optional().describe("The default is as many as the data has."),
  compact: z.boolean().optional().describe("1.2M for 1,200,000. The default is on from ten million."),
};

/**
 * How numbers are written: the values of `numberFormatProps`.
 *
 * @example
 * const dollars: NumberFormat = { prefix: "$", decimals: 2 };
 * const format = useNumberFormat([19.5], dollars);
 */
export type NumberFormat = z.output<z.ZodObject<typeof numberFormatProps>>;

/**
 * A function that writes a number as text, and `null` as a dash.
 * While a number counts up, pass its end value as `final` to keep that value's notation: 0.4M on the way to 1.2M, not
 * 400K.
 *
 * @example
 * const tickLabels = (format: NumberWriter) => [0, 50, 100].map((tick) => format(tick));
 */
export type NumberWriter = (value: number | null, final?: number) => string;

const NUMERIC = ["integer", "group", "decimal", "fraction"];

/**
 * Returns a function that writes numbers in the video's locale.
 * `values` are the numbers that the scene ends on, which decide the decimals and the notation.
 *
 * @example
 * const format = useNumberFormat([1250, 980.5], { prefix: "$" });
 * format(1250); // "$1,250.0" in English
 */
export function useNumberFormat(values: (number | null)[], options: NumberFormat = {}): NumberWriter {
  const { locale } = useVideoConfig();
  const known = values.filter((value) => value !== null);
  const largest = Math.max(0, ...known.map(Math.abs));
  const { prefix = "", unit = "", compact = largest >= 1e7, decimals } = options;
  const extreme = largest >= 1e15 || (largest > 0 && largest < 1e-6);
  const notation: Intl.NumberFormatOptions =
    extreme || compact
      ? { notation: extreme ? "scientific" : "compact", maximumFractionDigits: decimals ?? (extreme ? 2 : 1) }
      : fixedDecimals(decimals ?? Math.max(0, ...known.map(countDecimals)));
  const writer = cachedFormatter(locale, notation);

  const formatShareOf = (final: number, share: number): string => {
    const latin = cachedFormatter(locale, { ...notation, numberingSystem: "latn" }).formatToParts(final);
    const digits = (kind: string): string => latin.map(({ type, value }) => (type === kind ? value : "")).join("");
    const mantissa = Number(`${digits("integer")}.${digits("fraction")}`);
    const figure = cachedFormatter(locale, fixedDecimals(digits("fraction").length)).format(mantissa * share);
    const parts = writer.formatToParts(final);
    const first = parts.findIndex(({ type }) => type === "integer");
    return parts
      .map(({ type, value }, index) => (index === first ? figure : NUMERIC.includes(type) ? "" : value))
      .join("");
  };
  return (value, final) => {
    if (value === null) return "–";
    const counting = notation.notation && final && final !== value;
    const digits = counting ? formatShareOf(Math.abs(final), Math.abs(value / final)) : writer.format(Math.abs(value));
    // No-break spaces keep a figure and its unit on one line.
    return `${value < 0 && digits !== writer.format(0) ? "−" : ""}${prefix}${digits}${unit}`.replaceAll(" ", "\u00a0");
  };
}

function fixedDecimals(decimals: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

function countDecimals(value: number): number {
  const maxDecimals = Math.abs(value) < 0.1 ? 6 : Math.abs(value) < 1 ? 3 : 2;
  return Math.abs(value) >= 1e15 ? 0 : (value.toFixed(maxDecimals).replace(/0+$/, "").split(".")[1] ?? "").length;
}

const formatters = new Map<string, Intl.NumberFormat>();

/** Creating an `Intl.NumberFormat` is slow, and a scene asks for one on every frame. */
function cachedFormatter(locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const key = JSON.stringify([locale, options]);
  const made = formatters.get(key) ?? new Intl.NumberFormat(locale, options);
  formatters.set(key, made);
  return made;
}

/**
 * Like `useNumberFormat` for several sets of values, each with its own notation.
 *
 * @example
 * const [revenue, growth] = useNumberFormats([
 *   { values: [1_200_000, 3_400_000], prefix: "$", compact: true },
 *   { values: [4.5, 12], unit: "%" },
 * ]);
 */
export function useNumberFormats(sets: (NumberFormat & { values: (number | null)[] })[]): NumberWriter[] {
  // The hook only reads context, which React allows any number of times.
  return sets.map(({ values, ...notation }) => useNumberFormat(values, notation));
}
