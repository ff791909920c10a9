import { useCurrentFrame, useStyle, useVideoConfig } from "../context.ts";
import { Easing, type EasingFunction } from "../easing.ts";
import { useSaidAt } from "./narration.ts";

export interface SpreadOptions {
  from?: number;
  until?: number;
  /** The items' texts. Each is then due as the narration reaches it. With `from` at 0 the first still opens the scene. */
  says?: string[];
  /** The beat to give when the narration says none of them, in place of an even pace. */
  otherwise?: number;
}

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
  spread: (index: number, count: number, options?: SpreadOptions) => number;
}

const ENTRANCE = 0.7;
const EXIT = 0.38;
const STAGGER = 0.12;
const LONGEST_STAGGER = 0.8;
/** The beats that a scene needs to come in and be seen. */
const FEWEST_BEATS = 2.4;
/** A scene's first frame is this far in already, so that a cut never lands on an empty frame. */
const HEAD_START = 0.08;
/** Seconds by which an entrance starts ahead of its word, so that it is seen as the word is heard. */
const LEAD = 0.12;
/** The beats that an item needs before the end, however late it is said. */
const LAST_CALL = 0.6;

export function useMotion(): Motion {
  const frame = useCurrentFrame();
  const { fps, durationInFrames, role } = useVideoConfig();
  const { pace, bounce } = useStyle().motion;
  const seconds = Math.max(1, durationInFrames - 1) / fps;
  const rate = Math.max(pace, FEWEST_BEATS / seconds);
  const beatAt = (time: number): number => time * rate + (role === "scene" ? HEAD_START : 0);
  const now = beatAt(frame / fps);
  const saidAt = useSaidAt();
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
    spread: (index, count, { from = 0.4, until = 0.65, says, otherwise } = {}) => {
      const step = Math.max(STAGGER / 2, (total * until - from) / Math.max(1, count));
      const latest = total - LAST_CALL;
      const said = (says ? saidAt(says) : []).map((at) =>
        at === undefined ? undefined : Math.max(0, Math.min(latest, beatAt(at / fps - LEAD))),
      );
      if (said.every((beat) => beat === undefined)) return otherwise ?? from + index * step;
      return from === 0 && index === 0 ? 0 : amongSaid(index, said, { from, step, latest });
    },
  };
}

/** An item that is not said falls evenly between its neighbours. Those after the last keep the pace while there is time. */
function amongSaid(
  index: number,
  said: (number | undefined)[],
  { from, step, latest }: { from: number; step: number; latest: number },
): number {
  const known = said.flatMap((beat, place) => (beat === undefined ? [] : { beat, place }));
  const after = known.find(({ place }) => place >= index);
  if (after?.place === index) return after.beat;
  const before = known.findLast(({ place }) => place < index) ?? {
    place: 0,
    beat: Math.min(from, after?.beat ?? from),
  };
  const pace = after
    ? (after.beat - before.beat) / (after.place - before.place)
    : Math.min(step, (latest - before.beat) / (said.length - before.place));
  return before.beat + (index - before.place) * pace;
}

/** A damped wave whose first peak passes the target by `amount`. */
function overshooting(amount: number): EasingFunction {
  const wave = 2.5 * Math.PI;
  const decay = (-Math.log(amount) * wave) / Math.PI;
  const remaining = (t: number): number =>
    Math.exp(-decay * t) * (Math.cos(wave * t) + (decay / wave) * Math.sin(wave * t));
  return (t) => 1 - remaining(t) + remaining(1) * t;
}
