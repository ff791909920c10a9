import { type Box, union } from "../../core/geometry.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";

export type ClipShape = NonNullable<DisplayNode["clip"]>;

const LENGTH = String.raw`-?[\d.]+(?:e[+-]?\d+)?(?:px|%)`;
const LENGTHS = `(?:${LENGTH} ?){1,4}`;
const INSET = new RegExp(String.raw`^inset\((${LENGTHS})(?:round (${LENGTHS}))?\)$`);
const CIRCLE = new RegExp(String.raw`^circle\((${LENGTH})(?: at (${LENGTH}) (${LENGTH}))?\)$`);
const POLYGON = new RegExp(String.raw`^polygon\(((?:${LENGTH} ${LENGTH}(?:, )?)+)\)$`);
const PATH = /^path\("([MLHVCSQTZ\d\s.,e+-]*)"\)$/i;
export const UNBOUNDED_BOX: Box = { x: -1e5, y: -1e5, width: 2e5, height: 2e5 };

/** Whether `clipShape` understands a computed `clip-path`. */
export function isSupportedClip(css: string): boolean {
  return css === "none" || [INSET, CIRCLE, POLYGON, PATH].some((form) => form.test(css));
}

/**
 * Converts a computed CSS length to pixels of the video. Computed styles do not include `zoom`, so it is applied here.
 */
export function toPixels(length: string | undefined, percentBase: number, zoom: number): number {
  const value = Number.parseFloat(length ?? "0") || 0;
  return length?.endsWith("%") ? (value / 100) * percentBase : value * zoom;
}

function fourSides(list: string): string[] {
  const [first = "0", second = first, third = first, fourth = second] = list.trim().split(" ");
  return [first, second, third, fourth];
}

/** A computed `clip-path` as an SVG path, for an element whose border box is `box`. */
export function clipShape(css: string, box: Box, zoom: number): ClipShape | undefined {
  const x = (length?: string): number => toPixels(length, box.width, zoom);
  const y = (length?: string): number => toPixels(length, box.height, zoom);

  const [, insets, radii = "0"] = INSET.exec(css) ?? [];
  if (insets) {
    const [top, right, bottom, left] = fourSides(insets);
    const width = box.width - x(left) - x(right);
    const height = box.height - y(top) - y(bottom);
    const inner = { x: box.x + x(left), y: box.y + y(top), width: Math.max(0, width), height: Math.max(0, height) };
    return roundedRect(
      inner,
      fourSides(radii).map((radius) => [x(radius), y(radius)]),
    );
  }
  const [, size, left = "50%", top = "50%"] = CIRCLE.exec(css) ?? [];
  if (size) {
    const radius = toPixels(size, Math.hypot(box.width, box.height) / Math.SQRT2, zoom);
    const around = { x: box.x + x(left) - radius, y: box.y + y(top) - radius, width: 2 * radius, height: 2 * radius };
    return roundedRect(around, Array(4).fill([radius, radius]));
  }
  const [, points] = POLYGON.exec(css) ?? [];
  if (points) {
    const corners = points
      .split(", ")
      .map((point) => point.split(" "))
      .map(([px, py]) => ({ x: box.x + x(px), y: box.y + y(py), width: 0, height: 0 }));
    return { path: `M${corners.map((corner) => `${corner.x} ${corner.y}`).join("L")}Z`, box: corners.reduce(union) };
  }
  const [, path] = PATH.exec(css) ?? [];
  if (path === undefined) return undefined;
  // Without arcs, every number in a path is a coordinate.
  return { path: path.replace(/[\d.]+(e[+-]?\d+)?/g, (number) => String(Number(number) * zoom)), box: UNBOUNDED_BOX };
}

/** `radii` go clockwise from the top left. They shrink together where they would overlap, as in CSS. */
export function roundedRect(box: Box, radii: [x: number, y: number][]): ClipShape {
  const { x, y, width, height } = box;
  const [[ax, ay] = [0, 0], [bx, by] = [0, 0], [cx, cy] = [0, 0], [dx, dy] = [0, 0]] = radii;
  const room = [width / (ax + bx), width / (dx + cx), height / (ay + dy), height / (by + cy)];
  const fit = Math.min(1, ...room.filter(Number.isFinite));
  const arc = (rx: number, ry: number, toX: number, toY: number): string =>
    rx * ry * fit > 0 ? `A${rx * fit} ${ry * fit} 0 0 1 ${toX} ${toY}` : "";
  const path = [
    `M${x + ax * fit} ${y}H${x + width - bx * fit}`,
    arc(bx, by, x + width, y + by * fit),
    `V${y + height - cy * fit}`,
    arc(cx, cy, x + width - cx * fit, y + height),
    `H${x + dx * fit}`,
    arc(dx, dy, x, y + height - dy * fit),
    `V${y + ay * fit}`,
    arc(ax, ay, x + ax * fit, y),
    "Z",
  ];
  const even = [ay, bx, by, cx, cy, dx, dy].every((radius) => radius === ax);
  return { path: path.join(""), box, ...(even && { radius: ax * fit }) };
}

/** The padding box to which `overflow: hidden` clips an element whose border box is `box`. */
export function overflowShape(style: CSSStyleDeclaration, box: Box, zoom: number): ClipShape {
  const borders = [style.borderTopWidth, style.borderRightWidth, style.borderBottomWidth, style.borderLeftWidth];
  const [top = 0, right = 0, bottom = 0, left = 0] = borders.map((width) => toPixels(width, 0, zoom));
  const x = Math.round(box.x + left);
  const y = Math.round(box.y + top);
  const width = Math.round(box.x + box.width - right) - x;
  const height = Math.round(box.y + box.height - bottom) - y;
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  const radii = corners.map((corner): [number, number] => {
    const [wide, tall = wide] = corner.split(" ");
    return [Math.max(0, toPixels(wide, box.width, zoom) - left), Math.max(0, toPixels(tall, box.height, zoom) - top)];
  });
  return roundedRect({ x, y, width, height }, radii);
}
