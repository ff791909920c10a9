import { z } from "zod";
import { quote } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import type { DisplayNode, MediaRequest, Paint } from "../../core/protocol/display-list.ts";
import type { Atlas } from "../../core/protocol/page-api.ts";
import type { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { failMalformed, failTooLarge, listOf, parseSent } from "./bad-reply.ts";

// Display lists, atlases and requests for pictures. Their numbers size the compositor's buffers and drive its loops.
// Each limit is far above real use: a usual frame has tens of layers.

/** The layers of one frame, and how deep they nest. The compositor's functions recurse once for each level. */
export const MAX_LAYERS = 50_000;
export const MAX_LAYER_DEPTH = 256;
/** The side of one bitmap. Skia's canvases and the 16.16 fixed point of the warp kernel both end here. */
const MAX_BITMAP_SIDE = 32_767;
/** Any coordinate, length or factor. Products of a few of them must stay finite. */
const MAX_MAGNITUDE = 1e12;
/** The page captures at 0.5 to 32 times a layer's size. */
const MAX_RASTER_SCALE = 256;
const MAX_PATH_LENGTH = 8_000_000;
/** Damage tracking compares each layer together with all the clip paths above it. This limits their total length. */
const MAX_INHERITED_PATH_LENGTH = 200_000_000;
const MAX_SHAPES = 1000;
const MAX_DASHES = 10_000;
const MAX_KEY_LENGTH = 2000;

/** The pixels of one bitmap or atlas. */
function maxBitmapPixels({ width, height }: Size): number {
  return Math.max(100e6, 8 * width * height);
}

/** The pixels of all the bitmaps of one frame together. The same limit holds for the buffers of nested blurs. */
function maxFramePixels({ width, height }: Size): number {
  return Math.max(256e6, 16 * width * height);
}

const number = z.number().min(-MAX_MAGNITUDE).max(MAX_MAGNITUDE);
const length = z.number().min(0).max(MAX_MAGNITUDE);
const fraction = z.number().min(0).max(1);
const key = z.string().max(MAX_KEY_LENGTH);
const color = z.string().max(100);
/** Skia draws nothing for text that is not an SVG path. */
const path = z.string().max(MAX_PATH_LENGTH);
const matrix = z.tuple([number, number, number, number, number, number]);
const box = z.object({ x: number, y: number, width: number, height: number });
const paintBox = box.extend({ width: length, height: length });

const shape = z.object({
  path,
  matrix,
  fill: z.object({ color, opacity: fraction, evenOdd: z.boolean() }).optional(),
  stroke: z
    .object({
      color,
      opacity: fraction,
      width: length,
      cap: z.enum(["butt", "round", "square"]),
      join: z.enum(["miter", "round", "bevel"]),
      miter: length,
      dashes: listOf(length, MAX_DASHES),
      offset: number,
    })
    .optional(),
});

const raster = z.object({
  kind: z.literal("raster"),
  key,
  box: paintBox,
  scale: z.number().positive().max(MAX_RASTER_SCALE),
  resampled: z.boolean(),
  vector: z.object({ shapes: listOf(shape, MAX_SHAPES), clip: box.optional() }).optional(),
});

const mediaSide = z
  .int()
  .min(1)
  .max(2 * LIMITS.side);

const mediaRequest = z.object({
  asset: key,
  width: mediaSide,
  height: mediaSide,
  fit: z.enum(["cover", "contain", "fill"]),
  focus: z.object({ x: number, y: number }),
  frame: z.int().min(0).max(1e9),
  // The video's rate divided by the playback rate, which is from 0.25 to 4.
  fps: z
    .number()
    .min(0.1)
    .max(10 * LIMITS.fps),
  origin: z.number().min(0).max(1e7).optional(),
  cutout: z.object({ by: color, strength: fraction }).optional(),
});

/** One node without its descendants, which `parseDisplayList` counts before it visits them. */
const layer = z.object({
  matrix,
  opacity: fraction,
  blur: length,
  clip: z.object({ path, box, radius: number.optional() }).optional(),
  paint: z
    .discriminatedUnion("kind", [raster, mediaRequest.extend({ kind: z.literal("media"), key, box: paintBox })])
    .optional(),
  children: z.custom<unknown[]>(Array.isArray, "expected a list"),
});

/** This runs for every layer of every frame, so it is compiled to one function. */
const compiledLayer = z.compile(layer);

const atlasSide = z.int().min(1).max(MAX_BITMAP_SIDE);
const atlasOffset = z.int().min(0).max(MAX_BITMAP_SIDE);
const atlas = z.object({
  width: atlasSide,
  height: atlasSide,
  cells: listOf(
    z.object({ key, box: z.object({ x: atlasOffset, y: atlasOffset, width: atlasSide, height: atlasSide }) }),
    MAX_LAYERS,
  ),
});

/** The size in pixels of the bitmap that a paint draws. */
export function bitmapSize(paint: Paint): Size {
  if (paint.kind === "media") return { width: paint.width, height: paint.height };
  return { width: paint.box.width * paint.scale, height: paint.box.height * paint.scale };
}

function checkBitmapSize({ width, height }: Size, viewport: Size, subject: string): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0))
    failMalformed(subject, `a bitmap cannot have ${width}×${height} pixels`);
  const maxPixels = maxBitmapPixels(viewport);
  if (Math.max(width, height) > MAX_BITMAP_SIDE || width * height > maxPixels) {
    const limit = `${MAX_BITMAP_SIDE} a side and ${maxPixels} in all`;
    failTooLarge(subject, `a layer needs ${width}×${height} pixels, and the limit is ${limit}`);
  }
}

/** What the blurs of a layer's ancestors cost. Each paints its content into a buffer with a margin on every side. */
interface BlurCost {
  margin: number;
  pixels: number;
}

function addBlur(outer: BlurCost, blur: number, { width, height }: Size): BlurCost {
  if (blur === 0) return outer;
  const margin = outer.margin + Math.ceil(3 * blur);
  return { margin, pixels: outer.pixels + (width + 2 * margin) * (height + 2 * margin) };
}

export function parseDisplayList(value: unknown, viewport: Size, subject: string): DisplayNode {
  const maxPixels = maxFramePixels(viewport);
  /** Layers with the same key share one bitmap. */
  const pixelsByKey = new Map<string, number>();
  let layers = 0;
  let pixels = 0;
  let inheritedPaths = 0;

  const countPaint = (paint: Paint): void => {
    const size = bitmapSize(paint);
    checkBitmapSize(size, viewport, subject);
    const counted = pixelsByKey.get(paint.key) ?? 0;
    const added = Math.max(0, size.width * size.height - counted);
    pixelsByKey.set(paint.key, counted + added);
    pixels += added;
    if (pixels > maxPixels) failTooLarge(subject, `its layers need more than ${maxPixels} pixels together`);
  };

  const visit = (sent: unknown, depth: number, outerBlur: BlurCost, outerPaths: number): DisplayNode => {
    if (++layers > MAX_LAYERS) failTooLarge(subject, `it has more than ${MAX_LAYERS} layers`);
    if (depth > MAX_LAYER_DEPTH) failTooLarge(subject, `its layers nest more than ${MAX_LAYER_DEPTH} deep`);
    const node = parseSent(compiledLayer, sent, subject);
    const [a, b, c, d] = node.matrix;
    // The compositor inverts each matrix. The page leaves out a layer that is scaled to nothing.
    if (Math.abs(a * d - b * c) < 1 / MAX_MAGNITUDE) failMalformed(subject, "a layer's matrix has no inverse");
    const blur = addBlur(outerBlur, node.blur, viewport);
    if (blur.pixels > maxPixels)
      failTooLarge(subject, `a blur of ${Math.round(node.blur)} px needs more than ${maxPixels} pixels`);
    const paths = outerPaths + (node.clip?.path.length ?? 0);
    inheritedPaths += paths;
    if (inheritedPaths > MAX_INHERITED_PATH_LENGTH)
      failTooLarge(subject, "its clip paths are too long for so many layers");
    if (node.paint) countPaint(node.paint);
    return { ...node, children: node.children.map((child) => visit(child, depth + 1, blur, paths)) };
  };
  return visit(value, 1, { margin: 0, pixels: 0 }, 0);
}

/** `keys` are the rasters that were asked for. The atlas must hold at least one, or Node would ask for ever. */
export function parseAtlas(value: unknown, keys: string[], viewport: Size): Atlas {
  const subject = "the scene's atlas of layers";
  const parsed = parseSent(atlas, value, subject);
  const { width, height, cells } = parsed;
  checkBitmapSize(parsed, viewport, subject);
  if (cells.some(({ box }) => box.x + box.width > width || box.y + box.height > height))
    failMalformed(subject, "a cell lies outside it");
  // Each cell is copied out, so overlapping cells could multiply the memory.
  if (cells.reduce((sum, { box }) => sum + box.width * box.height, 0) > width * height)
    failMalformed(subject, "its cells overlap");
  const wanted = new Set(keys);
  if (!cells.some((cell) => wanted.has(cell.key)))
    failMalformed(subject, "it holds none of the layers that were listed");
  return parsed;
}

/** Parses the page's request for a photo or a frame of footage that the browser itself will draw. */
export function parseMediaRequest(value: unknown): MediaRequest {
  return parseSent(mediaRequest, value, "the scene's request for a picture");
}

/** Throws unless the request names a photo or footage that the shot was given. */
export function checkAssetGranted({ asset }: MediaRequest, pictures: PictureDecoder): void {
  const kind = pictures.file(asset)?.asset.kind;
  if (kind !== "image" && kind !== "video")
    failMalformed("the scene's request for a picture", `it was given no picture with the id ${quote(asset)}`);
}
