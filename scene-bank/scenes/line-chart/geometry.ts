import type { Point } from "scenewright/scene";

const CALLOUT_CLEARANCE = 14;
/** The least distance from a point to its callout. */
export const CALLOUT_DISTANCE = 34;
export const END_LABEL_GAP = 10;

/** Where a line through `points` is at `x`. Beyond either end of the line, that end is returned. */
export function pointAt(points: Point[], x: number): Point | undefined {
  const next = points.findIndex(([pointX]) => pointX >= x);
  const from = points[next - 1];
  const to = points.at(next);
  return from && to ? [x, from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0])] : to;
}

/**
 * Moves labels apart so that none overlaps another or leaves the range from 0 to `bottom`, and returns their tops.
 * Each would like to start at its `top`. They keep the order of their lines' `y`.
 */
export function separateLabels(labels: { y: number; top: number; height: number }[], bottom: number): number[] {
  const placed = labels.map((label) => ({ ...label }));
  const fromTop = placed.toSorted((one, other) => one.y - other.y);
  const fromBottom = fromTop.toReversed();
  // Overlapping labels first rise by half of their overlap, so that they spread to both sides of their lines.
  let edge = Number.POSITIVE_INFINITY;
  for (const label of fromBottom) {
    const raised = Math.min(label.top, edge - label.height);
    label.top = (label.top + raised) / 2;
    edge = raised - END_LABEL_GAP;
  }
  edge = 0;
  for (const label of fromTop) {
    label.top = Math.max(label.top, edge);
    edge = label.top + label.height + END_LABEL_GAP;
  }
  edge = bottom;
  for (const label of fromBottom) {
    label.top = Math.min(label.top, edge - label.height);
    edge = label.top - END_LABEL_GAP;
  }
  return placed.map(({ top }) => Math.round(top));
}

/** The range of heights that each line takes up between two values of x, with some clearance. */
function occupiedRanges(lines: Point[][], fromX: number, toX: number): { top: number; bottom: number }[] {
  return lines.flatMap((points) => {
    const withEdges = [pointAt(points, fromX), ...points, pointAt(points, toX)];
    const ys = withEdges.flatMap((point) => (point && point[0] >= fromX && point[0] <= toX ? [point[1]] : []));
    if (ys.length === 0) return [];
    return [{ top: Math.min(...ys) - CALLOUT_CLEARANCE, bottom: Math.max(...ys) + CALLOUT_CLEARANCE }];
  });
}

/** The top left corner of the box within `bounds` that is nearest to a point and touches no line, if there is one. */
export function findClearPosition(
  [pointX, pointY]: Point,
  { width, height }: { width: number; height: number },
  bounds: { left: number; right: number; top: number; bottom: number },
  lines: Point[][],
): Point | undefined {
  let best: { position: Point; cost: number } | undefined;
  // The box is tried centred on the point, and shifted to each side in sixteenths of its width.
  for (let shift = -12; shift <= 12; shift++) {
    const x = Math.round(Math.max(bounds.left, Math.min(bounds.right - width, pointX + (shift / 16 - 0.5) * width)));
    const occupied = occupiedRanges(lines, x - CALLOUT_CLEARANCE, x + width + CALLOUT_CLEARANCE);
    const distanceX = Math.max(0, x - pointX, pointX - x - width);
    if (distanceX < CALLOUT_DISTANCE)
      occupied.push({ top: pointY - CALLOUT_DISTANCE, bottom: pointY + CALLOUT_DISTANCE });
    for (const y of [pointY - height / 2, ...occupied.flatMap(({ top, bottom }) => [top - height, bottom])]) {
      if (y < bounds.top || y + height > bounds.bottom) continue;
      if (occupied.some(({ top, bottom }) => y < bottom - 0.5 && y + height > top + 0.5)) continue;
      const distanceY = Math.max(0, y - pointY, pointY - y - height);
      const offCentre = Math.abs(x + width / 2 - pointX);
      const cost = distanceY + 2 * distanceX + 0.3 * offCentre + (y > pointY ? 20 : 0);
      if (!best || cost < best.cost) best = { position: [x, Math.round(y)], cost };
    }
  }
  return best?.position;
}
