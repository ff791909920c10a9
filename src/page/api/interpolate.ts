import { formatRgb, interpolateWithPremultipliedAlpha, parse } from "culori/fn";
import "../../core/color.ts";
import type { EasingFunction } from "./easing.ts";

type Extrapolation = "extend" | "clamp" | "identity" | "wrap";

export interface InterpolateOptions {
  /** One curve for every stretch between stops, or one for each. */
  easing?: EasingFunction | (EasingFunction | undefined)[];
  extrapolateLeft?: Extrapolation;
  extrapolateRight?: Extrapolation;
}

type Stops = readonly number[];

/** Maps `input` through matching stops, to numbers or to colours. Outside the stops, numbers extend and colours hold. */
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
