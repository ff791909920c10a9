import { defineBackdrop, useLayout, useStyle } from "scenewright/scene";

export default defineBackdrop({
  description: "A double rule above the page and a hairline below it, as in a newspaper.",
  component: () => {
    const { width, height, safe, portrait } = useLayout();
    const { colors } = useStyle();
    const across = { x: safe.x, width: safe.width };
    const top = safe.y - (portrait ? 72 : 52);
    return (
      <svg width={width} height={height} aria-hidden="true">
        <rect {...across} y={top} height={6} fill={colors.text} />
        <rect {...across} y={top + 10} height={2} fill={colors.text} />
        <rect {...across} y={height - (portrait ? 96 : 46)} height={2} fill={colors.line} />
      </svg>
    );
  },
});
