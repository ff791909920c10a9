import { defineTransition, Easing } from "scenewright/scene";

/** How much the last scene grows. The next starts as much smaller. */
const DEPTH = 1.7;

export default defineTransition({
  description:
    "The camera flies through the last scene into the next; direction right or down pulls back. For a detail or a reveal.",
  backdrop: "shared",
  pose: ({ progress, vector }) => {
    const moved = Easing.inOut(Easing.cubic)(progress);
    const depth = vector.x + vector.y < 0 ? DEPTH : 1 / DEPTH;
    const shown = (distance: number): number => Math.min(1, Math.max(0, (0.9 - distance) / 0.55));
    return {
      from: { scale: depth ** moved, opacity: shown(moved) },
      to: { scale: depth ** (moved - 1), opacity: shown(1 - moved) },
    };
  },
});
