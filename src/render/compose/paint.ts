import {
  area,
  type Box,
  contains,
  grow,
  intersect,
  invert,
  isPixelAligned,
  multiply,
  transformBox,
} from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";
import type { Arena } from "./arena.ts";
import { blurMargin, contentBounds, nodeBounds, paintBounds } from "./bounds.ts";
import { clipAffects, fillMask } from "./clip-mask.ts";

/** A bitmap in the arena, with premultiplied alpha. */
export interface LoadedBitmap {
  address: number;
  width: number;
  height: number;
  opaque: boolean;
}

/** What is needed to paint a display list. */
interface PaintContext {
  arena: Arena;
  /** The area that can affect the frame: the frame itself, and inside a blur also the margin that bleeds into it. */
  paintableArea: Box;
  /** The bitmaps, by `Paint.key`. */
  loaded: ReadonlyMap<string, LoadedBitmap>;
}

/** A block of the arena that holds one region of the frame. */
interface PaintTarget extends PaintContext {
  address: number;
  region: Box;
}

/** The opacity that makes `blit` copy instead of blend. */
const COPY = -1;

/**
 * Paints a region of the frame into a new block at the top of the arena. Returns the address of its premultiplied
 * pixels.
 */
export function paintRegion(context: PaintContext, node: DisplayNode, region: Box): number {
  const { arena } = context;
  const target = { ...context, region, address: arena.allocate(4 * area(region)) };
  if (!contentCovers(context, node, region)) arena.view(target.address, 4 * area(region)).fill(0);
  paintContents(target, node, region, 1);
  return target.address;
}

function addressOf({ address, region }: PaintTarget, { x, y }: Box): number {
  return address + 4 * ((y - region.y) * region.width + x - region.x);
}

/** Whether a node's contents are opaque all over `box`. */
function contentCovers(context: PaintContext, node: DisplayNode, box: Box): boolean {
  const { paint, matrix } = node;
  const upright = matrix[1] === 0 && matrix[2] === 0;
  if (paint && upright && context.loaded.get(paint.key)?.opaque && contains(transformBox(matrix, paint.box), box))
    return true;
  return node.children.some((child) => occludes(context, child, box));
}

/** Whether a node, with its effects, hides everything beneath it in `box`. */
function occludes(context: PaintContext, node: DisplayNode, box: Box): boolean {
  const bounds = nodeBounds(node);
  if (node.opacity < 1 || node.blur > 0 || !bounds || !contains(bounds, box)) return false;
  return !clipAffects(node, box) && contentCovers(context, node, box);
}

function paintNode(target: PaintTarget, node: DisplayNode, within: Box, outerOpacity: number): void {
  const bounds = nodeBounds(node);
  const visible = bounds && intersect(bounds, within);
  if (!bounds || !visible) return;
  const { arena, region } = target;
  const { blit, mixBack } = arena.kernels;
  const { width, height } = visible;
  const opacity = outerOpacity * node.opacity;
  const clipped = clipAffects(node, visible);
  // To clip or fade a node as a group: save what is beneath it, paint it opaque, and mix the saved pixels back. A
  // group's fade rounds differently, so whether a fade is grouped must not depend on the region being painted.
  const grouped =
    clipped || (opacity < 1 && (clipAffects(node, bounds) || (node.blur === 0 && anyOverlap(contentBounds(node)))));
  const { top } = arena;

  const address = addressOf(target, visible);
  const stride = 4 * region.width;
  const saved = grouped ? arena.allocate(4 * area(visible)) : 0;
  if (grouped) blit(saved, 4 * width, address, stride, width, height, COPY);
  (node.blur > 0 ? paintBlurred : paintContents)(target, node, visible, grouped ? 1 : opacity);
  if (grouped) {
    const mask = clipped ? fillMask(arena, node, visible, target.paintableArea) : 0;
    mixBack(address, stride, saved, mask, width, height, Math.round(255 * opacity));
  }
  arena.top = top;
}

/** Parts that do not overlap can be faded one by one. Many parts are assumed to overlap, to save comparing them all. */
function anyOverlap(parts: Box[]): boolean {
  return (
    parts.length > 32 || parts.some((part, index) => parts.slice(0, index).some((other) => intersect(part, other)))
  );
}

function paintBlurred(target: PaintTarget, node: DisplayNode, visible: Box, opacity: number): void {
  const { arena } = target;
  const { blit, blurAndTranspose } = arena.kernels;
  const region = grow(visible, blurMargin(node));
  const paintableArea = grow(target.paintableArea, blurMargin(node));
  const { width, height } = region;
  const group = { ...target, region, address: paintRegion({ ...target, paintableArea }, node, region) };
  const transposed = arena.allocate(4 * area(region));
  const lines = arena.allocate(32 * Math.max(width, height));
  blurAndTranspose(transposed, group.address, lines, width, height, node.blur);
  blurAndTranspose(group.address, transposed, lines, height, width, node.blur);
  const to = addressOf(target, visible);
  const from = addressOf(group, visible);
  blit(to, 4 * target.region.width, from, 4 * width, visible.width, visible.height, Math.round(255 * opacity));
}

/** Paints a node's bitmap and children. It skips whatever lies beneath a child that hides the whole box. */
function paintContents(target: PaintTarget, node: DisplayNode, within: Box, opacity: number): void {
  const first = opacity < 1 ? -1 : node.children.findLastIndex((child) => occludes(target, child, within));
  if (first < 0) paintBitmap(target, node, within, Math.round(255 * opacity));
  for (const child of node.children.slice(Math.max(0, first))) paintNode(target, child, within, opacity);
}

function paintBitmap(target: PaintTarget, node: DisplayNode, within: Box, opacity: number): void {
  const { paint } = node;
  const bitmap = paint && target.loaded.get(paint.key);
  const bounds = paintBounds(node);
  const visible = bounds && intersect(bounds, within);
  if (!paint || !bitmap || !visible) return;
  const { blit, warp } = target.arena.kernels;
  const { box } = paint;
  const { x, y, width, height } = visible;
  const to = addressOf(target, visible);
  const stride = 4 * target.region.width;
  const matrix = multiply(node.matrix, [box.width / bitmap.width, 0, 0, box.height / bitmap.height, box.x, box.y]);
  if (!isPixelAligned(matrix)) {
    warp(to, stride, x, y, width, height, bitmap.address, bitmap.width, bitmap.height, opacity, ...invert(matrix));
    return;
  }
  // `visible` can have a margin of a pixel that the bitmap lacks, when the node's own matrix is not pixel-aligned.
  const bitmapBox = { x: matrix[4], y: matrix[5], width: bitmap.width, height: bitmap.height };
  const part = intersect(bitmapBox, visible);
  if (!part) return;
  const from = addressOf({ ...target, address: bitmap.address, region: bitmapBox }, part);
  const blitOpacity = bitmap.opaque && opacity === 255 ? COPY : opacity;
  blit(addressOf(target, part), stride, from, 4 * bitmap.width, part.width, part.height, blitOpacity);
}
