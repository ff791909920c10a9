import { LRUCache } from "lru-cache";
import type { Box } from "../../core/geometry.ts";
import {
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
  /** With straight alpha. */
  rgba: Uint8Array;
}

export type Bitmaps = ReadonlyMap<string, Bitmap>;

/** Shared by all segments and stills, so that a backdrop or a long-lived overlay is captured once. */
const bitmapCache = new LRUCache<string, Bitmap>({ maxSize: 48e6 });
/** For a larger frame, bitmaps count as proportionally smaller, so the cache holds as many of them. */
const FULL_HD_PIXELS = 1920 * 1080;

/** A screenshot of the same size as the last is much cheaper, so sizes are rounded up to this. */
const SIZE_MULTIPLE = 32;

/** The captures in progress in any page, by the same keys as the cache. */
const pendingCaptures = new Map<string, Promise<undefined>>();

/** Gathers the pixels that each frame of one shot needs, from the cache, the page or a decoder. */
export class BitmapSource {
  private previous: Bitmaps = new Map();

  /**
   * @param scope starts each cache key, so that a tenant or custom code never shares bitmaps with another
   * @param ahead more frames will follow, so hidden layers are worth capturing too
   */
  constructor(
    private readonly page: ScenePage,
    private readonly pictures: PictureDecoder,
    private readonly scope: string,
    private readonly ahead: boolean,
  ) {}

  /** Returns a bitmap for each paint in `list`. `seekToFrame` brings the page to that list's frame before a capture. */
  async gather(list: DisplayNode, seekToFrame: () => Promise<void>): Promise<Bitmaps> {
    const found = new Map<string, Bitmap>();
    const missing = new Map<string, Raster>();
    const paints = [...new Map(Array.from(paintsOf(list), (paint) => [paint.key, paint])).values()];
    for (const paint of paints) {
      const cached = bitmapCache.get(this.scope + paint.key) ?? this.previous.get(paint.key);
      if (paint.kind === "media" && this.pictures.file(paint.asset)?.footage) {
        // Footage is not cached: each frame is used once, and would evict what is used again. Its reader reuses one
        // buffer, so a frame is copied if another layer shows the same file.
        const bitmap = await this.decode(paint);
        const sharesReader = paints.some(
          (other) => other !== paint && other.kind === "media" && other.asset === paint.asset,
        );
        found.set(paint.key, sharesReader ? { ...bitmap, rgba: Buffer.from(bitmap.rgba) } : bitmap);
      } else if (cached) found.set(paint.key, checkSize(cached, paint));
      else if (paint.kind === "media") found.set(paint.key, this.cache(paint.key, await this.decode(paint)));
      else if (paint.vector) found.set(paint.key, rasterise(paint.vector, paint));
      else missing.set(paint.key, paint);
    }
    if (missing.size > 0) await seekToFrame();
    while (missing.size > 0) {
      const unclaimed = [...missing.keys()].filter((key) => !pendingCaptures.has(this.scope + key));
      // Segments that start together often need the same backdrop. One captures it, and the others wait for that.
      const captured = await (unclaimed.length > 0
        ? this.captureSome(unclaimed)
        : Promise.race(Array.from(missing.keys(), (key) => pendingCaptures.get(this.scope + key))));
      for (const [key, paint] of missing) {
        const bitmap = captured?.get(key) ?? bitmapCache.get(this.scope + key);
        if (bitmap && missing.delete(key)) found.set(key, checkSize(bitmap, paint));
      }
    }
    this.previous = found;
    return found;
  }

  /** A screenshot of the page's top left corner. */
  private async screenshot(region: Size): Promise<Bitmap> {
    return { ...region, rgba: await decodeScreenshot(await this.page.surface.screenshot(region)) };
  }

  /** Captures one atlas, which holds the first of `keys` and as many more as fit. */
  private async captureSome(keys: string[]): Promise<Bitmaps> {
    const work = async (): Promise<Bitmaps> => {
      const atlas = await this.page.call("arrange", { keys, ahead: this.ahead });
      const image = await this.capture(atlas);
      return new Map(atlas.cells.map(({ key, box }) => [key, this.cache(key, crop(image, box))]));
    };
    const claimed = this.scope + keys[0];
    const capturing = work().finally(() => pendingCaptures.delete(claimed));
    // If this capture fails, those who waited for it try their own.
    pendingCaptures.set(
      claimed,
      capturing.then(
        () => undefined,
        () => undefined,
      ),
    );
    return capturing;
  }

  private cache(key: string, bitmap: Bitmap): Bitmap {
    const { width, height } = this.page.surface.size;
    const size = 1024 + Math.ceil(bitmap.rgba.length * Math.min(1, FULL_HD_PIXELS / (width * height)));
    bitmapCache.set(this.scope + key, bitmap, { size });
    return bitmap;
  }

  /** An atlas that is larger than the viewport is captured in tiles. */
  private async capture(atlas: Atlas): Promise<Bitmap> {
    const { width, height } = this.page.surface.size;
    const roundUp = (side: number, limit: number): number =>
      Math.min(limit, SIZE_MULTIPLE * Math.ceil(side / SIZE_MULTIPLE));
    if (atlas.width <= width && atlas.height <= height)
      return this.screenshot({ width: roundUp(atlas.width, width), height: roundUp(atlas.height, height) });
    const stitched = blank(atlas);
    const tileWidth = width - (width % ATLAS_GRID);
    const tileHeight = height - (height % ATLAS_GRID);
    for (let y = 0; y < atlas.height; y += tileHeight) {
      for (let x = 0; x < atlas.width; x += tileWidth) {
        await this.page.call("pan", { x, y });
        const part = { width: Math.min(tileWidth, atlas.width - x), height: Math.min(tileHeight, atlas.height - y) };
        copy(await this.screenshot(part), { x: 0, y: 0, ...part }, stitched, x, y);
      }
    }
    return stitched;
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

function crop(atlas: Bitmap, box: Box): Bitmap {
  if (box.width === atlas.width && box.height === atlas.height) return atlas;
  const cell = blank(box);
  copy(atlas, box, cell, 0, 0);
  return cell;
}
