import type { CSSProperties } from "react";
import { isDark, mix, withAlpha } from "../../../core/color.ts";
import type { Style } from "../../../core/model/style.ts";

export type SurfaceTone = "surface" | "accent";

/** Whether a fill is that of a panel or plate. Any other belongs to a graphic such as a bar. */
function isPanelFill({ colors }: Style, fill: string): boolean {
  return fill === colors.surface || fill === colors.background;
}

/**
 * The outline, as an inset shadow. On a light background it has the text's colour. On a dark one that would be brighter
 * than the text, so panels get a dimmer outline and graphics get none.
 */
function outlineOf(style: Style, fill: string): string {
  const { colors, shape } = style;
  const dark = isDark(colors.background);
  if (shape.panel !== "outline" || (dark && !isPanelFill(style, fill))) return "";
  const rim = shape.shadow === "glow" ? colors.accent : mix(colors.background, colors.text, 0.5);
  return `inset 0 0 0 ${shape.stroke}px ${dark ? rim : colors.text}`;
}

function shadowOf(style: Style, fill: string): string {
  const { colors, shape } = style;
  const dark = isDark(colors.background);
  const offset = 4 + shape.stroke;
  return {
    none: "",
    soft: `0 14px 40px ${dark ? withAlpha(mix(colors.background, "black", 0.6), 0.4) : withAlpha(colors.text, 0.14)}`,
    hard: `${offset}px ${offset}px 0 ${dark && fill !== colors.accent ? colors.accent : colors.text}`,
    glow: `0 0 32px ${withAlpha(colors.accent, fill === colors.accent ? 0.55 : isPanelFill(style, fill) ? 0.26 : 0)}`,
  }[shape.shadow];
}

/** A filled shape with the style's corners, outline and shadow. `edge` is one more inset shadow. */
export function surfaceStyle(style: Style, fill: string, edge = ""): CSSProperties {
  const boxShadow = [outlineOf(style, fill), edge, shadowOf(style, fill)].filter(Boolean).join(", ");
  return { background: fill, borderRadius: style.shape.radius, boxShadow: boxShadow || undefined };
}

/** A glow would blur text that is smaller than this. */
const MIN_GLOW_SIZE = 80;

/** The `text-shadow` of large text, in a style whose shadow is "glow". */
export function textGlow({ colors, shape }: Style, size: number): string | undefined {
  if (shape.shadow !== "glow" || size < MIN_GLOW_SIZE) return undefined;
  return `0 0 ${Math.round(Math.min(40, size * 0.16))}px ${withAlpha(colors.accent, 0.6)}`;
}

/**
 * How many pixels the style's slant shifts the end of an edge of this length, up to `maxLean`, and the angle that
 * results.
 */
export function leanOf({ shape }: Style, edge: number, maxLean: number): { lean: number; degrees: number } {
  const lean = Math.round(Math.min(maxLean, edge * Math.tan((shape.slant * Math.PI) / 180)));
  return { lean, degrees: (Math.atan2(lean, edge) * 180) / Math.PI };
}
