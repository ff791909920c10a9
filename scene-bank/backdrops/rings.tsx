import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

const RADII = [420, 660, 900, 1140];

export default defineBackdrop({
  description: "Faint rings that spread from the top right corner.",
  component: () => {
    const { width, height } = useLayout();
    const { background, surface } = useStyle().colors;
    const centre = { cx: width - 60, cy: -40 };
    return (
      <svg width={width} height={height} aria-hidden="true">
        {RADII.map((r, index) => (
          <circle
            key={r}
            {...centre}
            r={r}
            fill={index ? "none" : mix(background, surface, 0.45)}
            stroke={mix(background, surface, 1 - index * 0.18)}
            strokeWidth={2}
          />
        ))}
      </svg>
    );
  },
});
