import { defineTransition, Easing } from "scenewright/scene";

/** How much the last scene grows. The next starts as much smaller. */
const DEPTH = 1.7;
/** The blur at full speed, as a fraction of the short side. Sharp type would strobe. */
const BLUR = 0.005;

export default defineTransition({
  description:
    "The camera flies through the last scene into the next; direction right or down pulls back. For a detail or a reveal.",
  backdrop: "shared",
  pose: ({ progress, vector, width, height }) => {
    const moved = Easing.inOut(Easing.cubic)(progress);
    const depth = vector.x + vector.y < 0 ? DEPTH : 1 / DEPTH;
    const blur = Math.min(width, height) * BLUR * Math.sin(Math.PI * progress) ** 2;
    const shown = (distance: number): number => Math.min(1, Math.max(0, (0.85 - distance) / 0.6));
    return {
      from: { scale: depth ** moved, blur, opacity: shown(moved) },
      to: { scale: depth ** (moved - 1), blur, opacity: shown(1 - moved) },
    };
  },
});
