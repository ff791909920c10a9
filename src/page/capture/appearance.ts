import { type Box, intersect } from "../../core/geometry.ts";
import { clipShape, isSupportedClip, UNBOUNDED_BOX } from "./clip-path.ts";
import { boxOf } from "./ink-bounds.ts";

/** How an element appears, once its ancestors' styles are combined with its own. */
export interface Appearance {
  style: CSSStyleDeclaration;
  opacity: number;
  /** The scale from CSS transforms. It does not include CSS `zoom`. */
  scale: number;
  rotated: boolean;
  /** Nothing shows outside this box. The frame's own edge is not counted. */
  clip: Box;
}

const EMPTY_BOX: Box = { x: 0, y: 0, width: 0, height: 0 };

/** Returns a function that gives any element's appearance. It caches its results, so use it for one frame only. */
export function createAppearanceLookup(stage: Element): (element: Element) => Appearance {
  const top = { style: getComputedStyle(stage), opacity: 1, scale: 1, rotated: false, clip: UNBOUNDED_BOX };
  const known = new Map<Element, Appearance>([[stage, top]]);
  const appearanceOf = (element: Element): Appearance => {
    const found = known.get(element);
    if (found) return found;
    const outer = element.parentElement ? appearanceOf(element.parentElement) : top;
    const style = getComputedStyle(element);
    const { a, b, c, d } = new DOMMatrix(style.transform);
    const scale = outer.scale * Math.min(Math.hypot(a, b), Math.hypot(c, d));
    const clipBoxes = [
      style.overflowX !== "visible" && style.display !== "inline" && boxOf(element),
      style.clipPath !== "none" &&
        isSupportedClip(style.clipPath) &&
        clipShape(style.clipPath, boxOf(element), scale * element.currentCSSZoom)?.box,
    ];
    const appearance = {
      style,
      scale,
      opacity: outer.opacity * Number(style.opacity),
      rotated: outer.rotated || Math.abs(b) > 0.03 * Math.abs(a) || style.rotate !== "none",
      clip: clipBoxes.reduce<Box>(
        (clip, clipBox) => (clipBox ? (intersect(clip, clipBox) ?? EMPTY_BOX) : clip),
        outer.clip,
      ),
    };
    known.set(element, appearance);
    return appearance;
  };
  return appearanceOf;
}
