import { type Box, grow, intersect, isPixelAligned, roundOut, transformBox, union } from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";

/** A Gaussian blur reaches three standard deviations. */
export function blurMargin({ blur }: DisplayNode): number {
  return Math.ceil(3 * blur);
}

/** The pixels of the frame that a node's own paint can touch. */
export function paintBounds({ matrix, paint }: DisplayNode): Box | undefined {
  return paint && roundOut(grow(transformBox(matrix, paint.box), isPixelAligned(matrix) ? 0 : 1));
}

/** `box`, after the node's blur has spread it and its clip has cut it. */
export function boundsAfterEffects(node: DisplayNode, box: Box): Box | undefined {
  const spread = grow(box, blurMargin(node));
  return node.clip ? intersect(spread, roundOut(transformBox(node.matrix, node.clip.box))) : spread;
}

const boundsCache = new WeakMap<DisplayNode, Box | undefined>();

/** The pixels of the frame that a node and its children can touch. */
export function nodeBounds(node: DisplayNode): Box | undefined {
  if (!boundsCache.has(node)) {
    const inner = contentBounds(node).reduce<Box | undefined>(union, undefined);
    boundsCache.set(node, inner && boundsAfterEffects(node, inner));
  }
  return boundsCache.get(node);
}

/** The bounds of a node's own paint and of each child, before its blur and clip. */
export function contentBounds(node: DisplayNode): Box[] {
  return [paintBounds(node), ...node.children.map(nodeBounds)].filter((box) => box !== undefined);
}
