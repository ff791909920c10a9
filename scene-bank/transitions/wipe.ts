import { defineTransition, Easing } from "scenewright/scene";

/** Both scenes drift this fraction of the way with the edge, so the edge reads even between like backdrops. */
const DRIFT = 0.08;
const LEADING = { left: "left", right: "right", up: "top", down: "bottom" } as const;
const TRAILING = { left: "right", right: "left", up: "bottom", down: "top" } as const;

export default defineTransition({
  description: "A straight edge sweeps across and uncovers the next scene. For a new section, or before and after.",
  backdrop: "own",
  pose: ({ progress, direction, vector, width, height, transparent }) => {
    const length = vector.x ? width : height;
    const swept = Math.round(length * Easing.inOut(Easing.quad)(progress));
    const fromDrift = Math.round(swept * DRIFT);
    const toDrift = Math.round((length - swept) * DRIFT);
    return {
      from: {
        x: vector.x * fromDrift,
        y: vector.y * fromDrift,
        clip: transparent && { [TRAILING[direction]]: swept - fromDrift },
      },
      to: { x: -vector.x * toDrift, y: -vector.y * toDrift, clip: { [LEADING[direction]]: length - swept - toDrift } },
    };
  },
});
