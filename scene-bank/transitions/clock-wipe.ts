import { defineTransition, Easing } from "scenewright/scene";

/** Enough corners that a wedge of a whole turn still covers the frame. */
const CORNERS = 6;

export default defineTransition({
  description:
    "A clock hand sweeps round and uncovers the next scene; direction right or down runs it backwards. For time passing.",
  backdrop: "own",
  pose: ({ progress, vector, width, height, transparent }) => {
    const swept = Easing.inOut(Easing.sin)(progress);
    const radius = Math.hypot(width, height);
    const direction = -(vector.x + vector.y);
    const wedge = (start: number, end: number): string => {
      const rim = Array.from({ length: CORNERS + 1 }, (_, corner) => {
        const angle = 2 * Math.PI * direction * (start + ((end - start) * corner) / CORNERS);
        const x = width / 2 + radius * Math.sin(angle);
        const y = height / 2 - radius * Math.cos(angle);
        return `${x.toFixed(1)}px ${y.toFixed(1)}px`;
      });
      return `polygon(50% 50%, ${rim.join(", ")})`;
    };
    return { from: { clip: transparent && wedge(swept, 1) }, to: { clip: wedge(0, swept) } };
  },
});
