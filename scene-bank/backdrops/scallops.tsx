import { defineBackdrop, mix, useLayout, useStyle } from "scenewright/scene";

/** Radii, repeated along the edge. */
const PUFFS = [120, 78, 104, 66, 132, 88];
const FLAGS = 5;

export default defineBackdrop({
  description: "A bank of round clouds along the bottom, and bunting in the top corners.",
  component: () => {
    const { width, height, portrait } = useLayout();
    const { background, surface, accent, text } = useStyle().colors;
    const count = Math.round(width / 150);
    // The bank is highest at the sides, where there is least type.
    const bank = (rise: number, shift: number): string =>
      Array.from({ length: count + 1 }, (_, index) => {
        const r = PUFFS[(index + shift) % PUFFS.length] ?? 0;
        const top = height - rise * (0.45 + 0.55 * ((2 * index) / count - 1) ** 2);
        return `M${(index * width) / count - r} ${height}V${top + r}a${r} ${r} 0 0 1 ${2 * r} 0V${height}z`;
      }).join("");
    const size = portrait ? 1.5 : 0.76;
    const bunting = (
      <g stroke={text} strokeWidth={4 / size} strokeLinejoin="round">
        {Array.from({ length: FLAGS }, (_, index) => (
          <path key={index} d={`M${14 + index * 58} 0h48l-24 44z`} fill={index % 2 ? surface : accent} />
        ))}
        <path d="M-20 0H380" />
      </g>
    );
    const hung = `scale(${size}) translate(0 66) rotate(-12)`;
    return (
      <svg width={width} height={height} aria-hidden="true">
        <path d={bank(portrait ? 400 : 230, 3)} fill={mix(background, surface, 0.35)} />
        <path d={bank(portrait ? 260 : 120, 0)} fill={surface} />
        <g transform={hung}>{bunting}</g>
        <g transform={`translate(${width} 0) scale(-1 1) ${hung}`}>{bunting}</g>
      </svg>
    );
  },
});
