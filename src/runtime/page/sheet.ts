import { area } from "../../manifest/display-list.ts";
import type { Sheet } from "../../manifest/page-protocol.ts";
import type { Capturable } from "./collect.ts";
import { LIFTED } from "./content-key.ts";
import { boxOf } from "./ink.ts";
import type { Lifted } from "./survey.ts";

/** Chromium dithers gradients in a pattern that repeats every 8 pixels, so cells start on multiples of 8. */
const GRID = 8;
const MOST_PIXELS = 4_000_000;

interface Cell {
  item: Capturable;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A screenshot costs about as much as a small one, so many layers share one. The first item is always taken. */
export function pack(items: Capturable[], frameWidth: number): Cell[] {
  const chosen: Capturable[] = [];
  let pixels = 0;
  for (const item of items) {
    const { element } = item.layer;
    const size = area(item.raster.box) * item.raster.scale ** 2;
    // Moving a layer to its cell would move the layers inside it too.
    const nested = chosen.some(({ layer }) => layer.element.contains(element) || element.contains(layer.element));
    const repeated = chosen.some(({ raster }) => raster.key === item.raster.key);
    if (nested || repeated || (chosen.length > 0 && pixels + size > MOST_PIXELS)) continue;
    chosen.push(item);
    pixels += size;
  }

  const sized = chosen
    .map((item) => ({
      item,
      width: item.raster.box.width * item.raster.scale,
      height: item.raster.box.height * item.raster.scale,
    }))
    .sort((one, other) => other.height - one.height);
  const rowWidth = Math.max(Math.min(frameWidth, Math.sqrt(pixels) * 2), ...sized.map(({ width }) => width));
  const next = (edge: number): number => Math.ceil((edge + GRID / 2) / GRID) * GRID;
  let [x, y, bottom] = [0, 0, 0];
  return sized.map((cell) => {
    if (x > 0 && x + cell.width > rowWidth) [x, y] = [0, next(bottom)];
    const placed = { ...cell, x, y };
    x = next(x + cell.width);
    bottom = Math.max(bottom, y + cell.height);
    return placed;
  });
}

const selectorOf = ({ element }: Lifted): string => `#stage [${LIFTED}="${element.getAttribute(LIFTED)}"]`;

function ancestorsOf(layer: Lifted): Lifted[] {
  return layer.parent?.parent ? [layer.parent, ...ancestorsOf(layer.parent)] : [];
}

/** Hides everything but the cells' layers and moves each to its cell, by writing rules into `rules`. */
export function layOutSheet(cells: Cell[], rules: HTMLStyleElement): Sheet {
  const ancestors = new Set(cells.flatMap(({ item }) => ancestorsOf(item.layer)));
  const clippers = new Set([...ancestors, ...cells.map(({ item }) => item.layer)].flatMap((layer) => layer.clippers));
  const isolate = [
    "#stage { visibility: hidden; opacity: 1 !important; overflow: visible !important }",
    '#stage [style*="visibility: visible"] { visibility: inherit !important }',
    `#stage [${LIFTED}] { opacity: 0 !important; transform: translate(0) !important; filter: none !important; clip-path: none !important }`,
    ...[...ancestors].map((layer) => `${selectorOf(layer)} { opacity: 1 !important }`),
    ...[...clippers].map(unclip),
  ];
  rules.textContent = isolate.join("\n");

  const moves = cells.map(({ item: { layer, raster }, x, y }) => {
    const { box, scale, key } = raster;
    const own = boxOf(layer.element);
    const zoom = layer.element.currentCSSZoom;
    const [left, top] = [Math.round(own.x), Math.round(own.y)];
    const css = (length: number): string => `${length / zoom}px`;
    // A layer that will be resampled is turned as it is in the page, so that its text is not snapped to pixels.
    const shaping = key.includes("@:") ? "" : `scale(${scale}) rotate(0.00001deg)`;
    const spill = 1 + 1 / scale;
    const bounds = [box.x - spill, box.y - spill, box.width + 2 * spill, box.height + 2 * spill].map(css).join(" ");
    return `${selectorOf(layer)} {
      opacity: 1 !important; visibility: visible !important; transform-origin: 0 0 !important;
      transform: translate(${css(x - left - box.x * scale)}, ${css(y - top - box.y * scale)}) ${shaping} !important;
      clip-path: ${cells.length > 1 ? `xywh(${bounds})` : "none"} !important }`;
  });
  rules.textContent = [...isolate, ...moves].join("\n");

  return {
    width: Math.max(...cells.map(({ x, width }) => x + width)),
    height: Math.max(...cells.map(({ y, height }) => y + height)),
    cells: cells.map(({ item, ...box }) => ({ key: item.raster.key, box })),
  };
}

/** A rule that stops an element from clipping, and keeps the effects that its `overflow` had on layout. */
function unclip(element: HTMLElement): string {
  const steps: string[] = [];
  for (let node: Element = element; node.parentElement && node.id !== "stage"; node = node.parentElement) {
    steps.unshift(`:nth-child(${[...node.parentElement.children].indexOf(node) + 1})`);
  }
  const { display, minWidth, minHeight, overflowX } = getComputedStyle(element);
  const kept = [
    display === "block" && "display: flow-root",
    minWidth === "auto" && "min-width: 0",
    minHeight === "auto" && "min-height: 0",
  ].filter((declaration) => declaration && overflowX !== "clip");
  return `#stage > ${steps.join(" > ")} { ${["overflow: visible", ...kept].join(" !important; ")} !important }`;
}
