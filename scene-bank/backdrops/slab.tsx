import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const EDGE = 40;

export default defineBackdrop({
  description: "A visible column grid, with a heavy bar and an accent block down the left edge.",
  component: () => {
    const { width, height, safe, pick } = useLayout();
    const { background, text, accent } = useStyle().colors;
    const columns = pick({ landscape: 6, portrait: 3, square: 4 });
    const lines = Array.from(
      { length: columns },
      (_, index) => `M${Math.round(safe.x + ((index + 1) * safe.width) / columns)} 0V${height}`,
    );
    return (
      <svg width={width} height={height} aria-hidden="true">
        <path d={lines.join("")} stroke={mix(background, text, 0.07)} strokeWidth={2} />
        <rect width={EDGE} height={height} fill={text} />
        <rect width={EDGE} height={Math.round(height / 3)} fill={accent} />
      </svg>
    );
  },
});
