import type { CSSProperties } from "react";
import { isDark, mix, withAlpha } from "../../manifest/color.ts";
import type { Style } from "../../manifest/style.ts";

export type Tone = "surface" | "accent";

function shadowOf({ colors, shape }: Style, fill: string): string {
  const dark = isDark(colors.background);
  const offset = 4 + shape.stroke;
  return {
    none: "",
    soft: `0 14px 40px ${dark ? withAlpha(mix(colors.background, "black", 0.6), 0.4) : withAlpha(colors.text, 0.14)}`,
    hard: `${offset}px ${offset}px 0 ${dark && fill !== colors.accent ? colors.accent : colors.text}`,
    glow: `0 0 32px ${withAlpha(colors.accent, fill === colors.accent ? 0.5 : 0.22)}`,
  }[shape.shadow];
}

/** A filled shape with the style's corners, outline and shadow. `edge` is one more inset shadow. */
export function solid(style: Style, fill: string, edge = ""): CSSProperties {
  const { colors, shape } = style;
  const outline = shape.panel === "outline" ? `inset 0 0 0 ${shape.stroke}px ${colors.text}` : "";
  const boxShadow = [outline, edge, shadowOf(style, fill)].filter(Boolean).join(", ");
  return { background: fill, borderRadius: shape.radius, boxShadow: boxShadow || undefined };
}

/** How far the style's slant carries an edge of this length, and the angle that gives it. Long edges lean less. */
export function leanOf({ shape }: Style, edge: number, most: number): { lean: number; degrees: number } {
  const lean = Math.round(Math.min(most, edge * Math.tan((shape.slant * Math.PI) / 180)));
  return { lean, degrees: (Math.atan2(lean, edge) * 180) / Math.PI };
}
