import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

/** Column and row from the corner, quarter turns, and strength. */
const TILES = [
  [0, 0, 0, 1],
  [1, 0, 3, 0.7],
  [2, 0, 0, 0.45],
  [0, 1, 1, 0.7],
  [1, 1, 0, 0.45],
  [0, 2, 0, 0.45],
] as const;

export default defineBackdrop({
  description: "Pale quarter-round tiles stepping out of the bottom right corner, under a thin accent band.",
  component: () => {
    const { width, height, pick } = useLayout();
    const { background, surface, accent } = useStyle().colors;
    const side = pick({ landscape: 220, portrait: 220, square: 160 });
    const half = side / 2;
    return (
      <svg width={width} height={height} aria-hidden="true">
        {TILES.map(([column, row, turns, strength]) => (
          <path
            key={`${column} ${row}`}
            d={`M${-half} ${half}a${side} ${side} 0 0 1 ${side} ${-side}v${side}z`}
            transform={`translate(${width - column * side - half} ${height - row * side - half}) rotate(${turns * 90})`}
            fill={mix(background, surface, strength * 0.7)}
          />
        ))}
        <rect width={width} height={14} fill={accent} />
      </svg>
    );
  },
});
