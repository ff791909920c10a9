import { defineTransition, Easing } from "scenewright/scene";

export default defineTransition({
  description: "The next scene pushes the last one out, over a still backdrop. For a run of equals, such as steps.",
  backdrop: "shared",
  pose: ({ progress, vector, width, height }) => {
    const moved = Easing.glide(progress);
    // Both offsets come from one rounding, so no gap opens between two pictures.
    const x = vector.x * Math.round(width * moved);
    const y = vector.y * Math.round(height * moved);
    return { from: { x, y }, to: { x: x - vector.x * width, y: y - vector.y * height } };
  },
});
