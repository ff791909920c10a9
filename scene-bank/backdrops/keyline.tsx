import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const SCOOP = 26;

export default defineBackdrop({
  description: "A fine double frame with scooped corners, as on an invitation.",
  component: () => {
    const { width, height } = useLayout();
    const { background, accent } = useStyle().colors;
    const frame = (inset: number): string => {
      const [across, down] = [width - 2 * (inset + SCOOP), height - 2 * (inset + SCOOP)];
      const corner = (x: number, y: number): string => `a${SCOOP} ${SCOOP} 0 0 0 ${x * SCOOP} ${y * SCOOP}`;
      const sides = [`h${across}`, corner(1, 1), `v${down}`, corner(-1, 1), `h${-across}`, corner(-1, -1), `v${-down}`];
      return `M${inset + SCOOP} ${inset}${sides.join("")}${corner(1, -1)}z`;
    };
    return (
      <svg width={width} height={height} fill="none" strokeWidth={2} aria-hidden="true">
        <rect x={24} y={24} width={width - 48} height={height - 48} stroke={mix(background, accent, 0.26)} />
        <path d={frame(36)} stroke={mix(background, accent, 0.6)} />
      </svg>
    );
  },
});
