import { type Box, type Drawing, grow, intersect, roundOut } from "../../manifest/display-list.ts";
import type { RunningAnimation } from "./animations.ts";
import { ContentKeys, LIFTED } from "./content-key.ts";
import { fillsFrame } from "./cover.ts";
import { drawingOf } from "./drawing.ts";
import { boxOf, inkOf } from "./ink.ts";
import { descendants, type Lifted } from "./survey.ts";

/** What layout says of a layer. It holds for as long as only poses change. */
export interface Measured {
  layer: Lifted;
  /** In the viewport, with every pose switched off. */
  box: Box;
  zoom: number;
  /** Its own content: a key, and the ink's box from the layer's origin. Absent if it paints nothing itself. */
  content?: { key: string; ink: Box; drawing?: Drawing; fillsFrame: boolean };
  clippers: { box: Box; style: CSSStyleDeclaration; zoom: number }[];
  children: Measured[];
}

const MOST_REMEMBERED = 5000;

const inks = new Map<string, Box | undefined>();

/** Numbers the lifted elements, which is how the page's rules and the measuring tell them from plain content. */
export function markLifted(root: Lifted): void {
  const numbers = new Map(
    [...descendants(root)].map(({ element }, index): [Element, string] => [element, String(index)]),
  );
  for (const element of root.element.querySelectorAll(`[${LIFTED}]`)) {
    if (!numbers.has(element)) element.removeAttribute(LIFTED);
  }
  for (const [element, number] of numbers) {
    if (element.getAttribute(LIFTED) !== number) element.setAttribute(LIFTED, number);
  }
}

export function measure(root: Lifted, animations: RunningAnimation[]): Measured {
  const frame = boxOf(root.element);
  const keys = new ContentKeys(root.element, animations);
  const visit = (layer: Lifted): Measured => {
    const { element, pose } = layer;
    const box = boxOf(element);
    const key = pose.visible && layer !== root && !element.dataset.media ? keys.of(layer, box) : undefined;
    const ink = key && rememberedInk(key, element, box, frame);
    return {
      layer,
      box,
      zoom: element.currentCSSZoom,
      content: ink ? { key, ink, drawing: drawingOf(element, box), fillsFrame: fillsFrame(element, frame) } : undefined,
      clippers: layer.clippers.map((clipper) => ({
        box: boxOf(clipper),
        style: getComputedStyle(clipper),
        zoom: clipper.currentCSSZoom,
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

function rememberedInk(key: string, element: HTMLElement, box: Box, frame: Box): Box | undefined {
  if (!inks.has(key)) {
    if (inks.size > MOST_REMEMBERED) inks.clear();
    const found = inkOf(element, (inner) => inner.hasAttribute(LIFTED));
    // Ink that cannot be measured, such as a pseudo-element's, is taken to stay near its layer.
    const reach = found && found.width >= 1e5 ? Math.max(frame.width, frame.height) / 4 : 1e5;
    const ink = found && intersect(grow(found, 1), element.hasAttribute("data-bounded") ? box : grow(box, reach));
    inks.set(key, ink && roundOut({ ...ink, x: ink.x - Math.round(box.x), y: ink.y - Math.round(box.y) }));
  }
  return inks.get(key);
}
