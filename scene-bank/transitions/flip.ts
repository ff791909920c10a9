import { defineTransition, Easing, type Pose } from "scenewright/scene";

/** In radians. The card jumps the rest of the quarter turn at its fastest, so no frame shows it edge-on and empty. */
const FURTHEST = 1.32;
/** The lean, in degrees, and the shrinking that stand in for perspective. */
const LEAN = 14;
const RECEDE = 0.16;

export default defineTransition({
  description:
    "The scene turns over like a card, with the next on its back. For question and answer, or myth and fact.",
  backdrop: "shared",
  pose: ({ progress, vector }) => {
    const turned = Easing.inOut(Easing.sin)(progress);
    const face = (turn: number): Pose => {
      const [across, away] = [Math.cos(turn * FURTHEST), Math.sin(turn * FURTHEST)];
      const lean = LEAN * away * Math.abs(away) * (vector.x + vector.y);
      const scale = 1 - RECEDE * away ** 2;
      return vector.x ? { scale, scaleX: across, skewY: lean } : { scale, scaleY: across, skewX: lean };
    };
    if (turned < 0.5) return { from: face(2 * turned), to: { opacity: 0 } };
    return { from: { opacity: 0 }, to: face(2 * turned - 2) };
  },
});
