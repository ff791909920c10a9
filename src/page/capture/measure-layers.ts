import { type Box, grow, intersect, roundOut } from "../../core/geometry.ts";
import type { VectorContent } from "../../core/protocol/display-list.ts";
import type { RunningAnimation } from "../stage/animations.ts";
import { ContentKeys, LIFTED_ATTRIBUTE, SLICE_ATTRIBUTE, sliceOf } from "./content-key.ts";
import { boxOf, measureInkBounds } from "./ink-bounds.ts";
import { descendants, type LiftedLayer } from "./layer-tree.ts";
import { fillsFrame } from "./occlusion.ts";
import { readVectorContent } from "./vector-content.ts";

interface LayerContent {
  key: string;
  /** The box of its ink, relative to the layer's origin. */
  ink: Box;
  vector?: VectorContent;
  fillsFrame?: boolean;
}

/** A layer's measurements. They stay valid for as long as only poses change. */
export interface MeasuredLayer {
  layer: LiftedLayer;
  /** Its box in the viewport, with every pose switched off. */
  box: Box;
  zoom: number;
  /** What the layer paints itself, if anything: beneath its children, and then in each of its slices. */
  contents: (LayerContent | undefined)[];
  clippingAncestors: { box: Box; style: CSSStyleDeclaration; zoom: number }[];
  children: MeasuredLayer[];
}

const MAX_CACHE_ENTRIES = 5000;

const inkCache = new Map<string, Box | undefined>();

/**
 * Gives each lifted element a number in an attribute, so that CSS rules and the measuring code can tell it from plain
 * content. The elements of slices are numbered likewise.
 */
export function markLifted(root: LiftedLayer): void {
  const layers = [...descendants(root)];
  setNumbers(root.element, LIFTED_ATTRIBUTE, new Map(layers.map(({ element }, index) => [element, index])));
  const sliced = layers.flatMap(({ unsliced = [], slices }) =>
    [unsliced, ...slices.map(({ elements }) => elements)].flatMap((elements, slice) =>
      elements.map((element): [Element, number] => [element, slice]),
    ),
  );
  setNumbers(root.element, SLICE_ATTRIBUTE, new Map(sliced));
}

function setNumbers(stage: Element, attribute: string, numbers: ReadonlyMap<Element, number>): void {
  for (const element of stage.querySelectorAll(`[${attribute}]`)) {
    if (!numbers.has(element)) element.removeAttribute(attribute);
  }
  for (const [element, number] of numbers) {
    if (element.getAttribute(attribute) !== String(number)) element.setAttribute(attribute, String(number));
  }
}

/** Measures every layer. The "flat" class switches their poses off meanwhile. */
export function measureLayers(root: LiftedLayer, animations: RunningAnimation[]): MeasuredLayer {
  const frame = boxOf(root.element);
  const keys = new ContentKeys(root.element, animations);
  const visit = (layer: LiftedLayer): MeasuredLayer => {
    const { element, pose } = layer;
    const box = boxOf(element);
    const sliced = layer.slices.length > 0;
    const contentOf = (slice: number): LayerContent | undefined => {
      if (!pose.visible || layer === root || element.dataset.media) return undefined;
      const key = keys.keyOf(layer, box, slice);
      const ink = cachedInkBounds(key, element, box, frame, (inner) => !sliced || sliceOf(inner) === slice);
      if (!ink) return undefined;
      if (slice > 0) return { key, ink };
      return { key, ink, vector: readVectorContent(element, box), fillsFrame: fillsFrame(element, frame) };
    };
    return {
      layer,
      box,
      zoom: element.currentCSSZoom,
      contents: Array.from({ length: layer.slices.length + 1 }, (_, slice) => contentOf(slice)),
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

function cachedInkBounds(
  key: string,
  element: HTMLElement,
  box: Box,
  frame: Box,
  owns: (element: Element) => boolean,
): Box | undefined {
  if (!inkCache.has(key)) {
    if (inkCache.size > MAX_CACHE_ENTRIES) inkCache.clear();
    const found = measureInkBounds(element, (inner) => inner.hasAttribute(LIFTED_ATTRIBUTE), owns);
    // Ink that cannot be measured, such as a pseudo-element's, is assumed to stay near its layer.
    const maxOverflow = found && found.width >= 1e5 ? Math.max(frame.width, frame.height) / 4 : 1e5;
    const ink = found && intersect(grow(found, 1), element.hasAttribute("data-bounded") ? box : grow(box, maxOverflow));
    inkCache.set(key, ink && roundOut({ ...ink, x: ink.x - Math.round(box.x), y: ink.y - Math.round(box.y) }));
  }
  return inkCache.get(key);
}
