import { area, type Box, type DisplayNode, intersect, union } from "../../core/protocol/display-list.ts";
import { boundsAfterEffects, paintBounds } from "./bounds.ts";

/** One thing drawn. Two marks with one signature look the same. */
export interface PaintedItem {
  signature: string;
  bounds: Box;
}

/** Painting one more region costs about as much as this many pixels. */
const REGION_COST = 20_000;
const MAX_REGIONS = 48;

export function paintedItems(node: DisplayNode, above = ""): PaintedItem[] {
  const effects = `${above}/${node.opacity},${node.blur}${node.clip ? `,${node.matrix},${node.clip.path}` : ""}`;
  const bounds = paintBounds(node);
  const own =
    node.paint && bounds
      ? [{ signature: `${effects}:${node.matrix}:${node.paint.key}:${Object.values(node.paint.box)}`, bounds }]
      : [];
  return [...own, ...node.children.flatMap((child) => paintedItems(child, effects))].flatMap((mark) => {
    const visible = boundsAfterEffects(node, mark.bounds);
    return visible ? [{ ...mark, bounds: visible }] : [];
  });
}

/** The regions in which two frames can differ. They start and end on even pixels, where chroma samples do. */
export function damageBetween(before: PaintedItem[], after: PaintedItem[], frame: Box): Box[] {
  const old = new Set(before.map(({ signature }) => signature));
  const fresh = new Set(after.map(({ signature }) => signature));
  const kept = (marks: PaintedItem[], other: Set<string>): string =>
    marks.flatMap(({ signature }) => (other.has(signature) ? signature : [])).join();
  if (kept(before, fresh) !== kept(after, old)) return [frame];

  const changed = [
    ...before.filter(({ signature }) => !fresh.has(signature)),
    ...after.filter(({ signature }) => !old.has(signature)),
  ];
  return coveringRegions(changed, frame);
}

/** A few regions that hold all the marks. No two overlap. */
export function coveringRegions(marks: PaintedItem[], frame: Box): Box[] {
  let regions: Box[] = [];
  for (const { bounds } of marks) {
    const visible = intersect(onEvenPixels(bounds), frame);
    if (visible) regions = mergeRegion(regions, visible);
    if (regions.length > MAX_REGIONS) regions = [regions.reduce(union)];
  }
  return regions.reduce((sum, region) => sum + area(region), 0) >= area(frame) ? [frame] : regions;
}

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
