import type { Mount } from "./mount.tsx";

/**
 * Every animation seen so far. `document.getAnimations()` drops one that has ended, but it must be rewound if an
 * earlier frame is shown.
 */
const knownAnimations = new Set<Animation>();

export interface RunningAnimation {
  target: Element;
  /** A string that changes exactly when the animation's effect does. */
  state: string;
  /** True if it animates only properties that the compositor applies, such as `transform` and `opacity`. */
  posesOnly: boolean;
}

const POSE_KEYFRAME_KEYS = new Set([
  "transform",
  "opacity",
  "filter",
  "clipPath",
  "offset",
  "computedOffset",
  "easing",
  "composite",
]);

/** Pauses CSS, Web and SVG animations at the time of the nearest `Sequence`, or of the scene. */
export function seekAnimations(mounts: Mount[]): RunningAnimation[] {
  const secondsAt = (element: Element): number => {
    const mount = mounts.find((candidate) => candidate.element.contains(element));
    const starts = Number(element.closest<HTMLElement>("[data-starts]")?.dataset.starts ?? 0);
    return mount ? mount.frame / mount.options.fps - starts : 0;
  };
  const running: RunningAnimation[] = [];
  for (const animation of document.getAnimations()) knownAnimations.add(animation);
  for (const animation of knownAnimations) {
    const { effect } = animation;
    if (!(effect instanceof KeyframeEffect) || !effect.target?.isConnected || animation.playState === "idle") {
      knownAnimations.delete(animation);
      continue;
    }
    animation.pause();
    animation.currentTime = secondsAt(effect.target) * 1000;
    const keys = effect.getKeyframes();
    running.push({
      target: effect.target,
      state: JSON.stringify([effect.getComputedTiming().progress, keys]),
      posesOnly:
        !effect.pseudoElement && keys.every((key) => Object.keys(key).every((name) => POSE_KEYFRAME_KEYS.has(name))),
    });
  }
  for (const animated of document.querySelectorAll<SVGElement>("animate, animateTransform, animateMotion, set")) {
    const svg = animated.ownerSVGElement;
    if (!svg) continue;
    svg.pauseAnimations();
    svg.setCurrentTime(secondsAt(svg));
    running.push({ target: svg, state: String(secondsAt(svg)), posesOnly: false });
  }
  return running;
}
