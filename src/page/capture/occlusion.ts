import { type Box, contains } from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";
import { hasOpaqueBackground } from "../stage/painting.ts";
import { LIFTED_ATTRIBUTE } from "./content-key.ts";
import { boxOf } from "./ink-bounds.ts";

// Detects a scene that paints its own opaque background. The backdrop under it is then skipped, which saves a
// screenshot of the whole frame.

const EFFECTS = ["transform", "translate", "rotate", "scale", "filter", "clipPath", "maskImage"] as const;

/**
 * Whether the layer's own content, before any pose, is opaque over the whole frame. When in doubt, it returns false.
 */
export function fillsFrame(layer: Element, frame: Box): boolean {
  for (let element: Element | null = layer; element; element = element.firstElementChild) {
    const style = getComputedStyle(element);
    const plain = element === layer || (style.opacity === "1" && EFFECTS.every((name) => style[name] === "none"));
    const own = element === layer || !element.hasAttribute(LIFTED_ATTRIBUTE);
    if (!plain || !own || !(element instanceof HTMLElement)) return false;
    if (style.display === "contents") continue;
    if (style.display === "inline" || style.clip !== "auto") return false;
    if (style.borderRadius !== "0px" || style.visibility !== "visible" || !contains(boxOf(element), frame))
      return false;
    if (style.backgroundClip === "border-box" && hasOpaqueBackground(style)) return true;
  }
  return false;
}

/** Whether a node hides everything beneath it. `frameFillers` are the nodes whose own content fills the frame. */
export function coversFrame(node: DisplayNode, frameFillers: ReadonlySet<DisplayNode>): boolean {
  if (node.opacity < 1 || node.blur > 0 || node.clip) return false;
  return frameFillers.has(node) || node.children.some((child) => coversFrame(child, frameFillers));
}
