import { type Box, type Matrix, multiply, translation } from "../../core/geometry.ts";
import type { Shape, VectorContent } from "../../core/protocol/display-list.ts";
import { paintsBox } from "../stage/painting.ts";
import { boxOf } from "./ink-bounds.ts";

// An SVG line that is being drawn on has new pixels in every frame, over a wide box. Node can stroke it for much less
// than a screenshot costs. So a layer that holds only such a line and other plain shapes is sent to Node as paths.

const MAX_SHAPES = 64;
const EFFECTS = ["filter", "clipPath", "maskImage", "markerStart", "markerMid", "markerEnd", "vectorEffect"] as const;
const PLAIN_PAINT = /^(none|rgba?\([^)]*\))$/;

/**
 * The layer's content as shapes, relative to its origin. Undefined unless one of them is dashed and Node can draw them
 * all.
 */
export function readVectorContent(layer: HTMLElement, box: Box): VectorContent | undefined {
  const svg = layer.firstChild;
  if (!(svg instanceof SVGSVGElement) || layer.childNodes.length > 1) return undefined;
  const elements = [...svg.querySelectorAll("*")];
  if (elements.length > MAX_SHAPES || !elements.some(isDashed) || !addsNothingToShapes(layer, svg)) return undefined;
  const { x, y, width, height } = boxOf(svg);
  const svgBox = { x: x - box.x, y: y - box.y, width, height };
  // Chromium stretches an `<svg>` to whole pixels, so one that is not on them would be drawn differently.
  if (!Object.values(svgBox).every(Number.isInteger)) return undefined;

  const shapes: Shape[] = [];
  for (const element of elements) {
    const style = getComputedStyle(element);
    if (!hasNoEffect(style)) return undefined;
    if (element instanceof SVGGElement && style.opacity === "1") continue;
    const shape = element instanceof SVGGeometryElement && readShape(element, style, translation(-box.x, -box.y));
    if (!shape) return undefined;
    shapes.push(shape);
  }
  return { shapes, clip: getComputedStyle(svg).overflowX === "visible" ? undefined : svgBox };
}

function isDashed(element: Element): boolean {
  return element instanceof SVGGeometryElement && getComputedStyle(element).strokeDasharray !== "none";
}

function hasNoEffect(style: CSSStyleDeclaration): boolean {
  return (
    EFFECTS.every((name) => style[name] === "none") &&
    style.display !== "none" &&
    style.visibility === "visible" &&
    style.outlineStyle === "none" &&
    style.mixBlendMode === "normal" &&
    !style.transform.startsWith("matrix3d")
  );
}

/** Whether the layer and its `<svg>` paint nothing themselves, and have no effect on how the shapes look. */
function addsNothingToShapes(layer: HTMLElement, svg: SVGSVGElement): boolean {
  const outer = getComputedStyle(layer);
  const inner = getComputedStyle(svg);
  const generated = ["::before", "::after"].some((name) => getComputedStyle(layer, name).content !== "none");
  const moved = [inner.transform, inner.rotate, inner.scale, inner.translate].some((value) => value !== "none");
  return (
    !(generated || moved || paintsBox(layer, outer) || paintsBox(svg, inner)) &&
    hasNoEffect(inner) &&
    outer.overflow === "visible" &&
    [inner.opacity, inner.borderRadius, inner.padding].join() === "1,0px,0px" &&
    inner.overflowX === inner.overflowY
  );
}

function readShape(element: SVGGeometryElement, style: CSSStyleDeclaration, toLayer: Matrix): Shape | undefined {
  const { fill, stroke, strokeLinecap: cap, strokeLinejoin: join } = style;
  const path = pathOf(element, style);
  const screen = element.getScreenCTM();
  const lengths = [style.strokeWidth, style.strokeDashoffset, ...style.strokeDasharray.replace("none", "0").split(",")];
  // A percentage or a `calc()` gives NaN, which fails the check below.
  const [width = 0, offset = 0, ...dashes] = lengths.map((length) => Number(length.replace(/px$/, "")));
  const opacity = Number(style.opacity);
  const plain =
    PLAIN_PAINT.test(fill) &&
    PLAIN_PAINT.test(stroke) &&
    (opacity === 1 || fill === "none" || stroke === "none") &&
    style.paintOrder === "normal" &&
    /^(auto|geometricprecision)$/i.test(style.shapeRendering) &&
    [width, offset, ...dashes].every(Number.isFinite);
  if (!plain || path === undefined || !screen) return undefined;

  const { a, b, c, d, e, f } = screen;
  const unit = element.hasAttribute("pathLength") ? element.getTotalLength() / element.pathLength.animVal : 1;
  if (!Number.isFinite(unit) || unit < 0) return undefined;
  const shape: Shape = { path, matrix: multiply(toLayer, [a, b, c, d, e, f]) };
  if (fill !== "none")
    shape.fill = { color: fill, opacity: opacity * Number(style.fillOpacity), evenOdd: style.fillRule === "evenodd" };
  if (stroke !== "none" && width > 0) {
    shape.stroke = {
      color: stroke,
      opacity: opacity * Number(style.strokeOpacity),
      width,
      cap: cap === "round" || cap === "square" ? cap : "butt",
      join: join === "round" || join === "bevel" ? join : "miter",
      miter: Number(style.strokeMiterlimit),
      dashes: dashes.some(Boolean) ? dashes.map((dash) => dash * unit) : [],
      offset: offset * unit,
    };
  }
  return shape;
}

function pathOf(element: SVGGeometryElement, style: CSSStyleDeclaration): string | undefined {
  if (element instanceof SVGPathElement) return /^path\("(.*)"\)$/.exec(style.getPropertyValue("d"))?.[1];
  if (element instanceof SVGLineElement) {
    const { x1, y1, x2, y2 } = element;
    return `M${x1.animVal.value} ${y1.animVal.value}L${x2.animVal.value} ${y2.animVal.value}`;
  }
  if (element instanceof SVGPolylineElement && element.animatedPoints.length > 1)
    return `M${Array.from(element.animatedPoints, ({ x, y }) => `${x} ${y}`).join("L")}`;
  if (!(element instanceof SVGCircleElement)) return undefined;
  // A circle starts on its right and runs clockwise, which is where its dashes start too.
  const { x, y, width } = element.getBBox();
  const arc = (to: number): string => `A${width / 2} ${width / 2} 0 0 1 ${to} ${y + width / 2}`;
  return width > 0 ? `M${x + width} ${y + width / 2}${arc(x)}${arc(x + width)}Z` : undefined;
}
