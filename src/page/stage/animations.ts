import type { Mount } from "./mount.tsx";

/** One that was moved past its end is no longer listed by the document, yet must be moved back for an earlier frame. */
const knownAnimations = new Set<Animation>();

export interface RunningAnimation {
  target: Element;
  /** Changes exactly when the animation's effect does. */
  state: string;
  /** True when it touches only what the compositor applies. */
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
