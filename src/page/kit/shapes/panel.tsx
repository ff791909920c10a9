import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../../api/context.ts";
import { type SurfaceTone, surfaceStyle } from "./surface.ts";

export interface PanelProps {
  tone?: SurfaceTone;
  style?: CSSProperties;
  children?: ReactNode;
}

/**
 * A still card in the style's shape, sized by CSS, which also sets the colour of the text inside it.
 *
 * @example
 * return <Panel tone="accent" style={{ width: 480, padding: 40 }}>Most popular</Panel>;
 */
export function Panel({ tone = "surface", style, children }: PanelProps): ReactElement {
  const videoStyle = useStyle();
  const { colors, shape } = videoStyle;
  const ruled = { boxShadow: `inset 0 ${Math.max(2, shape.stroke)}px 0 ${colors.text}` };
  const plain = shape.panel === "rule" ? ruled : surfaceStyle(videoStyle, colors.surface);
  const toneStyle =
    tone === "accent"
      ? { ...surfaceStyle(videoStyle, colors.accent), color: colors.onAccent }
      : { ...plain, color: colors.text };
  return <div style={{ boxSizing: "border-box", ...toneStyle, ...style }}>{children}</div>;
}
