import type { ReactElement } from "react";
import { isDark, mix, useStyle, withAlpha } from "scenewright/scene";

export type Edge = "top" | "right" | "bottom" | "left";

interface TicketPaperProps {
  width: number;
  height: number;
  /** The edge that joins the other half. Its corners are punched out. */
  seam: Edge;
  fill: string;
  /** The stub has a perforation along its seam. */
  stub?: boolean;
}

/** Of the holes that are punched at each end of the seam. */
const NOTCH_RADIUS = 30;

function ticketOutline({ width, height, seam }: TicketPaperProps, cornerRadius: number): string {
  const corner = (...edges: Edge[]): { radius: number; arc: string } => {
    const radius = edges.includes(seam) ? NOTCH_RADIUS : Math.min(cornerRadius, width / 2, height / 2);
    return { radius, arc: `A${radius} ${radius} 0 0 ${edges.includes(seam) ? 0 : 1} ` };
  };
  const topLeft = corner("top", "left");
  const topRight = corner("top", "right");
  const bottomRight = corner("bottom", "right");
  const bottomLeft = corner("bottom", "left");
  return [
    `M0 ${topLeft.radius}${topLeft.arc}${topLeft.radius} 0`,
    `H${width - topRight.radius}${topRight.arc}${width} ${topRight.radius}`,
    `V${height - bottomRight.radius}${bottomRight.arc}${width - bottomRight.radius} ${height}`,
    `H${bottomLeft.radius}${bottomLeft.arc}0 ${height - bottomLeft.radius}Z`,
  ].join("");
}

/** One half of a ticket. */
export function TicketPaper(props: TicketPaperProps): ReactElement {
  const { width, height, seam, fill, stub } = props;
  const { colors, shape } = useStyle();
  const outline = ticketOutline(props, shape.radius);
  const perforation = {
    top: `M${NOTCH_RADIUS + 22} 0H${width - NOTCH_RADIUS - 12}`,
    bottom: "",
    left: `M0 ${NOTCH_RADIUS + 22}V${height - NOTCH_RADIUS - 12}`,
    right: `M${width} ${NOTCH_RADIUS + 22}V${height - NOTCH_RADIUS - 12}`,
  }[seam];
  const dark = isDark(colors.background);
  const outlined = shape.panel !== "fill";
  const borderColor = outlined ? (dark ? colors.accent : colors.text) : stub ? fill : mix(fill, colors.line, 0.6);
  const shadowOffset = 4 + shape.stroke;
  const filter = {
    none: undefined,
    soft: `drop-shadow(0 14px 20px ${withAlpha(dark ? "black" : colors.text, 0.18)})`,
    hard: `drop-shadow(${shadowOffset}px ${shadowOffset}px 0 ${borderColor})`,
    glow: `drop-shadow(0 0 16px ${withAlpha(colors.accent, 0.4)})`,
  }[shape.shadow];
  return (
    <svg
      width={width}
      height={height}
      aria-hidden="true"
      style={{ position: "absolute", inset: 0, overflow: "visible" }}
    >
      <path d={outline} fill={fill} stroke={borderColor} strokeWidth={outlined ? shape.stroke : 2} style={{ filter }} />
      {stub && (
        <path d={perforation} stroke={colors.surface} strokeWidth={14} strokeDasharray="0 28" strokeLinecap="round" />
      )}
    </svg>
  );
}
