import type { CSSProperties, ReactElement } from "react";
import type { Direction } from "../../../core/model/schema.ts";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";
import { leanOf, surfaceStyle } from "./surface.ts";

export interface BarProps {
  length: number;
  thickness: number;
  /** The share of its length that shows, such as `motion.land(at)`. It may overshoot up to 1.1. */
  grown: number;
  /** The way it grows. */
  direction?: Direction;
  /** The default is the accent. */
  color?: string;
  style?: CSSProperties;
}

const MAX_LEAN = 20;
const UNCLIPPED = { top: -200, right: -200, bottom: -200, left: -200 };
const BASES = { up: "bottom", down: "top", left: "right", right: "left" } as const;

/**
 * A bar that slides out from its base, so that its tip keeps its shape as it grows.
 *
 * @example
 * return <Bar length={640} thickness={80} grown={useMotion().land(0.3)} />;
 */
export function Bar({ length, thickness, grown, direction = "right", color, style }: BarProps): ReactElement {
  const videoStyle = useStyle();
  const upright = direction === "up" || direction === "down";
  const base = BASES[direction];
  const long = Math.round(length);
  const thick = Math.round(thickness);
  const { lean, degrees } = leanOf(videoStyle, thick, Math.min(MAX_LEAN, long));
  const radius = Math.min(videoStyle.shape.radius, thick / 3);
  const fillStyle: CSSProperties = {
    ...surfaceStyle(videoStyle, color ?? videoStyle.colors.accent),
    borderRadius: radius,
    position: "absolute",
    top: 0,
    right: 0,
    bottom: 0,
    left: 0,
    // The fill extends past the base, so that no gap opens there when the bar overshoots.
    [base]: -Math.ceil(long * videoStyle.motion.bounce + lean + 2 * radius + videoStyle.shape.stroke),
    transform: lean ? `${upright ? "skewY" : "skewX"}(${-degrees}deg)` : undefined,
  };
  const hiddenLength = long * (1 - grown) * (direction === "up" || direction === "left" ? 1 : -1);
  const size = upright ? { width: thick, height: long } : { width: long, height: thick };
  return (
    <Layer
      clip={{ ...UNCLIPPED, [base]: 0 }}
      opacity={grown > 0 && long > 0 ? 1 : 0}
      style={{ ...size, flex: "none", ...style }}
    >
      <Layer x={upright ? 0 : hiddenLength} y={upright ? hiddenLength : 0} style={size}>
        <div style={fillStyle} />
      </Layer>
    </Layer>
  );
}
