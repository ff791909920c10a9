import { defineTransition, type Pose } from "scenewright/scene";

/** In radians. The card jumps the rest of the quarter turn, so no frame shows it edge-on and empty. */
const MAX_ANGLE = 1.32;
/** The lean and roll, in degrees, and the shrinking and dimming that stand in for perspective and light. */
const LEAN = 14;
const ROLL = 4;
const DIM = 0.35;
const RECEDE = 0.16;

export default defineTransition({
  description:
    "The scene turns over like a card, with the next on its back. For question and answer, or myth and fact.",
  backdrop: "shared",
  pose: ({ progress, vector }) => {
    // The card turns at a steady rate: its width is a cosine, which eases by itself.
    const face = (turn: number): Pose => {
      const across = Math.cos(turn * MAX_ANGLE);
      const away = Math.sin(turn * MAX_ANGLE);
      const lean = LEAN * away * Math.abs(away) * (vector.x + vector.y);
      const card = {
        scale: 1 - RECEDE * away ** 2,
        rotate: ROLL * away * (vector.x - vector.y),
        opacity: 1 - DIM * Math.abs(away),
      };
      return vector.x ? { ...card, scaleX: across, skewY: lean } : { ...card, scaleY: across, skewX: lean };
    };
    if (progress < 0.5) return { from: face(2 * progress), to: { opacity: 0 } };
    return { from: { opacity: 0 }, to: face(2 * progress - 2) };
  },
});
