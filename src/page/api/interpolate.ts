import { formatRgb, interpolateWithPremultipliedAlpha, parse } from "culori/fn";
import "../../core/color.ts";
import type { EasingFunction } from "./easing.ts";

type Extrapolation = "extend" | "clamp" | "identity" | "wrap";

/**
 * How `interpolate` eases between its stops, and what it does outside them.
 *
 * @example
 * const clamped: InterpolateOptions = { extrapolateLeft: "clamp", extrapolateRight: "clamp" };
 * interpolate(45, [0, 30], [0, 1], clamped); // => 1
 */
export interface InterpolateOptions {
  /** One curve for all the intervals between stops, or a list with a curve for each. */
  easing?: EasingFunction | (EasingFunction | undefined)[];
  extrapolateLeft?: Extrapolation;
  extrapolateRight?: Extrapolation;
}

type Stops = readonly number[];

/**
 * Maps a number from a range of input stops to matching output stops, which are numbers or colours.
 * Outside the stops, numbers carry on in a straight line unless clamped, and colours hold.
 *
 * @example
 * const opacity = interpolate(useCurrentFrame(), [0, 20], [0, 1], { extrapolateRight: "clamp" });
 */
export function interpolate(input: number, from: Stops, to: Stops, options?: InterpolateOptions): number;
export function interpolate(input: number, from: Stops, to: readonly string[], options?: InterpolateOptions): string;
export function interpolate(
  input: number,
  from: Stops,
  to: readonly (number | string)[],
  options: InterpolateOptions = {},
): number | string {
  if (to.every((stop) => typeof stop === "string")) return interpolateColors(input, from, to, options);
  const numbers = to.map((stop) => checkFinite(stop, "each of outputRange"));
  const { index, t, outside } = findInterval(input, from, to.length, options);
  const [start = 0, end = start] = numbers.slice(index);
  return outside === "identity" ? input : t === 1 ? end : start + (end - start) * t;
}

/**
 * Maps a number from a range of input stops to matching colours.
 *
 * @example
 * const { colors } = useStyle();
 * const color = interpolateColors(useCurrentFrame(), [0, 30], [colors.muted, colors.accentText]);
 */
export function interpolateColors(
  input: number,
  from: Stops,
  colors: readonly string[],
  options: InterpolateOptions = {},
): string {
  const invalid = colors.find((color) => !parse(color));
  if (invalid !== undefined) throw new Error(`interpolate: "${invalid}" is neither a number nor a colour.`);
  const { index, t } = findInterval(input, from, colors.length, options);
  const [start = "", end = start] = colors.slice(index);
  return formatRgb(interpolateWithPremultipliedAlpha([start, end], "rgb")(Math.min(1, Math.max(0, t))));
}

function checkFinite(value: unknown, name: string): number {
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw new Error(
    `interpolate: ${name} must be a finite number, got ${typeof value === "string" ? `"${value}"` : value}.`,
  );
}

function findInterval(
  input: number,
  stops: Stops,
  outputs: number,
  { easing, extrapolateLeft = "extend", extrapolateRight = "extend" }: InterpolateOptions,
): { index: number; t: number; outside?: Extrapolation } {
  if (typeof input !== "number" || Number.isNaN(input)) checkFinite(input, "the input");
  if (stops.length !== outputs || outputs === 0) {
    throw new Error(
      `interpolate: inputRange has ${stops.length} stops and outputRange has ${outputs}. They must match.`,
    );
  }
  if (stops.some((stop, index) => checkFinite(stop, "each of inputRange") <= (stops[index - 1] ?? -Infinity))) {
    throw new Error(`interpolate: each stop of inputRange must be above the last, got [${stops.join(", ")}].`);
  }
  const [first = 0, last = 0] = [stops[0], stops.at(-1)];
  if (first === last) return { index: 0, t: 0 };

  const outside = input < first ? extrapolateLeft : input > last ? extrapolateRight : undefined;
  const span = last - first;
  let at = input;
  if (outside === "clamp") at = Math.min(last, Math.max(first, input));
  if (outside === "wrap") at = first + ((((input - first) % span) + span) % span);

  const index = Math.max(
    0,
    stops.slice(0, -1).findLastIndex((stop) => stop <= at),
  );
  const [start = 0, end = 1] = stops.slice(index);
  const t = (at - start) / (end - start);
  const curve = Array.isArray(easing) ? easing[index] : easing;
  return { index, t: curve ? curve(t) : t, outside };
}
