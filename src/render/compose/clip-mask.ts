import { LRUCache } from "lru-cache";
import { area, type Box, contains, grow, intersect, multiply, transformBox, translation } from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";
import type { Arena } from "./arena.ts";
import { nodeBounds } from "./bounds.ts";
import { loadSkia } from "./skia.ts";

interface DrawnPath {
  box: Box;
  rgba: Uint8Array;
}

/** A clip path often stays the same for many frames. */
const pathCache = new LRUCache<string, DrawnPath>({
  maxSize: 24e6,
  sizeCalculation: ({ rgba }) => Math.min(12e6, rgba.length + 1e5),
});

/** A node's clip in the frame's coordinates, if it is an axis-aligned rectangle whose corners have one radius. */
function roundedBox({ clip, matrix }: DisplayNode): { box: Box; radius: number } | undefined {
  const [a, b, c, d] = matrix;
  if (clip?.radius === undefined || b !== 0 || c !== 0) return undefined;
  if (clip.radius > 0 && Math.abs(a) !== Math.abs(d)) return undefined;
  return { box: transformBox(matrix, clip.box), radius: clip.radius * Math.abs(a) };
}

/** Whether a node's clip may remove any of these pixels. */
export function clipAffects(node: DisplayNode, pixels: Box): boolean {
  const rounded = roundedBox(node);
  if (!rounded) return node.clip !== undefined;
  const { box, radius } = rounded;
  const inner = grow(box, -radius);
  const horizontalBar = { ...inner, x: box.x, width: box.width };
  const verticalBar = { ...inner, y: box.y, height: box.height };
  return !contains(horizontalBar, pixels) && !contains(verticalBar, pixels);
}

/** Allocates a mask for these pixels, whose alpha is how much of each the node's clip keeps. Returns its address. */
export function fillMask(arena: Arena, node: DisplayNode, pixels: Box, paintableArea: Box): number {
  const { x, y, width, height } = pixels;
  const address = arena.allocate(4 * area(pixels));
  const rounded = roundedBox(node);
  if (rounded) {
    const { box, radius } = rounded;
    const left = box.x - x;
    const top = box.y - y;
    arena.kernels.roundedMask(address, width, height, left, top, left + box.width, top + box.height, radius);
    return address;
  }
  const mask = arena.view(address, 4 * area(pixels)).fill(0);
  const { box, rgba } = drawPath(node, paintableArea);
  const part = intersect(box, pixels) ?? { ...pixels, height: 0 };
  for (let row = part.y; row < part.y + part.height; row++) {
    const from = 4 * ((row - box.y) * box.width + part.x - box.x);
    mask.set(rgba.subarray(from, from + 4 * part.width), 4 * ((row - y) * width + part.x - x));
  }
  return address;
}

/**
 * Draws a clip path over its whole bounds, whichever region needs it. Skia's anti-aliasing depends on where its canvas
 * ends, so drawing it region by region would make a patch differ from a whole frame.
 */
function drawPath(node: DisplayNode, paintableArea: Box): DrawnPath {
  const box = intersect(nodeBounds(node) ?? paintableArea, paintableArea) ?? paintableArea;
  const key = JSON.stringify([node.clip?.path, node.matrix, box]);
  const cached = pathCache.get(key);
  if (cached) return cached;
  const { createCanvas, Path2D } = loadSkia();
  const canvas = createCanvas(box.width, box.height);
  const context = canvas.getContext("2d");
  context.setTransform(...multiply(translation(-box.x, -box.y), node.matrix));
  context.fill(new Path2D(node.clip?.path));
  const path = { box, rgba: canvas.data() };
  pathCache.set(key, path);
  return path;
}
