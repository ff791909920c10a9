import { useCurrentFrame, useStyle, useVideoConfig } from "../../api/context.ts";
import { Easing, type EasingFunction } from "../../api/easing.ts";
import { useSpokenFrames } from "./narration.ts";

export interface SpreadOptions {
  from?: number;
  until?: number;
  /**
   * The items' texts. Each item is then due when the narration says it. If `from` is 0, the first item still comes in
   * at the start.
   */
  says?: string[];
  /** The time to return if the narration says none of the texts. By default the items are then spread evenly. */
  otherwise?: number;
}

/**
 * The kit's clock and its animation curves, as `useMotion` returns them.
 * Times are in paced seconds, which are real seconds at a pace of 1. A fast style plays them sooner, and so does a
 * scene that is too short for its entrances. A longer scene only holds for longer.
 *
 * @example
 * const opacityAt = (motion: Motion, at: number) => motion.enter(at) * (1 - motion.exit());
 */
export interface Motion {
  /** The current time, in paced seconds. */
  now: number;
  /** The scene's length, in paced seconds. */
  total: number;
  /** 0 to 1 from `at`, decelerating. */
  enter: (at: number, length?: number) => number;
  /** Like `enter`, with the style's overshoot. Use it for position and scale. */
  land: (at: number, length?: number) => number;
  /** 0 to 1 from `at`, along any curve. */
  progress: (at: number, length: number, easing?: EasingFunction) => number;
  /**
   * 0 to 1, accelerating, and complete `before` paced seconds ahead of the last frame. It is for overlays, and is
   * always 0 in a scene, which ends with a cut or a transition.
   */
  exit: (before?: number, length?: number) => number;
  /**
   * The delay of the item at `index` in a group that comes in quickly. With `count`, the delays shrink so that a large
   * group is not slow.
   */
  stagger: (index: number, count?: number) => number;
  /**
   * When the item at `index` of `count` items is due, if they are spread from the time `from` to the fraction `until`
   * of the scene.
   */
  spread: (index: number, count: number, options?: SpreadOptions) => number;
}

const ENTRANCE_SECONDS = 0.7;
const EXIT_SECONDS = 0.38;
const STAGGER_SECONDS = 0.12;
const MAX_TOTAL_STAGGER = 0.8;
/** The paced seconds that a scene needs to come in and be seen. A shorter scene is sped up to hold this many. */
const MIN_SCENE_LENGTH = 2.4;
/** A scene's clock starts at this time, so that a cut never lands on an empty frame. */
const HEAD_START = 0.08;
/** Seconds by which an entrance starts ahead of its word, so that it is seen as the word is heard. */
const NARRATION_LEAD_SECONDS = 0.12;
/** An item comes in at least this many paced seconds before the end, however late it is spoken. */
const MIN_TIME_ON_SCREEN = 0.6;

/**
 * Progress curves for entrances and exits that follow the style's pace and bounce.
 *
 * @example
 * const motion = useMotion();
 * return <Layer y={60 * (1 - motion.land(0.3))} opacity={motion.enter(0.3)}>Hello</Layer>;
 */
export function useMotion(): Motion {
  const frame = useCurrentFrame();
  const { fps, durationInFrames, role } = useVideoConfig();
  const { pace, bounce } = useStyle().motion;
  const seconds = Math.max(1, durationInFrames - 1) / fps;
  const rate = Math.max(pace, MIN_SCENE_LENGTH / seconds);
  const toPacedTime = (time: number): number => time * rate + (role === "scene" ? HEAD_START : 0);
  const now = toPacedTime(frame / fps);
  const spokenFrames = useSpokenFrames();
  const total = seconds * rate;

  const progress = (at: number, length: number, easing: EasingFunction = Easing.linear): number => {
    const t = (now - at) / length;
    return t >= 1 - 1e-9 ? 1 : t > 0 ? easing(t) : 0;
  };
  return {
    now,
    total,
    progress,
    enter: (at, length = ENTRANCE_SECONDS) => progress(at, length, Easing.settle),
    land: (at, length = ENTRANCE_SECONDS) => progress(at, length, bounce > 0 ? overshootEasing(bounce) : Easing.settle),
    exit: (before = 0, length = EXIT_SECONDS) =>
      role === "scene" ? 0 : progress(total - before - length, length, Easing.leave),
    stagger: (index, count = 1) => index * Math.min(STAGGER_SECONDS, MAX_TOTAL_STAGGER / Math.max(1, count - 1)),
    spread: (index, count, { from = 0.4, until = 0.65, says, otherwise } = {}) => {
      const interval = Math.max(STAGGER_SECONDS / 2, (total * until - from) / Math.max(1, count));
      const latest = total - MIN_TIME_ON_SCREEN;
      const spokenTimes = (says ? spokenFrames(says) : []).map((at) =>
        at === undefined ? undefined : Math.max(0, Math.min(latest, toPacedTime(at / fps - NARRATION_LEAD_SECONDS))),
      );
      if (spokenTimes.every((time) => time === undefined)) return otherwise ?? from + index * interval;
      return from === 0 && index === 0 ? 0 : interpolateSpokenTimes(index, spokenTimes, { from, interval, latest });
    },
  };
}

/**
 * The time of one item. One that is not spoken is placed evenly between its neighbours. Those after the last spoken one
 * keep the usual interval, as far as time allows.
 */
function interpolateSpokenTimes(
  index: number,
  spokenTimes: (number | undefined)[],
  { from, interval, latest }: { from: number; interval: number; latest: number },
): number {
  const known = spokenTimes.flatMap((time, position) => (time === undefined ? [] : { time, position }));
  const after = known.find(({ position }) => position >= index);
  if (after?.position === index) return after.time;
  const before = known.findLast(({ position }) => position < index) ?? {
    position: 0,
    time: Math.min(from, after?.time ?? from),
  };
  const pace = after
    ? (after.time - before.time) / (after.position - before.position)
    : Math.min(interval, (latest - before.time) / (spokenTimes.length - before.position));
  return before.time + (index - before.position) * pace;
}

/** A damped wave whose first peak passes the target by `amount`. */
function overshootEasing(amount: number): EasingFunction {
  const wave = 2.5 * Math.PI;
  const decay = (-Math.log(amount) * wave) / Math.PI;
  const remaining = (t: number): number =>
    Math.exp(-decay * t) * (Math.cos(wave * t) + (decay / wave) * Math.sin(wave * t));
  return (t) => 1 - remaining(t) + remaining(1) * t;
}
