import type { EasingFunction } from "./easing.ts";
import { interpolate } from "./interpolate.ts";

export interface Keyframe<Value, At = number> {
  at: At;
  value: Value;
  /** The curve on the way to this keyframe. */
  easing?: EasingFunction;
}

/** The value at `frame`. It holds before the first keyframe and after the last; two at one frame make a jump. */
export function keyframes(frame: number, keys: readonly Keyframe<number>[]): number;
export function keyframes(frame: number, keys: readonly Keyframe<string>[]): string;
export function keyframes(frame: number, keys: readonly Keyframe<number | string>[]): number | string;
export function keyframes(frame: number, keys: readonly Keyframe<number | string>[]): number | string {
  const sorted = keys.toSorted((one, other) => one.at - other.at);
  const previous = sorted.findLast(({ at }) => at <= frame);
  const next = sorted.find(({ at }) => at > frame);
  if (!previous || !next) {
    const held = previous ?? next;
    if (!held) throw new Error("keyframes: give at least one keyframe.");
    return held.value;
  }
  const range = [previous.at, next.at];
  const options = { easing: next.easing };
  return typeof previous.value === "number" && typeof next.value === "number"
    ? interpolate(frame, range, [previous.value, next.value], options)
    : interpolate(frame, range, [String(previous.value), String(next.value)], options);
}
