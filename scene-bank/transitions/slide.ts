import { defineTransition, Easing } from "scenewright/scene";

/** The outgoing scene drifts this fraction of the way, which gives the move depth. */
const PARALLAX = 0.25;

export default defineTransition({
  description: "The next scene slides over the last. For the next step of one story.",
  backdrop: "own",
  pose: ({ progress, vector, width, height, transparent }) => {
    const moved = Easing.glide(progress);
    const along = (amount: number): { x: number; y: number } => ({
      x: vector.x * width * amount,
      y: vector.y * height * amount,
    });
    return { from: along(moved * (transparent ? 1 : PARALLAX)), to: along(moved - 1) };
  },
});
