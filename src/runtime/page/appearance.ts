import { type Box, intersect } from "../../manifest/display-list.ts";
import { clipShape, EVERYWHERE, isPlainClip } from "./clip-path.ts";
import { boxOf } from "./ink.ts";

/** What an element's ancestors and its own style add up to. */
export interface Appearance {
  style: CSSStyleDeclaration;
  opacity: number;
  /** From transforms. The zoom is apart from this. */
  scale: number;
  turned: boolean;
  /** Nothing shows outside this box. The frame's own edge is not counted. */
  clip: Box;
}

const NOWHERE: Box = { x: 0, y: 0, width: 0, height: 0 };

/** Returns a lookup that holds for the frame as it stands now. */
export function appearances(stage: Element): (element: Element) => Appearance {
  const top = { style: getComputedStyle(stage), opacity: 1, scale: 1, turned: false, clip: EVERYWHERE };
  const known = new Map<Element, Appearance>([[stage, top]]);
  const of = (element: Element): Appearance => {
    const found = known.get(element);
    if (found) return found;
    const outer = element.parentElement ? of(element.parentElement) : top;
    const style = getComputedStyle(element);
    const { a, b, c, d } = new DOMMatrix(style.transform);
    const scale = outer.scale * Math.min(Math.hypot(a, b), Math.hypot(c, d));
    const cuts = [
      style.overflowX !== "visible" && style.display !== "inline" && boxOf(element),
      style.clipPath !== "none" &&
        isPlainClip(style.clipPath) &&
        clipShape(style.clipPath, boxOf(element), scale * element.currentCSSZoom)?.box,
    ];
    const appearance = {
      style,
      scale,
      opacity: outer.opacity * Number(style.opacity),
      turned: outer.turned || Math.abs(b) > 0.03 * Math.abs(a) || style.rotate !== "none",
      clip: cuts.reduce<Box>((clip, cut) => (cut ? (intersect(clip, cut) ?? NOWHERE) : clip), outer.clip),
    };
    known.set(element, appearance);
    return appearance;
  };
  return of;
}
