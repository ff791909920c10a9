import { defineTransition, random } from "scenewright/scene";

/** Along the frame's short side. */
const CELLS = 36;
/** How much of a cell's turn is set by its place along the direction. Chance sets the rest. */
const SWEEP = 0.45;

export default defineTransition({
  description:
    "The picture breaks up into small squares, in a drift across the frame. For tech, games and time passing.",
  backdrop: "own",
  pose: ({ progress, vector, width, height, transparent }) => {
    const side = Math.ceil(Math.min(width, height) / CELLS);
    // Few cells have a very early or late turn, so those ends are skipped.
    const now = 0.06 + 0.88 * progress;
    const turned = (x: number, y: number): boolean => {
      const along = 0.5 + vector.x * (x / width - 0.5) + vector.y * (y / height - 0.5);
      return SWEEP * along + (1 - SWEEP) * random(`cell ${x / side} ${y / side}`) < now;
    };
    const cells = { from: "M0 0", to: "M0 0" };
    for (let y = 0; y < height; y += side) {
      for (let x = 0; x < width; x += side) cells[turned(x, y) ? "to" : "from"] += `M${x} ${y}h${side}v${side}H${x}z`;
    }
    return { from: { clip: transparent && `path("${cells.from}")` }, to: { clip: `path("${cells.to}")` } };
  },
});
