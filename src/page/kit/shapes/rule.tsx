import type { CSSProperties, ReactElement } from "react";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import { useMotion } from "../motion/motion.ts";
import type { EnterExitProps } from "../motion/reveal.tsx";

export interface RuleProps extends EnterExitProps {
  length: number;
  /** The default is the style's stroke. */
  weight?: number;
  color?: string;
  /** Draws downwards. */
  vertical?: boolean;
  rtl?: boolean;
  style?: CSSProperties;
}

/**
 * A straight line that draws itself from one end.
 *
 * @example
 * return <Rule length={240} weight={6} color={useStyle().colors.accent} at={0.3} />;
 */
export function Rule({
  length,
  weight,
  color,
  vertical = false,
  rtl = false,
  at = 0,
  out = 0,
  style,
}: RuleProps): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const drawn = motion.enter(at, 0.9) * (1 - motion.exit(out));
  const thickness = weight ?? shape.stroke;
  const size = vertical ? { width: thickness, height: length } : { width: length, height: thickness };
  const end = vertical ? "bottom" : rtl ? "left" : "right";
  return (
    <Layer
      clip={drawn < 1 && { top: -1, right: -1, bottom: -1, left: -1, [end]: Math.round(length * (1 - drawn)) }}
      opacity={Math.ceil(drawn)}
      style={{ ...size, flex: "none", background: color ?? colors.line, borderRadius: shape.radius, ...style }}
    />
  );
}
