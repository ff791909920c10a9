import type { CSSProperties, ReactElement, ReactNode } from "react";
import { areaPath, Easing, Layer, linePath, type Point, useMotion, useStyle, withAlpha } from "scenewright/scene";
import { lineColors } from "./colors.ts";
import { pointAt } from "./geometry.ts";
import type { ChartLayout } from "./layout.ts";

/** How far the lines have been drawn on this frame, and how they look. */
export interface Pen {
  /** From 0 to 1. */
  progress: number;
  x: number;
  /** When the drawing starts, and how long it takes. */
  at: number;
  seconds: number;
  /** The main line's stroke width. */
  weight: number;
  colors: string[];
}

const DRAW_AT = 0.3;
const DRAW_EASING = Easing.bezier(0.4, 0.1, 0.2, 1);
/** By line. The first two are solid. */
const DASHES = [undefined, undefined, "14 12", "2 12"];

export function usePen({ left, right, labels }: ChartLayout): Pen {
  const style = useStyle();
  const motion = useMotion();
  const seconds = Math.min(2.4, Math.max(1.2, motion.total * 0.4));
  const progress = motion.progress(DRAW_AT, seconds, DRAW_EASING);
  return {
    progress,
    x: Math.round(left + (right - left) * progress),
    at: DRAW_AT,
    seconds,
    weight: (labels.length > 80 ? 2 : 6) + style.shape.stroke,
    colors: lineColors(style),
  };
}

/** The lines are drawn whole and uncovered by a clip, so that they are captured once. */
export function Lines({ chart, pen }: { chart: ChartLayout; pen: Pen }): ReactElement {
  const { colors } = useStyle();
  const { width, height, lines } = chart;
  const line = linePath().defined(([, y]) => !Number.isNaN(y));
  const area = areaPath()
    .y0(chart.y(0))
    .y1(([, y]) => y);
  const filledLine = lines.length === 1 && !chart.valueAxis.truncated ? lines[0] : undefined;
  const strokes = lines.map(({ allPoints, points }, index) => (
    <g key={index} stroke={pen.colors[index]}>
      {/* A dotted line bridges missing values. */}
      {points.length < allPoints.length && <path d={line(points) ?? ""} strokeWidth={3} strokeDasharray="1 9" />}
      <path d={line(allPoints) ?? ""} strokeWidth={index ? 5 : pen.weight} strokeDasharray={DASHES[index]} />
    </g>
  ));
  return (
    <Layer
      clip={pen.progress < 1 && { top: -20, bottom: -20, right: width - pen.x }}
      opacity={Math.ceil(pen.progress)}
      style={{ position: "absolute", inset: 0 }}
    >
      <svg width={width} height={height} aria-hidden="true" fill="none" strokeLinecap="round" strokeLinejoin="round">
        {filledLine && <path d={area(filledLine.points) ?? ""} fill={withAlpha(colors.accent, 0.13)} />}
        {strokes.toReversed()}
      </svg>
    </Layer>
  );
}

interface DotProps {
  point: Point;
  radius: number;
  color: string;
  opacity: number;
  halo: boolean;
}

export function Dot({ point: [x, y], radius, color, opacity, halo }: DotProps): ReactElement {
  const { background } = useStyle().colors;
  const box: CSSProperties = {
    position: "absolute",
    left: -radius,
    top: -radius,
    width: 2 * radius,
    height: 2 * radius,
  };
  const boxShadow = halo
    ? `0 0 0 4px ${background}, 0 0 0 ${radius}px ${withAlpha(color, 0.28)}`
    : `0 0 0 2px ${background}`;
  return <Layer x={x} y={y} opacity={opacity} style={{ ...box, borderRadius: radius, background: color, boxShadow }} />;
}

/** The dot that leads each line as it is drawn. */
export function LeadingDots({ chart: { lines }, pen }: { chart: ChartLayout; pen: Pen }): ReactNode {
  const { colors } = useStyle();
  const motion = useMotion();
  return lines.map(({ points, endY }, index) => {
    const point = pointAt(points, pen.x);
    if (!point) return null;
    // Smaller dots lie on larger ones, so lines that end together all show.
    const dotsBeneath = lines.slice(1, index).filter((other) => Math.abs(other.endY - endY) < 8).length;
    return (
      <Dot
        key={index}
        point={point}
        radius={index ? 9 - 3 * dotsBeneath : 9 + pen.weight}
        color={pen.colors[index] ?? colors.muted}
        opacity={point[0] > pen.x + 1 ? 0 : motion.enter(pen.at - 0.15)}
        halo={lines.length === 1}
      />
    );
  });
}
