import { ATLAS_GRID, type Atlas } from "../../core/protocol/page-api.ts";
import type { CapturableRaster } from "./build-display-list.ts";
import { LIFTED_ATTRIBUTE, SLICE_ATTRIBUTE } from "./content-key.ts";
import { boxOf } from "./ink-bounds.ts";
import type { LiftedLayer } from "./layer-tree.ts";

interface AtlasCell {
  item: CapturableRaster;
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * Packs as many layers as fit in the viewport into one atlas, because each screenshot has a high fixed cost. The first
 * item is always taken, and is alone if it is larger than the viewport.
 */
export function packAtlas(items: CapturableRaster[], viewport: { width: number; height: number }): AtlasCell[] {
  let cells: AtlasCell[] = [];
  for (const item of items) {
    const { element } = item.layer;
    // Moving a layer to its cell would move the layers inside it too.
    const nested = cells.some(
      ({ item: { layer } }) => layer.element.contains(element) || element.contains(layer.element),
    );
    if (nested || cells.some((cell) => cell.item.raster.key === item.raster.key)) continue;
    const tried = packRows([...cells.map((cell) => cell.item), item], viewport.width);
    const fits = tried.every(({ x, y, width, height }) => x + width <= viewport.width && y + height <= viewport.height);
    if (fits || cells.length === 0) cells = tried;
  }
  return cells;
}

/** Places the items in rows, tallest first. */
function packRows(items: CapturableRaster[], rowWidth: number): AtlasCell[] {
  const sized = items
    .map((item) => ({
      item,
      width: item.raster.box.width * item.raster.scale,
      height: item.raster.box.height * item.raster.scale,
    }))
    .sort((one, other) => other.height - one.height);
  const nextGridLine = (edge: number): number => Math.ceil((edge + ATLAS_GRID / 2) / ATLAS_GRID) * ATLAS_GRID;
  let x = 0;
  let y = 0;
  let bottom = 0;
  return sized.map((cell) => {
    if (x > 0 && x + cell.width > rowWidth) {
      x = 0;
      y = nextGridLine(bottom);
    }
    const placed = { ...cell, x, y };
    x = nextGridLine(x + cell.width);
    bottom = Math.max(bottom, y + cell.height);
    return placed;
  });
}

const selectorOf = ({ element }: LiftedLayer): string =>
  `#stage [${LIFTED_ATTRIBUTE}="${element.getAttribute(LIFTED_ATTRIBUTE)}"]`;

function ancestorsOf(layer: LiftedLayer): LiftedLayer[] {
  return layer.parent?.parent ? [layer.parent, ...ancestorsOf(layer.parent)] : [];
}

/** Hides everything but the cells' layers and moves each to its cell, by writing rules into `rules`. */
export function layOutAtlas(cells: AtlasCell[], rules: HTMLStyleElement): Atlas {
  const ancestors = new Set(cells.flatMap(({ item }) => ancestorsOf(item.layer)));
  const clippingAncestors = new Set(
    [...ancestors, ...cells.map(({ item }) => item.layer)].flatMap((layer) => layer.clippingAncestors),
  );
  const isolate = [
    "#stage { visibility: hidden; opacity: 1 !important; overflow: visible !important }",
    '#stage [style*="visibility: visible"], #stage [visibility="visible"] { visibility: inherit !important }',
    // A shape in one layer can use the definitions in another.
    "#stage :where(clipPath, mask, pattern, marker) { visibility: visible }",
    `#stage [${LIFTED_ATTRIBUTE}] { opacity: 0 !important; transform: translate(0) !important; filter: none !important; clip-path: none !important }`,
    ...[...ancestors].map((layer) => `${selectorOf(layer)} { opacity: 1 !important }`),
    ...[...clippingAncestors].map(unclipRule),
  ];
  rules.textContent = isolate.join("\n");

  const moves = cells.map(({ item: { layer, raster, slice }, x, y }) => {
    const { box, scale, resampled } = raster;
    const layerBox = boxOf(layer.element);
    const zoom = layer.element.currentCSSZoom;
    const left = Math.round(layerBox.x);
    const top = Math.round(layerBox.y);
    const css = (length: number): string => `${length / zoom}px`;
    // Chromium drops a layer's subpixel offset under any transform but a translation. The tiny rotation makes that
    // happen here, as it does under the layer's real pose.
    const scaling = resampled ? `scale(${scale}) rotate(0.00001deg)` : "";
    const margin = 1 + 1 / scale;
    const bounds = [box.x - margin, box.y - margin, box.width + 2 * margin, box.height + 2 * margin].map(css).join(" ");
    return `${layer.slices.length > 0 ? sliceRules(layer, slice) : ""} ${selectorOf(layer)} {
      opacity: 1 !important; visibility: ${slice === 0 ? "visible" : "hidden"} !important; transform-origin: 0 0 !important;
      transform: translate(${css(x - left - box.x * scale)}, ${css(y - top - box.y * scale)}) ${scaling} !important;
      clip-path: ${cells.length > 1 ? `xywh(${bounds})` : "none"} !important }`;
  });
  rules.textContent = [...isolate, ...moves].join("\n");

  return {
    width: Math.max(...cells.map(({ x, width }) => x + width)),
    height: Math.max(...cells.map(({ y, height }) => y + height)),
    cells: cells.map(({ item, ...box }) => ({ key: item.raster.key, box })),
  };
}

/** CSS rules that show the elements in one of a layer's slices, and hide those in the others. */
function sliceRules(layer: LiftedLayer, slice: number): string {
  return `${selectorOf(layer)} [${SLICE_ATTRIBUTE}] { visibility: hidden !important }
    ${selectorOf(layer)} [${SLICE_ATTRIBUTE}="${slice}"] { visibility: visible !important }`;
}

/** A CSS rule that stops an element from clipping, but keeps the effects that its `overflow` had on layout. */
function unclipRule(element: HTMLElement): string {
  const selectors: string[] = [];
  for (let node: Element = element; node.parentElement && node.id !== "stage"; node = node.parentElement) {
    selectors.unshift(`:nth-child(${[...node.parentElement.children].indexOf(node) + 1})`);
  }
  const { display, minWidth, minHeight, overflowX } = getComputedStyle(element);
  const kept = [
    display === "block" && "display: flow-root",
    minWidth === "auto" && "min-width: 0",
    minHeight === "auto" && "min-height: 0",
  ].filter((declaration) => declaration && overflowX !== "clip");
  return `#stage > ${selectors.join(" > ")} { ${["overflow: visible", ...kept].join(" !important; ")} !important }`;
}
