import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const ROWS = 7;
const CELL = 300;

export default defineBackdrop({
  description: "A grid floor that runs to the horizon, with a bracket in each top corner.",
  component: () => {
    const { width, height, portrait } = useLayout();
    const { background, accent, line } = useStyle().colors;
    const depth = height * (portrait ? 0.24 : 0.26);
    // Each row is one step further away, and fainter, so the floor is gone before it reaches the type.
    const scaleAt = (row: number): number => 1 / (1 + row * 0.42);
    const y = (row: number): number => height - (depth * (1 - scaleAt(row))) / (1 - scaleAt(ROWS));
    const columnsPerSide = Math.ceil(width / 2 / CELL / scaleAt(ROWS));
    const band = (row: number): string => {
      const x = (column: number, at: number): number => width / 2 + column * CELL * scaleAt(at);
      const rays = Array.from({ length: 2 * columnsPerSide + 1 }, (_, index) => index - columnsPerSide).map(
        (column) => `M${x(column, row)} ${y(row)}L${x(column, row + 1)} ${y(row + 1)}`,
      );
      return `M0 ${y(row + 1)}H${width}${rays.join("")}`;
    };
    return (
      <svg width={width} height={height} fill="none" strokeWidth={2} aria-hidden="true">
        {Array.from({ length: ROWS }, (_, row) => (
          <path key={row} d={band(row)} stroke={mix(background, accent, 0.06 + 0.44 * 0.55 ** row)} />
        ))}
        <path d={`M32 150V60l28 -28H220M${width - 32} 150V60l-28 -28H${width - 220}`} stroke={line} strokeWidth={4} />
      </svg>
    );
  },
});
