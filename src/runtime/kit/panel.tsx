import type { CSSProperties, ReactElement, ReactNode } from "react";
import { useStyle } from "../context.ts";

/** A container in the style's shape. */
export function Panel({ style, children }: { style?: CSSProperties; children?: ReactNode }): ReactElement {
  const { colors, shape } = useStyle();
  const looks: Record<typeof shape.panel, CSSProperties> = {
    fill: { background: colors.surface, borderRadius: shape.radius },
    outline: { boxShadow: `inset 0 0 0 ${shape.stroke}px ${colors.text}`, borderRadius: shape.radius },
    rule: { boxShadow: `inset 0 ${shape.stroke}px 0 ${colors.text}` },
  };
  return <div style={{ ...looks[shape.panel], ...style }}>{children}</div>;
}
