import { LRUCache } from "lru-cache";
import {
  area,
  type Box,
  contains,
  type DisplayNode,
  grow,
  intersect,
  multiply,
  transformBox,
  translation,
} from "../../core/protocol/display-list.ts";
import type { Arena } from "./arena.ts";
import { nodeBounds } from "./bounds.ts";
import { loadSkia, parsePath } from "./skia.ts";

interface DrawnPath {
  box: Box;
  rgba: Uint8Array;
}

/** A clip often stays as it is for many frames. */
const drawn = new LRUCache<string, DrawnPath>({
  maxSize: 24e6,
  sizeCalculation: ({ rgba }) => Math.min(12e6, rgba.length + 1e5),
});

/** A node's clip in the frame, if it is an upright rectangle whose corners are all one circle. */
function roundedBox({ clip, matrix }: DisplayNode): { box: Box; radius: number } | undefined {
  const [a, b, c, d] = matrix;
  if (clip?.radius === undefined || b !== 0 || c !== 0) return undefined;
  if (clip.radius > 0 && Math.abs(a) !== Math.abs(d)) return undefined;
  return { box: transformBox(matrix, clip.box), radius: clip.radius * Math.abs(a) };
}

/** Whether a node's clip may take anything from these pixels. */
export function clipAffects(node: DisplayNode, pixels: Box): boolean {
  const rounded = roundedBox(node);
  if (!rounded) return node.clip !== undefined;
  const { box, radius } = rounded;
  const inner = grow(box, -radius);
  const across = { ...inner, x: box.x, width: box.width };
  const down = { ...inner, y: box.y, height: box.height };
  return !contains(across, pixels) && !contains(down, pixels);
}

/** Takes a block of the workspace, and fills its alpha with what the node's clip keeps of these pixels. */
export function fillMask(space: Arena, node: DisplayNode, pixels: Box, reach: Box): number {
  const { x, y, width, height } = pixels;
  const at = space.allocate(4 * area(pixels));
  const rounded = roundedBox(node);
  if (rounded) {
    const { box, radius } = rounded;
    const left = box.x - x;
    const top = box.y - y;
    space.kernels.roundedMask(at, width, height, left, top, left + box.width, top + box.height, radius);
    return at;
  }
  const mask = space.view(at, 4 * area(pixels)).fill(0);
  const { box, rgba } = drawPath(node, reach);
  const part = intersect(box, pixels) ?? { ...pixels, height: 0 };
  for (let row = part.y; row < part.y + part.height; row++) {
    const from = 4 * ((row - box.y) * box.width + part.x - box.x);
    mask.set(rgba.subarray(from, from + 4 * part.width), 4 * ((row - y) * width + part.x - x));
  }
  return at;
}

/** Skia's edges depend on where its canvas ends, so a path is drawn once, whichever regions need it. */
function drawPath(node: DisplayNode, reach: Box): DrawnPath {
  const box = intersect(nodeBounds(node) ?? reach, reach) ?? reach;
  const key = JSON.stringify([node.clip?.path, node.matrix, box]);
  const known = drawn.get(key);
  if (known) return known;
  const { createCanvas } = loadSkia();
  const canvas = createCanvas(box.width, box.height);
  const context = canvas.getContext("2d");
  context.setTransform(...multiply(translation(-box.x, -box.y), node.matrix));
  context.fill(parsePath(node.clip?.path ?? ""));
  const path = { box, rgba: canvas.data() };
  drawn.set(key, path);
  return path;
}
