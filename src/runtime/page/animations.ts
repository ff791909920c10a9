import type { Mount } from "./mount.tsx";

/** One that was moved past its end is no longer listed by the document, yet must be moved back for an earlier frame. */
const seen = new Set<Animation>();

export interface RunningAnimation {
  target: Element;
  /** Changes exactly when the animation's effect does. */
  state: string;
  /** True when it touches only what the compositor applies. */
  posesOnly: boolean;
}

const POSE = new Set(["transform", "opacity", "filter", "clipPath", "offset", "computedOffset", "easing", "composite"]);

/** Pauses CSS, Web and SVG animations at the time of the nearest `Sequence`, or of the scene. */
export function seekAnimations(mounts: Mount[]): RunningAnimation[] {
  const secondsAt = (element: Element): number => {
    const mount = mounts.find((candidate) => candidate.element.contains(element));
    const starts = Number(element.closest<HTMLElement>("[data-starts]")?.dataset.starts ?? 0);
    return mount ? mount.frame / mount.options.fps - starts : 0;
  };
  const running: RunningAnimation[] = [];
  for (const animation of document.getAnimations()) seen.add(animation);
  for (const animation of seen) {
    const { effect } = animation;
    if (!(effect instanceof KeyframeEffect) || !effect.target?.isConnected || animation.playState === "idle") {
      seen.delete(animation);
      continue;
    }
    animation.pause();
    animation.currentTime = secondsAt(effect.target) * 1000;
    const keys = effect.getKeyframes();
    running.push({
      target: effect.target,
      state: JSON.stringify([effect.getComputedTiming().progress, keys]),
      posesOnly: !effect.pseudoElement && keys.every((key) => Object.keys(key).every((name) => POSE.has(name))),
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
