import { type Time, toFrames } from "../../core/model/time.ts";
import { useClock, useCurrentFrame, useScene } from "./context.ts";
import type { EasingFunction } from "./easing.ts";
import { type Keyframe, keyframes } from "./keyframes.ts";

/** A time in seconds, to the nearest frame. `end` and percentages measure `length` seconds. */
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

/** Seconds or a time expression, as a frame of the nearest `Sequence` or of the scene. */
export function useTime(time: Time): number {
  return useTimeReader()(time);
}

/** 0 until `from`, 1 from `to` on. In a scene so short that `to` comes first, it jumps at `from`. */
export function useProgress(from: Time, to: Time, easing?: EasingFunction): number {
  const read = useTimeReader();
  const start = read(from);
  return keyframes(useCurrentFrame(), [
    { at: start, value: 0 },
    { at: Math.max(start, read(to)), value: 1, easing },
  ]);
}

/** `keyframes` at the current frame, with each `at` in seconds or a time expression. */
export function useKeyframes(keys: readonly Keyframe<number, Time>[]): number;
export function useKeyframes(keys: readonly Keyframe<string, Time>[]): string;
export function useKeyframes(keys: readonly Keyframe<number | string, Time>[]): number | string {
  const read = useTimeReader();
  return keyframes(
    useCurrentFrame(),
    keys.map((key) => ({ ...key, at: read(key.at) })),
  );
}
