import {
  area,
  type Box,
  contains,
  type DisplayNode,
  grow,
  intersect,
  invert,
  isPixelAligned,
  multiply,
  transformBox,
} from "../../core/protocol/display-list.ts";
import type { Arena } from "./arena.ts";
import { blurMargin, contentBounds, nodeBounds, paintBounds } from "./bounds.ts";
import { clipAffects, fillMask } from "./clip-mask.ts";

/** A bitmap in the workspace, premultiplied. */
export interface LoadedBitmap {
  at: number;
  width: number;
  height: number;
  opaque: boolean;
}

/** What painting a list takes. */
interface PaintContext {
  space: Arena;
  /** All that can affect the frame: itself, and within a blur the margin that bleeds in. */
  reach: Box;
  /** By `Paint.key`. */
  loaded: ReadonlyMap<string, LoadedBitmap>;
}

/** Pixels in the workspace that stand for one region of the frame. */
interface PaintTarget extends PaintContext {
  at: number;
  region: Box;
}

const COPY = -1;

/** Paints a region of the frame. Returns the address of its premultiplied pixels, at the top of the workspace. */
export function paintRegion(palette: PaintContext, node: DisplayNode, region: Box): number {
  const { space } = palette;
  const surface = { ...palette, region, at: space.allocate(4 * area(region)) };
  if (!contentCovers(palette, node, region)) space.view(surface.at, 4 * area(region)).fill(0);
  paintContents(surface, node, region, 1);
  return surface.at;
}

function addressOf({ at, region }: PaintTarget, { x, y }: Box): number {
  return at + 4 * ((y - region.y) * region.width + x - region.x);
}

/** Whether a node's contents are opaque all over `box`. */
function contentCovers(palette: PaintContext, node: DisplayNode, box: Box): boolean {
  const { paint, matrix } = node;
  const upright = matrix[1] === 0 && matrix[2] === 0;
  if (paint && upright && palette.loaded.get(paint.key)?.opaque && contains(transformBox(matrix, paint.box), box))
    return true;
  return node.children.some((child) => occludes(palette, child, box));
}

function occludes(palette: PaintContext, node: DisplayNode, box: Box): boolean {
  const bounds = nodeBounds(node);
  if (node.opacity < 1 || node.blur > 0 || !bounds || !contains(bounds, box)) return false;
  return !clipAffects(node, box) && contentCovers(palette, node, box);
}

function paintNode(surface: PaintTarget, node: DisplayNode, within: Box, outerOpacity: number): void {
  const bounds = nodeBounds(node);
  const visible = bounds && intersect(bounds, within);
  if (!bounds || !visible) return;
  const { space, region } = surface;
  const { blit, mixBack } = space.kernels;
  const { width, height } = visible;
  const opacity = outerOpacity * node.opacity;
  const cut = clipAffects(node, visible);
  // A fade rounds differently in a group, so for a fade the choice must not depend on the region.
  const grouped =
    cut || (opacity < 1 && (clipAffects(node, bounds) || (node.blur === 0 && anyOverlap(contentBounds(node)))));
  const { top } = space;

  const at = addressOf(surface, visible);
  const stride = 4 * region.width;
  const saved = grouped ? space.allocate(4 * area(visible)) : 0;
  if (grouped) blit(saved, 4 * width, at, stride, width, height, COPY);
  (node.blur > 0 ? paintBlurred : paintContents)(surface, node, visible, grouped ? 1 : opacity);
  if (grouped) {
    const mask = cut ? fillMask(space, node, visible, surface.reach) : 0;
    mixBack(at, stride, saved, mask, width, height, Math.round(255 * opacity));
  }
  space.top = top;
}

/** Parts that do not overlap can each be faded on their own. */
function anyOverlap(parts: Box[]): boolean {
  return (
    parts.length > 32 || parts.some((part, index) => parts.slice(0, index).some((other) => intersect(part, other)))
  );
}

function paintBlurred(surface: PaintTarget, node: DisplayNode, visible: Box, opacity: number): void {
  const { space } = surface;
  const { blit, blurAndTurn } = space.kernels;
  const region = grow(visible, blurMargin(node));
  const reach = grow(surface.reach, blurMargin(node));
  const { width, height } = region;
  const group = { ...surface, region, at: paintRegion({ ...surface, reach }, node, region) };
  const turned = space.allocate(4 * area(region));
  const lines = space.allocate(32 * Math.max(width, height));
  blurAndTurn(turned, group.at, lines, width, height, node.blur);
  blurAndTurn(group.at, turned, lines, height, width, node.blur);
  const to = addressOf(surface, visible);
  const from = addressOf(group, visible);
  blit(to, 4 * surface.region.width, from, 4 * width, visible.width, visible.height, Math.round(255 * opacity));
}

function paintContents(surface: PaintTarget, node: DisplayNode, within: Box, opacity: number): void {
  const first = opacity < 1 ? -1 : node.children.findLastIndex((child) => occludes(surface, child, within));
  if (first < 0) paintBitmap(surface, node, within, Math.round(255 * opacity));
  for (const child of node.children.slice(Math.max(0, first))) paintNode(surface, child, within, opacity);
}

function paintBitmap(surface: PaintTarget, node: DisplayNode, within: Box, opacity: number): void {
  const { paint } = node;
  const bitmap = paint && surface.loaded.get(paint.key);
  const bounds = paintBounds(node);
  const visible = bounds && intersect(bounds, within);
  if (!paint || !bitmap || !visible) return;
  const { blit, warp } = surface.space.kernels;
  const { box } = paint;
  const { x, y, width, height } = visible;
  const to = addressOf(surface, visible);
  const stride = 4 * surface.region.width;
  const matrix = multiply(node.matrix, [box.width / bitmap.width, 0, 0, box.height / bitmap.height, box.x, box.y]);
  if (!isPixelAligned(matrix)) {
    warp(to, stride, x, y, width, height, bitmap.at, bitmap.width, bitmap.height, opacity, ...invert(matrix));
    return;
  }
  // The bounds of a layer that is not itself on whole pixels have a margin, and the bitmap has none.
  const own = { x: matrix[4], y: matrix[5], width: bitmap.width, height: bitmap.height };
  const part = intersect(own, visible);
  if (!part) return;
  const from = addressOf({ ...surface, at: bitmap.at, region: own }, part);
  const how = bitmap.opaque && opacity === 255 ? COPY : opacity;
  blit(addressOf(surface, part), stride, from, 4 * bitmap.width, part.width, part.height, how);
}
