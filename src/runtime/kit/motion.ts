import { useCurrentFrame, useStyle, useVideoConfig } from "../context.ts";
import { Easing, type EasingFunction } from "../easing.ts";

/**
 * Time in beats: seconds at the normal pace. A fast style plays the same beats sooner, and so does a scene too short
 * to hold them. A longer scene only holds for longer.
 */
export interface Motion {
  now: number;
  /** The scene's length. */
  total: number;
  /** 0 to 1 from `at`, decelerating. */
  enter: (at: number, length?: number) => number;
  /** The same with the style's overshoot, for position and scale. */
  land: (at: number, length?: number) => number;
  /** 0 to 1 from `at`, along any curve. */
  progress: (at: number, length: number, easing?: EasingFunction) => number;
  /** 0 to 1, accelerating, complete `before` beats ahead of the last frame. Always 0 in a scene, which is cut or covered. */
  exit: (before?: number, length?: number) => number;
  /** The delay of the nth sibling. With `count`, a large group is quickened to finish in good time. */
  stagger: (index: number, count?: number) => number;
  /** When the nth of `count` items is due, if they are paced from `from` to the fraction `until` of the scene. */
  spread: (index: number, count: number, options?: { from?: number; until?: number }) => number;
}

const ENTRANCE = 0.7;
const EXIT = 0.38;
const STAGGER = 0.12;
const LONGEST_STAGGER = 0.8;
/** The beats that a scene needs to come in and be seen. */
const FEWEST_BEATS = 2.4;
/** A scene's first frame is this far in already, so that a cut never lands on an empty frame. */
const HEAD_START = 0.08;

export function useMotion(): Motion {
  const frame = useCurrentFrame();
  const { fps, durationInFrames, role } = useVideoConfig();
  const { pace, bounce } = useStyle().motion;
  const seconds = Math.max(1, durationInFrames - 1) / fps;
  const rate = Math.max(pace, FEWEST_BEATS / seconds);
  const now = (frame / fps) * rate + (role === "scene" ? HEAD_START : 0);
  const total = seconds * rate;

  const progress = (at: number, length: number, easing: EasingFunction = Easing.linear): number => {
    const t = (now - at) / length;
    return t >= 1 - 1e-9 ? 1 : t > 0 ? easing(t) : 0;
  };
  return {
    now,
    total,
    progress,
    enter: (at, length = ENTRANCE) => progress(at, length, Easing.settle),
    land: (at, length = ENTRANCE) => progress(at, length, bounce > 0 ? overshooting(bounce) : Easing.settle),
    exit: (before = 0, length = EXIT) =>
      role === "scene" ? 0 : progress(total - before - length, length, Easing.leave),
    stagger: (index, count = 1) => index * Math.min(STAGGER, LONGEST_STAGGER / Math.max(1, count - 1)),
    spread: (index, count, { from = 0.4, until = 0.65 } = {}) =>
      from + index * Math.max(STAGGER / 2, (total * until - from) / Math.max(1, count)),
  };
}

/** A damped wave whose first peak passes the target by `amount`. */
function overshooting(amount: number): EasingFunction {
  const wave = 2.5 * Math.PI;
  const decay = (-Math.log(amount) * wave) / Math.PI;
  const remaining = (t: number): number =>
    Math.exp(-decay * t) * (Math.cos(wave * t) + (decay / wave) * Math.sin(wave * t));
  return (t) => 1 - remaining(t) + remaining(1) * t;
}
