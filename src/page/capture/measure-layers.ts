import { type Box, grow, intersect, roundOut } from "../../core/geometry.ts";
import type { VectorContent } from "../../core/protocol/display-list.ts";
import type { RunningAnimation } from "../stage/animations.ts";
import { ContentKeys, LIFTED_ATTRIBUTE } from "./content-key.ts";
import { boxOf, measureInkBounds } from "./ink-bounds.ts";
import { descendants, type LiftedLayer } from "./layer-tree.ts";
import { fillsFrame } from "./occlusion.ts";
import { readVectorContent } from "./vector-content.ts";

/** A layer's measurements. They stay valid for as long as only poses change. */
export interface MeasuredLayer {
  layer: LiftedLayer;
  /** Its box in the viewport, with every pose switched off. */
  box: Box;
  zoom: number;
  /**
   * What the layer paints itself, if anything: its content key, and the box of its ink relative to the layer's origin.
   */
  content?: { key: string; ink: Box; vector?: VectorContent; fillsFrame: boolean };
  clippingAncestors: { box: Box; style: CSSStyleDeclaration; zoom: number }[];
  children: MeasuredLayer[];
}

const MAX_CACHE_ENTRIES = 5000;

const inkCache = new Map<string, Box | undefined>();

/**
 * Gives each lifted element a number in an attribute, so that CSS rules and the measuring code can tell it from plain
 * content.
 */
export function markLifted(root: LiftedLayer): void {
  const numbers = new Map(
    [...descendants(root)].map(({ element }, index): [Element, string] => [element, String(index)]),
  );
  for (const element of root.element.querySelectorAll(`[${LIFTED_ATTRIBUTE}]`)) {
    if (!numbers.has(element)) element.removeAttribute(LIFTED_ATTRIBUTE);
  }
  for (const [element, number] of numbers) {
    if (element.getAttribute(LIFTED_ATTRIBUTE) !== number) element.setAttribute(LIFTED_ATTRIBUTE, number);
  }
}

/** Measures every layer. The "flat" class switches their poses off meanwhile. */
export function measureLayers(root: LiftedLayer, animations: RunningAnimation[]): MeasuredLayer {
  const frame = boxOf(root.element);
  const keys = new ContentKeys(root.element, animations);
  const visit = (layer: LiftedLayer): MeasuredLayer => {
    const { element, pose } = layer;
    const box = boxOf(element);
    const key = pose.visible && layer !== root && !element.dataset.media ? keys.keyOf(layer, box) : undefined;
    const ink = key && cachedInkBounds(key, element, box, frame);
    return {
      layer,
      box,
      zoom: element.currentCSSZoom,
      content: ink
        ? { key, ink, vector: readVectorContent(element, box), fillsFrame: fillsFrame(element, frame) }
        : undefined,
      clippingAncestors: layer.clippingAncestors.map((ancestor) => ({
        box: boxOf(ancestor),
        style: getComputedStyle(ancestor),
        zoom: ancestor.currentCSSZoom,
      })),
      children: layer.children.map(visit),
    };
  };
  root.element.classList.add("flat");
  try {
    return visit(root);
  } finally {
    root.element.classList.remove("flat");
  }
}

function cachedInkBounds(key: string, element: HTMLElement, box: Box, frame: Box): Box | undefined {
  if (!inkCache.has(key)) {
    if (inkCache.size > MAX_CACHE_ENTRIES) inkCache.clear();
    const found = measureInkBounds(element, (inner) => inner.hasAttribute(LIFTED_ATTRIBUTE));
    // Ink that cannot be measured, such as a pseudo-element's, is assumed to stay near its layer.
    const maxOverflow = found && found.width >= 1e5 ? Math.max(frame.width, frame.height) / 4 : 1e5;
    const ink = found && intersect(grow(found, 1), element.hasAttribute("data-bounded") ? box : grow(box, maxOverflow));
    inkCache.set(key, ink && roundOut({ ...ink, x: ink.x - Math.round(box.x), y: ink.y - Math.round(box.y) }));
  }
  return inkCache.get(key);
}
