import {
  area,
  type Box,
  type DisplayNode,
  grow,
  IDENTITY,
  intersect,
  isPixelAligned,
  isTranslation,
  largestScale,
  type Matrix,
  multiply,
  type Paint,
  type Raster,
  roundOut,
  transformBox,
  translation,
} from "../../manifest/display-list.ts";
import type { RunningAnimation } from "./animations.ts";
import { clipShape, overflowShape, pixels } from "./clip-path.ts";
import { ContentKeys } from "./content-key.ts";
import { boxOf, inkOf } from "./ink.ts";
import { mediaRequest } from "./pictures.ts";
import type { Lifted } from "./survey.ts";

/** A raster that the page can capture as it stands now. */
export interface Capturable {
  raster: Raster;
  layer: Lifted;
  /** False for a layer that is transparent or out of the frame, and so is not in the display list. */
  shown: boolean;
}

/** Where a layer sits: its box in the viewport with poses off, and how its coordinates reach the frame. */
interface Placement {
  box: Box;
  matrix: Matrix;
  /**
   * Chromium puts a layer's origin on a whole pixel. Under a plain translation it carries the fraction on to the
   * content, and under any other transform it drops it.
   */
  fraction: { x: number; y: number };
}

const LONGEST_SIDE = 8192;
const MOST_REMEMBERED = 5000;
/** Content that will be resampled is captured finer than it is drawn, while that stays under this many pixels. */
const SUPERSAMPLED_PIXELS = 3_000_000;

const RASTER_SCALES = [0.5, 1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32];

const inks = new Map<string, Box | undefined>();

/** Builds the frame's display list. Call it with poses switched off. */
export function collect(root: Lifted, animations: RunningAnimation[]): { list: DisplayNode; capturable: Capturable[] } {
  const frame = boxOf(root.element);
  const keys = new ContentKeys(root.element, animations);
  const capturable: Capturable[] = [];

  const paintOf = (layer: Lifted, { box, matrix, fraction }: Placement, shown: boolean): Paint | undefined => {
    const { element, pose } = layer;
    if (!pose.visible) return undefined;
    if (element.dataset.media) {
      const whole = {
        x: 0,
        y: 0,
        width: Math.round(fraction.x + box.width),
        height: Math.round(fraction.y + box.height),
      };
      const request = mediaRequest(element, { width: Math.round(box.width), height: Math.round(box.height) });
      return area(whole) > 0 ? { kind: "media", key: JSON.stringify(request), box: whole, ...request } : undefined;
    }
    const content = keys.of(layer, box);
    const ink = rememberedInk(content, element, box, frame);
    if (!ink) return undefined;
    const aligned = isPixelAligned(matrix);
    const scale = aligned ? 1 : rasterScale(largestScale(matrix), ink);
    const part = visiblePart(ink, matrix, scale, frame);
    if (!part) return undefined;
    const raster: Raster = {
      kind: "raster",
      key: `${content}@${aligned ? "" : scale}:${Object.values(part)}`,
      box: part,
      scale,
      resampled: !aligned,
    };
    const inFrame = intersect(grow(transformBox(matrix, part), 3 * pose.blur), frame) !== undefined;
    capturable.push({ raster, layer, shown: shown && inFrame });
    return inFrame ? raster : undefined;
  };

  const visit = (layer: Lifted, parent: Placement, parentShown: boolean): DisplayNode[] => {
    const { element, pose } = layer;
    const zoom = element.currentCSSZoom;
    const placement = place(layer, parent);
    const { box, matrix, fraction } = placement;
    const clip = clipShape(pose.clip, { ...box, ...fraction }, zoom);
    const [a, b, c, d] = matrix;
    const shown = parentShown && pose.opacity > 0 && Math.abs(a * d - b * c) > 1e-9 && (!clip || area(clip.box) > 0);
    const paint = paintOf(layer, placement, shown);
    const children = layer.children.flatMap((child) => visit(child, placement, shown));
    if (!shown || (!paint && children.length === 0)) return [];

    const blur = pose.blur * zoom * largestScale(matrix);
    const node: DisplayNode = { matrix, opacity: pose.opacity, blur, clip, paint, children };
    return [
      layer.clippers.reduceRight<DisplayNode>((inner, clipper) => {
        const shape = overflowShape(getComputedStyle(clipper), within(parent, boxOf(clipper)), clipper.currentCSSZoom);
        return { matrix: parent.matrix, opacity: 1, blur: 0, clip: shape, children: [inner] };
      }, node),
    ];
  };

  const top: Placement = { box: frame, matrix: IDENTITY, fraction: { x: 0, y: 0 } };
  const children = root.children.flatMap((child) => visit(child, top, true));
  return { list: { matrix: IDENTITY, opacity: 1, blur: 0, children }, capturable };
}

/** A viewport box in a layer's coordinates. */
function within(parent: Placement, box: Box): Box {
  return { ...box, x: box.x - parent.box.x + parent.fraction.x, y: box.y - parent.box.y + parent.fraction.y };
}

function place({ element, pose }: Lifted, parent: Placement): Placement {
  const zoom = element.currentCSSZoom;
  const box = boxOf(element);
  const at = within(parent, box);
  const [x, y] = [Math.round(at.x), Math.round(at.y)];
  const { a, b, c, d, e, f } = new DOMMatrix(pose.transform);
  // Computed values keep six digits, so a move of whole pixels comes back slightly off.
  const exact = (length: number): number =>
    Math.abs(length - Math.round(length)) < 0.03 ? Math.round(length) : length;
  const own: Matrix = [a, b, c, d, exact(e * zoom), exact(f * zoom)];
  if (isTranslation(own)) {
    const matrix = multiply(parent.matrix, translation(x + own[4], y + own[5]));
    return { box, matrix, fraction: { x: at.x - x, y: at.y - y } };
  }
  const [originX = 0, originY = 0] = pose.origin.split(" ").map((length) => pixels(length, 0, zoom));
  const steps = [translation(x + originX, y + originY), own, translation(-originX, -originY)];
  return { box, matrix: steps.reduce(multiply, parent.matrix), fraction: { x: 0, y: 0 } };
}

/** The layer's ink, measured from its origin. */
function rememberedInk(content: string, element: HTMLElement, box: Box, frame: Box): Box | undefined {
  if (!inks.has(content)) {
    if (inks.size > MOST_REMEMBERED) inks.clear();
    const found = inkOf(element, (inner) => inner.hasAttribute("data-lifted"));
    const bounded = element.hasAttribute("data-bounded");
    const unbounded = found && found.width >= 1e5;
    const limit = bounded ? box : grow(box, unbounded ? Math.max(frame.width, frame.height) / 4 : 1e5);
    const ink = found && intersect(grow(found, 1), limit);
    inks.set(content, ink && roundOut({ ...ink, x: ink.x - Math.round(box.x), y: ink.y - Math.round(box.y) }));
  }
  return inks.get(content);
}

/**
 * One of a few steps, so that a layer that scales is captured at a few sizes at most. It depends on this frame alone,
 * which is what makes a still equal to the same frame of a video.
 */
function rasterScale(drawn: number, ink: Box): number {
  const atLeast = (scale: number): number => RASTER_SCALES.find((step) => step >= scale) ?? Math.max(...RASTER_SCALES);
  const fine = atLeast(drawn * 1.4);
  return area(ink) * fine ** 2 <= SUPERSAMPLED_PIXELS ? fine : atLeast(drawn / 1.2);
}

/** All of the ink, unless it is too large to capture. Then the part near the frame, in coarse steps. */
function visiblePart(ink: Box, matrix: Matrix, scale: number, frame: Box): Box | undefined {
  const limit = Math.max(LONGEST_SIDE, 1.1 * frame.width, 1.1 * frame.height);
  const snap = (box: Box, step: number): Box =>
    transformBox([step, 0, 0, step, 0, 0], roundOut(transformBox([1 / step, 0, 0, 1 / step, 0, 0], box)));
  const whole = snap(ink, Number.isInteger(scale) ? 1 : 2);
  if (Math.max(ink.width, ink.height) * scale <= limit && area(ink) * scale ** 2 <= Math.max(16e6, 2 * area(frame)))
    return whole;
  const { a, b, c, d, e, f } = new DOMMatrix(matrix).inverse();
  return intersect(whole, snap(transformBox([a, b, c, d, e, f], frame), 2 * Math.ceil(256 / scale)));
}
