import { type Time, toFrames } from "../../core/model/time.ts";
import { useClock, useCurrentFrame, useScene } from "./context.ts";
import type { EasingFunction } from "./easing.ts";
import { type Keyframe, keyframes } from "./keyframes.ts";

/**
 * Turns a time expression into seconds, to the nearest frame, for use outside a component.
 * `end` and percentages refer to `length`, which is in seconds.
 *
 * @example
 * secondsOf("end - 500ms", { fps: 30, length: 4 }); // => 3.5
 */
export function secondsOf(time: Time, { fps, length }: { fps: number; length: number }): number {
  return toFrames(time, { fps, length: () => length * fps }, "") / fps;
}

function useTimeReader(): (time: Time) => number {
  const { config, clip } = useScene();
  const { durationInFrames, offset } = useClock();
  const anchors = clip?.anchors ?? {};
  const span = (name: string): { start: number; end: number } => ({
    start: (anchors[name]?.start ?? 0) - offset,
    end: (anchors[name]?.end ?? 0) - offset,
  });
  const scope = { fps: config.fps, length: () => durationInFrames, anchors: { names: Object.keys(anchors), span } };
  return (time) => toFrames(time, scope, "");
}

/**
 * Turns seconds or a time expression into a frame of the nearest `Sequence` or of the scene.
 *
 * @example
 * return <Sequence from={useTime("end - 2s")}>Thanks for watching</Sequence>;
 */
export function useTime(time: Time): number {
  return useTimeReader()(time);
}

/**
 * Goes from 0 to 1 between two times, and holds outside them.
 * In a scene so short that `to` comes before `from`, it jumps to 1 at `from`.
 *
 * @example
 * const leaving = useProgress("end - 0.5s", "end", Easing.leave);
 * return <Layer opacity={1 - leaving}>Goodbye</Layer>;
 */
export function useProgress(from: Time, to: Time, easing?: EasingFunction): number {
  const read = useTimeReader();
  const start = read(from);
  return keyframes(useCurrentFrame(), [
    { at: start, value: 0 },
    { at: Math.max(start, read(to)), value: 1, easing },
  ]);
}

/**
 * Like `keyframes` at the current frame, with each `at` in seconds or as a time expression.
 *
 * @example
 * const opacity = useKeyframes([
 *   { at: 0, value: 0 },
 *   { at: 0.5, value: 1 },
 *   { at: "end - 0.5s", value: 1 },
 *   { at: "end", value: 0 },
 * ]);
 */
export function useKeyframes(keys: readonly Keyframe<number, Time>[]): number;
export function useKeyframes(keys: readonly Keyframe<string, Time>[]): string;
export function useKeyframes(keys: readonly Keyframe<number | string, Time>[]): number | string {
  const read = useTimeReader();
  return keyframes(
    useCurrentFrame(),
    keys.map((key) => ({ ...key, at: read(key.at) })),
  );
}
