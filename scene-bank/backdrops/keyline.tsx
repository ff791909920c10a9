import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const CORNER_RADIUS = 26;

export default defineBackdrop({
  description: "A fine double frame with scooped corners, as on an invitation.",
  component: () => {
    const { width, height } = useLayout();
    const { background, accent } = useStyle().colors;
    const frame = (inset: number): string => {
      const across = width - 2 * (inset + CORNER_RADIUS);
      const down = height - 2 * (inset + CORNER_RADIUS);
      const corner = (x: number, y: number): string =>
        `a${CORNER_RADIUS} ${CORNER_RADIUS} 0 0 0 ${x * CORNER_RADIUS} ${y * CORNER_RADIUS}`;
      const sides = [`h${across}`, corner(1, 1), `v${down}`, corner(-1, 1), `h${-across}`, corner(-1, -1), `v${-down}`];
      return `M${inset + CORNER_RADIUS} ${inset}${sides.join("")}${corner(1, -1)}z`;
    };
    return (
      <svg width={width} height={height} fill="none" strokeWidth={2} aria-hidden="true">
        <rect x={24} y={24} width={width - 48} height={height - 48} stroke={mix(background, accent, 0.26)} />
        <path d={frame(36)} stroke={mix(background, accent, 0.6)} />
      </svg>
    );
  },
});
