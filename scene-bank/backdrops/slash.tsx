import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

export default defineBackdrop({
  description: "A broad leaning band, with three accent stripes at the bottom edge.",
  component: () => {
    const { width, height, safe } = useLayout();
    const { colors, shape } = useStyle();
    const slope = Math.tan(((shape.slant || 10) * Math.PI) / 180);
    const band = (x: number, bandWidth: number, bandHeight: number): string =>
      `M${x} ${height}l${bandHeight * slope} ${-bandHeight}h${bandWidth}l${-bandHeight * slope} ${bandHeight}z`;
    const start = width * 0.7 - (height * slope) / 2;
    const stripes = [1, 2, 3].map((count) => band(safe.x + safe.width - count * 44 + 10, 26, 44));
    return (
      <svg width={width} height={height} aria-hidden="true">
        <path
          d={band(start, width, height) + band(start - 64, 28, height)}
          fill={mix(colors.background, colors.surface, 0.45)}
        />
        <path d={stripes.join("")} fill={colors.accent} />
      </svg>
    );
  },
});
