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
    const [gone, due] = [Math.round(swept * DRIFT), Math.round((length - swept) * DRIFT)];
    return {
      from: { x: vector.x * gone, y: vector.y * gone, clip: transparent && { [TRAILING[direction]]: swept - gone } },
      to: { x: -vector.x * due, y: -vector.y * due, clip: { [LEADING[direction]]: length - swept - due } },
    };
  },
});
