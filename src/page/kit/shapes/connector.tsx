import type { ReactNode } from "react";
import { useStyle } from "../../api/context.ts";
import { Layer } from "../../api/layer.tsx";

/**
 * A position in pixels, as `[x, y]`.
 *
 * @example
 * const elbow: Point[] = [[0, 0], [200, 0], [200, 160]];
 */
export type Point = [x: number, y: number];

export interface ConnectorProps {
  /**
   * In pixels from the top left of the positioned parent. Each point must be further from the first point than the one
   * before it is.
   */
  points: Point[];
  /** How much of it is drawn, from 0 to 1. */
  drawn: number;
  color: string;
  weight: number;
  /** The radius of its corners. */
  bend?: number;
  arrow?: boolean;
}

const distance = ([ax, ay]: Point, [bx, by]: Point): number => Math.hypot(bx - ax, by - ay);

function towards(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}

/**
 * The point at a fraction of the way along a line through `points`, such as the tip of a `Connector`.
 *
 * @example
 * pointAlong([[0, 0], [100, 0], [100, 100]], 0.75); // => [100, 50]
 */
export function pointAlong(points: Point[], fraction: number): Point {
  const lengths = points.map((point, index) => distance(point, points[index + 1] ?? point));
  let left = fraction * lengths.reduce((sum, length) => sum + length, 0);
  for (const [index, point] of points.entries()) {
    const length = lengths[index] ?? 0;
    if (left <= length) return towards(point, points[index + 1] ?? point, left);
    left -= length;
  }
  return points.at(-1) ?? [0, 0];
}

function pathOf(points: Point[], bend: number): string {
  const corners = points.map((point, index) => {
    const before = points[index - 1];
    const after = points[index + 1];
    if (!before || !after) return `${before ? "L" : "M"}${point}`;
    const radius = Math.min(bend, distance(before, point) / 2, distance(point, after) / 2);
    return `L${towards(point, before, radius)}Q${point} ${towards(point, after, radius)}`;
  });
  return corners.join("");
}

/**
 * A line or arrow that draws itself from its first point to its last.
 * It is captured once, and uncovered by a circle that grows from the first point.
 *
 * @example
 * const drawn = useMotion().enter(0.4);
 * return <Connector points={[[0, 0], [200, 0], [200, 160]]} drawn={drawn} color="gold" weight={6} bend={24} arrow />;
 */
export function Connector({ points, drawn, color, weight, bend = 0, arrow = false }: ConnectorProps): ReactNode {
  const round = useStyle().shape.radius > 0;
  const first = points[0];
  const last = points.at(-1);
  const beforeLast = points.at(-2);
  if (!first || !last || !beforeLast) return null;
  const arrowSize = 6 + weight * 1.5;
  const margin = Math.ceil(arrowSize + 2 * weight);
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const left = Math.floor(Math.min(...xs)) - margin;
  const top = Math.floor(Math.min(...ys)) - margin;
  const width = Math.ceil(Math.max(...xs)) + margin - left;
  const height = Math.ceil(Math.max(...ys)) + margin - top;
  const revealRadius = distance(first, pointAlong(points, drawn)) + weight * drawn;
  const heading = (Math.atan2(last[1] - beforeLast[1], last[0] - beforeLast[0]) * 180) / Math.PI;
  return (
    <Layer
      opacity={Math.ceil(drawn)}
      clip={
        drawn < 1 &&
        `circle(${revealRadius.toFixed(1)}px at ${(first[0] - left).toFixed(1)}px ${(first[1] - top).toFixed(1)}px)`
      }
      style={{ position: "absolute", left, top, width, height }}
    >
      <svg
        width={width}
        height={height}
        viewBox={`${left} ${top} ${width} ${height}`}
        fill="none"
        stroke={color}
        strokeWidth={weight}
        strokeLinecap={round ? "round" : "butt"}
        strokeLinejoin={round ? "round" : "miter"}
        style={{ display: "block" }}
      >
        <path d={pathOf(points, bend)} />
        {arrow && (
          <path
            d={`M${-arrowSize} ${-arrowSize}L0 0L${-arrowSize} ${arrowSize}`}
            transform={`translate(${last}) rotate(${heading})`}
          />
        )}
      </svg>
    </Layer>
  );
}

/**
 * A clip that shows a slice of a square layer, clockwise from twelve o'clock.
 * `turns` is 1 for all of it. Negative turns go anticlockwise.
 *
 * @example
 * const disc = { width: 400, height: 400, borderRadius: "50%", background: "gold" };
 * return <Layer clip={sweep(0.75 * useMotion().enter(0))} style={disc} />;
 */
export function sweep(turns: number): string | false {
  if (Math.abs(turns) >= 1) return false;
  const rim = Array.from({ length: 9 }, (_, index) => {
    const angle = (2 * Math.PI * turns * index) / 8;
    return `${(50 + 100 * Math.sin(angle)).toFixed(2)}% ${(50 - 100 * Math.cos(angle)).toFixed(2)}%`;
  });
  return `polygon(50% 50%, ${rim.join(", ")})`;
}
