import { createCanvas, Path2D, type SKRSContext2D } from "@napi-rs/canvas";
import {
  type Box,
  type DisplayNode,
  grow,
  intersect,
  isPixelAligned,
  type Matrix,
  multiply,
  translation,
} from "../../manifest/display-list.ts";
import type { Bitmaps } from "./bitmaps.ts";
import { blurReach, nodeBounds, partsOf } from "./bounds.ts";

/** A canvas that stands for one region of the frame. */
interface Surface {
  context: SKRSContext2D;
  region: Box;
  bitmaps: Bitmaps;
}

/** Each region gets a new canvas of its own size. Reading from a kept one copies all of it first. */
function surfaceFor(region: Box, bitmaps: Bitmaps): Surface {
  return { context: createCanvas(region.width, region.height).getContext("2d"), region, bitmaps };
}

/** Straight RGBA for one region of the frame. */
export function paintRegion(list: DisplayNode, region: Box, bitmaps: Bitmaps): Uint8ClampedArray {
  const surface = surfaceFor(region, bitmaps);
  paintNode(surface, list, 1);
  return surface.context.getImageData(0, 0, region.width, region.height).data;
}

function transform({ context, region }: Surface, matrix: Matrix): void {
  context.setTransform(...multiply(translation(-region.x, -region.y), matrix));
}

function paintNode(surface: Surface, node: DisplayNode, outerOpacity: number): void {
  const { context, region } = surface;
  const bounds = nodeBounds(node);
  const visible = bounds && intersect(bounds, region);
  if (!visible) return;
  const opacity = outerOpacity * node.opacity;
  context.save();
  if (node.clip) {
    transform(surface, node.matrix);
    context.clip(new Path2D(node.clip.path));
  }
  if (node.blur > 0 || (opacity < 1 && overlap(partsOf(node)))) {
    const group = surfaceFor(grow(visible, blurReach(node)), surface.bitmaps);
    paintContents(group, node, 1);
    transform(surface, translation(group.region.x, group.region.y));
    context.globalAlpha = opacity;
    context.imageSmoothingEnabled = false;
    if (node.blur > 0) context.filter = `blur(${node.blur}px)`;
    context.drawImage(group.context.canvas, 0, 0);
  } else {
    paintContents(surface, node, opacity);
  }
  context.restore();
}

/** Parts that do not overlap can each be faded on their own, with no canvas in between. */
function overlap(parts: Box[]): boolean {
  return (
    parts.length > 32 || parts.some((part, index) => parts.slice(0, index).some((other) => intersect(part, other)))
  );
}

function paintContents(surface: Surface, node: DisplayNode, opacity: number): void {
  const { context } = surface;
  const bitmap = node.paint && surface.bitmaps.get(node.paint.key);
  if (node.paint && bitmap) {
    const [from, to] = [bitmap.box, node.paint.box];
    transform(surface, node.matrix);
    context.globalAlpha = opacity;
    context.imageSmoothingEnabled =
      !isPixelAligned(node.matrix) || from.width !== to.width || from.height !== to.height;
    context.imageSmoothingQuality = "low";
    context.drawImage(bitmap.image, from.x, from.y, from.width, from.height, to.x, to.y, to.width, to.height);
  }
  for (const child of node.children) paintNode(surface, child, opacity);
}
