import type { Point } from "scenewright/scene";
import type { Box } from "../../../core/geometry.ts";

interface MapLabel {
  point: Point;
  width: number;
  height: number;
}

/** Kept clear around a pin, and between labels. */
const PIN_CLEARANCE = 26;
const MARGIN = 8;
const DISTANCES = [0, 36, 80, 140];
/** In order of preference. */
const SIDES: Point[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const GRID = 24;
/** The penalty for each flaw of a position, in pixels of distance from the pin. */
const COST = { overlap: 1e5, pin: 5e3, line: 45, leader: 120 };

function covers(box: Box, [x, y]: Point, margin: number): boolean {
  return x > box.x - margin && x < box.x + box.width + margin && y > box.y - margin && y < box.y + box.height + margin;
}

function overlaps(one: Box, other: Box): boolean {
  const apart = (a: number, long: number, b: number, length: number): boolean =>
    a + long + MARGIN <= b || b + length + MARGIN <= a;
  return !apart(one.x, one.width, other.x, other.width) && !apart(one.y, one.height, other.y, other.height);
}

function nearestPointIn(box: Box, [x, y]: Point): Point {
  return [Math.max(box.x, Math.min(box.x + box.width, x)), Math.max(box.y, Math.min(box.y + box.height, y))];
}

/** Positions to try for a label: around its pin first, then all over the bounds in case the pin is in a crowd. */
function candidates({ point: [x, y], width, height }: MapLabel, bounds: Box): Point[] {
  const around = DISTANCES.flatMap((distance) =>
    SIDES.map(([dx, dy]): Point => {
      const offset = (PIN_CLEARANCE + distance) * (dx && dy ? 0.8 : 1);
      return [x + dx * (offset + width / 2) - width / 2, y + dy * (offset + height / 2) - height / 2];
    }),
  );
  const gridLines = (start: number, length: number): number[] =>
    Array.from({ length: Math.ceil(length / GRID) }, (_, index) => start + index * GRID);
  return [
    ...around,
    ...gridLines(bounds.x, bounds.width).flatMap((left) =>
      gridLines(bounds.y, bounds.height).map((top): Point => [left, top]),
    ),
  ];
}

/**
 * Finds a box inside `bounds` for each label, near its point and clear of the other labels and points.
 * Earlier labels choose first. `lines` are points to avoid where that is easy, such as those of a route. A box that had
 * to move away has an `anchor`, where a leader line should meet it.
 *
 * @example
 * const bounds = { x: 0, y: 0, width: 1920, height: 1080 };
 * const [box] = placeLabels([{ point: [800, 400], width: 180, height: 48 }], bounds);
 */
export function placeLabels(labels: MapLabel[], bounds: Box, lines: Point[] = []): (Box & { anchor?: Point })[] {
  const placed: (Box & { anchor?: Point })[] = [];
  for (const label of labels) {
    const { point, width, height } = label;
    let best = { cost: Number.POSITIVE_INFINITY, distance: 0, box: { x: bounds.x, y: bounds.y, width, height } };
    for (const [rank, [left, top]] of candidates(label, bounds).entries()) {
      const [x, y] = nearestPointIn({ ...bounds, width: bounds.width - width, height: bounds.height - height }, [
        left,
        top,
      ]);
      const box = { x: Math.round(x), y: Math.round(y), width, height };
      const anchor = nearestPointIn(box, point);
      const distance = Math.hypot(anchor[0] - point[0], anchor[1] - point[1]);
      const base = distance + Math.min(rank, 40);
      if (base >= best.cost) continue;
      const leader = [0.25, 0.5, 0.75].map(
        (share): Point => [point[0] + (anchor[0] - point[0]) * share, point[1] + (anchor[1] - point[1]) * share],
      );
      const cost =
        base +
        COST.overlap * placed.filter((other) => overlaps(box, other)).length +
        COST.pin * labels.filter((other) => covers(box, other.point, PIN_CLEARANCE * 0.75)).length +
        COST.leader * placed.filter((other) => leader.some((on) => covers(other, on, 0))).length +
        COST.line * Math.min(3, lines.filter((on) => covers(box, on, MARGIN)).length);
      if (cost < best.cost) best = { cost, distance, box };
    }
    placed.push({
      ...best.box,
      anchor: best.distance > PIN_CLEARANCE * 1.4 ? nearestPointIn(best.box, point) : undefined,
    });
  }
  return placed;
}
