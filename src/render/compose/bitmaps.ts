import { LRUCache } from "lru-cache";
import {
  type Box,
  type DisplayNode,
  type MediaPaint,
  type Paint,
  paintsOf,
  type Raster,
} from "../../core/protocol/display-list.ts";
import { ATLAS_GRID, type Atlas } from "../../core/protocol/page-api.ts";
import type { PictureDecoder } from "../../media/assets/picture-decoder.ts";
import { decodeScreenshot } from "../../media/pictures/images.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { failMalformed } from "../browser/bad-reply.ts";
import { bitmapSize, checkAssetGranted } from "../browser/parse-display-list.ts";
import type { ScenePage } from "../browser/scene-page.ts";
import { rasterise } from "./vector.ts";

export interface Bitmap extends Size {
  /** Straight. */
  rgba: Uint8Array;
}

export type Bitmaps = ReadonlyMap<string, Bitmap>;

/** Shared by all segments and stills, so that a backdrop or a long-lived overlay is captured once. */
const bitmapCache = new LRUCache<string, Bitmap>({ maxSize: 48e6 });
/** Under a frame of more pixels than this, the cache holds more bytes in proportion. */
const USUAL_PIXELS = 1920 * 1080;

/** A screenshot of the same size as the last is much cheaper, so sizes are rounded up to this. */
const SIZE_MULTIPLE = 32;

/** By the same keys, what some lane is capturing just now. */
const pendingCaptures = new Map<string, Promise<undefined>>();

/** Gathers the pixels that each frame of one shot needs, from the cache, the page or a decoder. */
export class BitmapSource {
  private previous: Bitmaps = new Map();

  /**
   * @param scope keeps what a workspace or custom code drew apart from everything else
   * @param ahead more frames will follow, so hidden layers are worth capturing too
   */
  constructor(
    private readonly page: ScenePage,
    private readonly pictures: PictureDecoder,
    private readonly scope: string,
    private readonly ahead: boolean,
  ) {}

  /** `atFrame` brings the page to the frame of `list`. */
  async gather(list: DisplayNode, atFrame: () => Promise<void>): Promise<Bitmaps> {
    const found = new Map<string, Bitmap>();
    const missing = new Map<string, Raster>();
    const paints = [...new Map(Array.from(paintsOf(list), (paint) => [paint.key, paint])).values()];
    for (const paint of paints) {
      const known = bitmapCache.get(this.scope + paint.key) ?? this.previous.get(paint.key);
      if (paint.kind === "media" && this.pictures.file(paint.asset)?.footage) {
        // Each frame of footage is used once, and would push out what is used again. Its reader writes over it.
        const bitmap = await this.decode(paint);
        const twice = paints.some((other) => other !== paint && other.kind === "media" && other.asset === paint.asset);
        found.set(paint.key, twice ? { ...bitmap, rgba: Buffer.from(bitmap.rgba) } : bitmap);
      } else if (known) found.set(paint.key, checkSize(known, paint));
      else if (paint.kind === "media") found.set(paint.key, this.keep(paint.key, await this.decode(paint)));
      else if (paint.vector) found.set(paint.key, rasterise(paint.vector, paint));
      else missing.set(paint.key, paint);
    }
    if (missing.size > 0) await atFrame();
    while (missing.size > 0) {
      const free = [...missing.keys()].filter((key) => !pendingCaptures.has(this.scope + key));
      // Lanes that start together want the same backdrop and ground, so they share the work.
      const captured = await (free.length > 0
        ? this.captureSome(free)
        : Promise.race(Array.from(missing.keys(), (key) => pendingCaptures.get(this.scope + key))));
      for (const [key, paint] of missing) {
        const bitmap = captured?.get(key) ?? bitmapCache.get(this.scope + key);
        if (bitmap && missing.delete(key)) found.set(key, checkSize(bitmap, paint));
      }
    }
    this.previous = found;
    return found;
  }

  /** The page's top left corner, or all of it. */
  async screenshot(region?: Size, format?: "jpeg"): Promise<Bitmap> {
    const { width, height } = region ?? this.page.surface.size;
    return { width, height, rgba: await decodeScreenshot(await this.page.surface.screenshot(region, format)) };
  }

  /** One sheet, which holds the first of `keys` and as many more as fit. */
  private async captureSome(keys: string[]): Promise<Bitmaps> {
    const work = async (): Promise<Bitmaps> => {
      const atlas = await this.page.call("arrange", { keys, ahead: this.ahead });
      const image = await this.capture(atlas);
      return new Map(atlas.cells.map(({ key, box }) => [key, this.keep(key, crop(image, box))]));
    };
    const claimed = this.scope + keys[0];
    const capturing = work().finally(() => pendingCaptures.delete(claimed));
    // If it fails, whoever waited captures it for themselves.
    pendingCaptures.set(
      claimed,
      capturing.then(
        () => undefined,
        () => undefined,
      ),
    );
    return capturing;
  }

  private keep(key: string, bitmap: Bitmap): Bitmap {
    const { width, height } = this.page.surface.size;
    const size = 1024 + Math.ceil(bitmap.rgba.length * Math.min(1, USUAL_PIXELS / (width * height)));
    bitmapCache.set(this.scope + key, bitmap, { size });
    return bitmap;
  }

  /** A sheet that is larger than the viewport is taken in parts. */
  private async capture(atlas: Atlas): Promise<Bitmap> {
    const { width, height } = this.page.surface.size;
    const step = (side: number, most: number): number =>
      Math.min(most, SIZE_MULTIPLE * Math.ceil(side / SIZE_MULTIPLE));
    if (atlas.width <= width && atlas.height <= height)
      return this.screenshot({ width: step(atlas.width, width), height: step(atlas.height, height) });
    const whole = blank(atlas);
    const across = width - (width % ATLAS_GRID);
    const down = height - (height % ATLAS_GRID);
    for (let y = 0; y < atlas.height; y += down) {
      for (let x = 0; x < atlas.width; x += across) {
        await this.page.call("pan", { x, y });
        const part = { width: Math.min(across, atlas.width - x), height: Math.min(down, atlas.height - y) };
        copy(await this.screenshot(part), { x: 0, y: 0, ...part }, whole, x, y);
      }
    }
    return whole;
  }

  private async decode(paint: MediaPaint): Promise<Bitmap> {
    checkAssetGranted(paint, this.pictures);
    return { width: paint.width, height: paint.height, rgba: await this.pictures.decode(paint) };
  }
}

/** The limit on a frame's pixels counts the sizes in its display list, so each bitmap must have the size that was listed. */
function checkSize(bitmap: Bitmap, paint: Paint): Bitmap {
  const { width, height } = bitmapSize(paint);
  if (bitmap.width === width && bitmap.height === height) return bitmap;
  const detail = `a layer was listed as ${width}×${height} pixels, and captured as ${bitmap.width}×${bitmap.height}`;
  return failMalformed("the scene's display list", detail);
}

function blank({ width, height }: Size): Bitmap {
  return { width, height, rgba: new Uint8Array(4 * width * height) };
}

function copy(from: Bitmap, box: Box, to: Bitmap, x: number, y: number): void {
  for (let row = 0; row < box.height; row++) {
    const start = 4 * ((box.y + row) * from.width + box.x);
    to.rgba.set(from.rgba.subarray(start, start + 4 * box.width), 4 * ((y + row) * to.width + x));
  }
}

function crop(sheet: Bitmap, box: Box): Bitmap {
  if (box.width === sheet.width && box.height === sheet.height) return sheet;
  const cell = blank(box);
  copy(sheet, box, cell, 0, 0);
  return cell;
}
