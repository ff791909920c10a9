import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

/** About 200 across, around its middle. */
const PEBBLE = "M-112 18C-112 -30 -52 -84 10 -88C70 -92 106 -52 98 0C91 44 66 88 22 92C-22 96 -112 66 -112 18z";

export default defineBackdrop({
  description: "Soft pebble shapes with growth rings, in two opposite corners.",
  component: () => {
    const { width, height, pick } = useLayout();
    const { background, surface, line } = useStyle().colors;
    const size = pick({ landscape: 4.4, portrait: 4.2, square: 3.2 });
    const at = (x: number, y: number, scale: number, turn: number): string =>
      `translate(${x} ${y}) rotate(${turn}) scale(${scale})`;
    return (
      <svg width={width} height={height} aria-hidden="true">
        <path d={PEBBLE} transform={at(width - 130, 90, size, 24)} fill={mix(background, surface, 0.6)} />
        {[1, 2, 3].map((ring) => (
          <path
            key={ring}
            d={PEBBLE}
            transform={at(width - 130, 90, size * (1 + ring * 0.11), 24 + ring * 9)}
            fill="none"
            stroke={mix(background, line, 0.55 - ring * 0.12)}
            strokeWidth={2}
            vectorEffect="non-scaling-stroke"
          />
        ))}
        <path d={PEBBLE} transform={at(40, height + 50, size * 0.62, 70)} fill={mix(background, line, 0.28)} />
        <path d={PEBBLE} transform={at(size * 74, height + 20, size * 0.3, -20)} fill={mix(background, surface, 0.8)} />
      </svg>
    );
  },
});
