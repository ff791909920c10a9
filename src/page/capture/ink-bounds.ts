import { type Box, grow, intersect, union } from "../../core/geometry.ts";
import { paintsBox } from "../stage/painting.ts";
import { UNBOUNDED_BOX } from "./clip-path.ts";

const SVG_SHAPES = new Set([
  "path",
  "rect",
  "circle",
  "ellipse",
  "line",
  "polyline",
  "polygon",
  "text",
  "use",
  "image",
]);
/** Letters reach outside their line box by up to this many em: italics, accents, swashes. */
const OVERHANG = 0.3;

export function boxOf(source: Element | Range): Box {
  const { x, y, width, height } = source.getBoundingClientRect();
  return { x, y, width, height };
}

/** How far shadows, blurs and outlines with these computed values can reach. It errs on the large side. */
function effectExtent(...values: string[]): number {
  const effects = values.flatMap((value) =>
    value.replace(/(rgba?|color|oklch|oklab)\([^)]*\)/g, "").split(/,|(?<=\)) /),
  );
  const extents = effects.map((effect) => {
    const lengths = (effect.match(/-?[\d.]+(?=px)/g) ?? []).map((length) => Math.abs(Number(length)));
    if (effect.includes("inset")) return 0;
    if (effect.includes("blur(")) return 3 * (lengths[0] ?? 0);
    const [x = 0, y = 0, blur = 0, spread = 0] = lengths;
    return Math.max(x, y) + blur * (effect.includes("drop-shadow") ? 3 : 1.5) + spread;
  });
  return Math.max(0, ...extents);
}

/**
 * A box in the viewport around a layer's ink, which is everything that it paints itself. Call this with poses switched
 * off. `skip` returns true for the descendants that are lifted layers of their own, and `owns` for the elements whose
 * own ink counts.
 */
export function measureInkBounds(
  layer: HTMLElement,
  skip: (element: Element) => boolean,
  owns: (element: Element) => boolean,
): Box | undefined {
  const range = document.createRange();

  const visit = (element: Element, outerScale: number): Box | undefined => {
    const style = getComputedStyle(element);
    if (style.display === "none" || (element !== layer && style.opacity === "0" && style.display !== "contents"))
      return undefined;
    const scale = outerScale * (element === layer ? 1 : scaleOf(style));
    const unit = scale * element.currentCSSZoom;
    const box = boxOf(element);
    const owned = owns(element);
    let ink: Box | undefined;

    for (const child of element.childNodes) {
      if (child instanceof Element && !skip(child)) {
        const inner = visit(child, scale);
        if (inner) ink = union(ink, inner);
      } else if (owned && child instanceof Text && child.data.trim() && style.visibility === "visible") {
        range.selectNodeContents(child);
        const stroke = Number.parseFloat(style.webkitTextStrokeWidth);
        const overhang = Number.parseFloat(style.fontSize) * OVERHANG + stroke + effectExtent(style.textShadow);
        ink = union(ink, grow(boxOf(range), overhang * unit));
      }
    }
    if (owned && element instanceof SVGGraphicsElement && SVG_SHAPES.has(element.localName)) {
      const { a = 1, b = 0, c = 0, d = 1 } = element.getScreenCTM() ?? {};
      // A mitred corner reaches up to twice the stroke's width.
      const stroke = style.stroke === "none" ? 0 : 2 * Number.parseFloat(style.strokeWidth);
      const hasMarkers = [style.markerStart, style.markerMid, style.markerEnd].some((marker) => marker !== "none");
      ink = union(
        ink,
        hasMarkers ? UNBOUNDED_BOX : grow(box, stroke * Math.max(unit, Math.hypot(a, b), Math.hypot(c, d))),
      );
    }
    const generated = ["::before", "::after"].some(
      (name) => !/^(none|normal)$/.test(getComputedStyle(element, name).content),
    );
    if (owned && (generated || style.display === "list-item" || element.shadowRoot)) ink = UNBOUNDED_BOX;
    if (ink && style.overflowX !== "visible" && style.overflowY !== "visible" && clipsAll(element, style)) {
      ink = intersect(ink, box);
    }

    if (owned && paintsBox(element, style)) {
      const outline =
        style.outlineStyle === "none"
          ? 0
          : Number.parseFloat(style.outlineWidth) + Number.parseFloat(style.outlineOffset);
      ink = union(ink, grow(box, Math.max(outline, effectExtent(style.boxShadow)) * unit));
    }
    if (element === layer) return ink;
    if (style.filter.includes("url(")) return UNBOUNDED_BOX;
    // Each filter works on the result of the one before.
    const reach = style.filter.split(/(?<=\)) (?=[a-z])/).reduce((sum, filter) => sum + effectExtent(filter), 0);
    return ink && grow(ink, reach * unit);
  };
  return visit(layer, 1);
}

/** An element that is not positioned does not clip its absolute descendants, and one that is not a block clips none. */
function clipsAll(element: Element, style: CSSStyleDeclaration): boolean {
  if (element instanceof SVGSVGElement) return true;
  return element instanceof HTMLElement && style.position !== "static" && !/^(inline|contents)$/.test(style.display);
}

function scaleOf(style: CSSStyleDeclaration): number {
  const { a, b, c, d } = new DOMMatrix(style.transform);
  const own = style.scale === "none" ? [1] : style.scale.split(" ").map((factor) => Math.abs(Number(factor)));
  return Math.max(Math.hypot(a, b), Math.hypot(c, d)) * Math.max(...own);
}
