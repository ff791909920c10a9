import {
  area,
  type Box,
  grow,
  IDENTITY,
  intersect,
  invert,
  isPixelAligned,
  isTranslation,
  largestScale,
  type Matrix,
  multiply,
  roundOut,
  transformBox,
  translation,
} from "../../core/geometry.ts";
import type { DisplayNode, Paint, Raster } from "../../core/protocol/display-list.ts";
import { mediaRequest } from "../stage/images.ts";
import { clipShape, overflowShape, toPixels } from "./clip-path.ts";
import type { LiftedLayer } from "./layer-tree.ts";
import type { MeasuredLayer } from "./measure-layers.ts";
import { coversFrame } from "./occlusion.ts";

/** A layer's content that the page can capture in the current frame. */
export interface CapturableRaster {
  raster: Raster;
  layer: LiftedLayer;
  slice: number;
  /** False for a layer that is transparent or out of the frame, and so is not in the display list. */
  shown: boolean;
}

/** Where a layer is: its box in the viewport with all poses off, and the matrix from its coordinates to the frame's. */
interface LayerPlacement {
  box: Box;
  matrix: Matrix;
  /**
   * The subpixel part of the layer's position. Chromium puts a layer's origin on a whole pixel. Under a plain
   * translation it shifts the content by the remainder, and under any other transform it drops the remainder.
   */
  fraction: { x: number; y: number };
}

const MAX_RASTER_SIDE = 8192;
/**
 * Content that will be resampled is captured at a higher resolution than it is drawn at, as long as that stays under
 * this many pixels.
 */
const MAX_SUPERSAMPLED_PIXELS = 3_000_000;

const RASTER_SCALES = [0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32];

/** Builds the frame's display list from the layers' measurements and their present poses. */
export function buildDisplayList(root: MeasuredLayer): { list: DisplayNode; capturable: CapturableRaster[] } {
  const frame = root.box;
  const capturable: CapturableRaster[] = [];
  const frameFillers = new Set<DisplayNode>();

  const paintOf = (
    { layer, contents }: MeasuredLayer,
    { box, matrix, fraction }: LayerPlacement,
    shown: boolean,
    slice: number,
  ): Paint | undefined => {
    const { element, pose } = layer;
    if (!pose.visible) return undefined;
    if (element.dataset.media) {
      const fullBox = {
        x: 0,
        y: 0,
        width: Math.round(fraction.x + box.width),
        height: Math.round(fraction.y + box.height),
      };
      const request = mediaRequest(element, { width: Math.round(box.width), height: Math.round(box.height) });
      return area(fullBox) > 0 ? { kind: "media", key: JSON.stringify(request), box: fullBox, ...request } : undefined;
    }
    const content = contents[slice];
    if (!content) return undefined;
    const { key, ink, vector } = content;
    const aligned = isPixelAligned(matrix);
    const scale = aligned ? 1 : rasterScale(largestScale(matrix), ink);
    const part = visiblePart(ink, matrix, scale, frame);
    if (!part) return undefined;
    const raster: Raster = {
      kind: "raster",
      key: `${key}@${aligned ? "" : scale}:${Object.values(part)}`,
      box: part,
      scale,
      resampled: !aligned,
      vector,
    };
    const inFrame = intersect(grow(transformBox(matrix, part), 3 * pose.blur), frame) !== undefined;
    if (!vector) capturable.push({ raster, layer, slice, shown: shown && inFrame });
    return inFrame ? raster : undefined;
  };

  const visit = (measured: MeasuredLayer, parent: LayerPlacement, parentShown: boolean): DisplayNode[] => {
    const { zoom } = measured;
    const { pose } = measured.layer;
    const placement = placeLayer(measured, parent);
    const { box, matrix, fraction } = placement;
    const clip = clipShape(pose.clip, { ...box, ...fraction }, zoom);
    const [a, b, c, d] = matrix;
    const shown = parentShown && pose.opacity > 0 && Math.abs(a * d - b * c) > 1e-9 && (!clip || area(clip.box) > 0);
    const paint = paintOf(measured, placement, shown, 0);
    const children = measured.children.flatMap((child, index) => {
      const nodes = visit(child, placement, shown);
      const slice = 1 + measured.layer.slices.findIndex(({ above }) => above === index + 1);
      const slicePaint = slice > 0 && paintOf(measured, placement, shown, slice);
      return slicePaint ? [...nodes, { matrix, opacity: 1, blur: 0, paint: slicePaint, children: [] }] : nodes;
    });
    if (!shown || (!paint && children.length === 0)) return [];

    const blur = pose.blur * zoom * largestScale(matrix);
    const node: DisplayNode = { matrix, opacity: pose.opacity, blur, clip, paint, children };
    const inPlace = translation(Math.round(box.x), Math.round(box.y)).every((value, index) => value === matrix[index]);
    if (paint && inPlace && measured.contents[0]?.fillsFrame) frameFillers.add(node);
    return [
      measured.clippingAncestors.reduceRight<DisplayNode>((inner, ancestor) => {
        const shape = overflowShape(ancestor.style, toLayerSpace(parent, ancestor.box), ancestor.zoom);
        return { matrix: parent.matrix, opacity: 1, blur: 0, clip: shape, children: [inner] };
      }, node),
    ];
  };

  const top: LayerPlacement = { box: frame, matrix: IDENTITY, fraction: { x: 0, y: 0 } };
  let children: DisplayNode[] = [];
  for (const child of root.children) {
    const beneath = capturable.length;
    const nodes = visit(child, top, true);
    if (nodes.some((node) => coversFrame(node, frameFillers))) {
      children = [];
      capturable.splice(0, beneath);
    }
    children.push(...nodes);
  }
  return { list: { matrix: IDENTITY, opacity: 1, blur: 0, children }, capturable };
}

/** Converts a box in the viewport to a layer's coordinates. */
function toLayerSpace(parent: LayerPlacement, box: Box): Box {
  return { ...box, x: box.x - parent.box.x + parent.fraction.x, y: box.y - parent.box.y + parent.fraction.y };
}

function placeLayer({ layer: { pose }, box, zoom }: MeasuredLayer, parent: LayerPlacement): LayerPlacement {
  const at = toLayerSpace(parent, box);
  const x = Math.round(at.x);
  const y = Math.round(at.y);
  const [a, b, c, d, e, f] = pose.transform;
  // Computed values keep six digits, so a move of whole pixels comes back slightly off.
  const snapToWhole = (length: number): number =>
    Math.abs(length - Math.round(length)) < 0.03 ? Math.round(length) : length;
  const own: Matrix = [a, b, c, d, snapToWhole(e * zoom), snapToWhole(f * zoom)];
  if (isTranslation(own)) {
    const matrix = multiply(parent.matrix, translation(x + own[4], y + own[5]));
    return { box, matrix, fraction: { x: at.x - x, y: at.y - y } };
  }
  const [originX = 0, originY = 0] = pose.origin.split(" ").map((length) => toPixels(length, 0, zoom));
  const transforms = [translation(x + originX, y + originY), own, translation(-originX, -originY)];
  return { box, matrix: transforms.reduce(multiply, parent.matrix), fraction: { x: 0, y: 0 } };
}

/**
 * The scale at which to capture a layer. It is one of a few fixed values, so a layer that zooms is captured only a few
 * times. It depends on this frame alone, so that a still equals the same frame of a video.
 */
function rasterScale(drawn: number, ink: Box): number {
  const atLeast = (scale: number): number =>
    RASTER_SCALES.find((fixed) => fixed >= scale) ?? Math.max(...RASTER_SCALES);
  const fine = atLeast(drawn * 1.4);
  return area(ink) * fine ** 2 <= MAX_SUPERSAMPLED_PIXELS ? fine : atLeast(drawn / 1.2);
}

/** The box to capture: all of the ink, or if that is too large, the part near the frame, snapped to a coarse grid. */
function visiblePart(ink: Box, matrix: Matrix, scale: number, frame: Box): Box | undefined {
  const limit = Math.max(MAX_RASTER_SIDE, 1.1 * frame.width, 1.1 * frame.height);
  const snap = (box: Box, grid: number): Box =>
    transformBox([grid, 0, 0, grid, 0, 0], roundOut(transformBox([1 / grid, 0, 0, 1 / grid, 0, 0], box)));
  const fullBox = snap(ink, Number.isInteger(scale) ? 1 : 2);
  if (Math.max(ink.width, ink.height) * scale <= limit && area(ink) * scale ** 2 <= Math.max(16e6, 2 * area(frame)))
    return fullBox;
  return intersect(fullBox, snap(transformBox(invert(matrix), frame), 2 * Math.ceil(256 / scale)));
}
