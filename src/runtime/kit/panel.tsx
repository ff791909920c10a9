import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../context.ts";
import { solid, type Tone } from "./surface.ts";

export interface PanelProps {
  tone?: Tone;
  style?: CSSProperties;
  children?: ReactNode;
}

/** A still container in the style's shape. It sets the colour of the type inside it. */
export function Panel({ tone = "surface", style, children }: PanelProps): ReactElement {
  const look = useStyle();
  const { colors, shape } = look;
  const ruled = { boxShadow: `inset 0 ${Math.max(2, shape.stroke)}px 0 ${colors.text}` };
  const plain = shape.panel === "rule" ? ruled : solid(look, colors.surface);
  const face =
    tone === "accent" ? { ...solid(look, colors.accent), color: colors.onAccent } : { ...plain, color: colors.text };
  return <div style={{ boxSizing: "border-box", ...face, ...style }}>{children}</div>;
}
