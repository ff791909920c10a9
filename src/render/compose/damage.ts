import { area, type Box, intersect, union } from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";
import { boundsAfterEffects, paintBounds } from "./bounds.ts";

/** One bitmap as it is painted. Two items with the same signature look the same. */
export interface PaintedItem {
  signature: string;
  bounds: Box;
}

/** Painting one more region costs about as much as this many pixels. */
const REGION_COST = 20_000;
const MAX_REGIONS = 48;

/** Flattens a display list into what it paints, in paint order. */
export function paintedItems(node: DisplayNode, outerEffects = ""): PaintedItem[] {
  const effects = `${outerEffects}/${node.opacity},${node.blur}${node.clip ? `,${node.matrix},${node.clip.path}` : ""}`;
  const bounds = paintBounds(node);
  const own =
    node.paint && bounds
      ? [{ signature: `${effects}:${node.matrix}:${node.paint.key}:${Object.values(node.paint.box)}`, bounds }]
      : [];
  return [...own, ...node.children.flatMap((child) => paintedItems(child, effects))].flatMap((item) => {
    const visible = boundsAfterEffects(node, item.bounds);
    return visible ? [{ ...item, bounds: visible }] : [];
  });
}

/**
 * The regions in which two frames can differ. They start and end on even pixels, as chroma samples do. If items that
 * both frames have are stacked in another order, it is the whole frame.
 */
export function damageBetween(before: PaintedItem[], after: PaintedItem[], frame: Box): Box[] {
  const beforeSignatures = new Set(before.map(({ signature }) => signature));
  const afterSignatures = new Set(after.map(({ signature }) => signature));
  const orderOfShared = (items: PaintedItem[], other: Set<string>): string =>
    items.flatMap(({ signature }) => (other.has(signature) ? signature : [])).join();
  if (orderOfShared(before, afterSignatures) !== orderOfShared(after, beforeSignatures)) return [frame];

  const changed = [
    ...before.filter(({ signature }) => !afterSignatures.has(signature)),
    ...after.filter(({ signature }) => !beforeSignatures.has(signature)),
  ];
  return coveringRegions(changed, frame);
}

/** A few regions that cover all the items. No two overlap. */
export function coveringRegions(items: PaintedItem[], frame: Box): Box[] {
  let regions: Box[] = [];
  for (const { bounds } of items) {
    const visible = intersect(onEvenPixels(bounds), frame);
    if (visible) regions = mergeRegion(regions, visible);
    if (regions.length > MAX_REGIONS) regions = [regions.reduce(union)];
  }
  return regions.reduce((sum, region) => sum + area(region), 0) >= area(frame) ? [frame] : regions;
}

/** Adds a box to the regions, and merges it with any that it overlaps or that is cheaper to paint together with it. */
function mergeRegion(regions: Box[], box: Box): Box[] {
  const near = regions.find(
    (region) => intersect(region, box) || area(union(region, box)) <= area(region) + area(box) + REGION_COST,
  );
  return near
    ? mergeRegion(
        regions.filter((region) => region !== near),
        union(near, box),
      )
    : [...regions, box];
}

function onEvenPixels({ x, y, width, height }: Box): Box {
  const left = 2 * Math.floor(x / 2);
  const top = 2 * Math.floor(y / 2);
  return {
    x: left,
    y: top,
    width: 2 * Math.ceil((x + width) / 2) - left,
    height: 2 * Math.ceil((y + height) / 2) - top,
  };
}
