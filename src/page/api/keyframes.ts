import type { EasingFunction } from "./easing.ts";
import { interpolate } from "./interpolate.ts";

/**
 * A value and the time at which it is reached, for `keyframes` and `useKeyframes`.
 *
 * @example
 * const fadeIn: Keyframe<number>[] = [{ at: 0, value: 0 }, { at: 20, value: 1, easing: Easing.settle }];
 */
export interface Keyframe<Value, At = number> {
  at: At;
  value: Value;
  /** The easing from the previous keyframe to this one. */
  easing?: EasingFunction;
}

/**
 * The number or colour that a list of keyframes gives at a frame.
 * It holds before the first keyframe and after the last. Two keyframes on one frame make a jump.
 *
 * @example
 * keyframes(15, [{ at: 10, value: 0 }, { at: 20, value: 100 }]); // => 50
 */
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
