import { type Canvas, createCanvas, type Image, ImageData, loadImage } from "@napi-rs/canvas";
import { LRUCache } from "lru-cache";
import { area, type Box, type DisplayNode, type MediaPaint, paintsOf } from "../../manifest/display-list.ts";
import { SHEET_GRID, type Sheet } from "../../manifest/page-protocol.ts";
import type { Pictures } from "../../media/pictures.ts";
import type { ScenePage } from "../browser/scene-page.ts";
import { mediaRequestSchema } from "../browser/serve.ts";

export interface Bitmap {
  image: Image | Canvas;
  /** The part of the image that is this bitmap. */
  box: Box;
}

export type Bitmaps = ReadonlyMap<string, Bitmap>;

/** Shared by all segments and stills, so that a backdrop or a long-lived overlay is captured once. */
const shared = new LRUCache<string, Bitmap>({
  maxSize: 96 * 1024 * 1024,
  sizeCalculation: ({ box }) => 4 * area(box) + 1024,
});

/** Gathers the pixels that each frame of one shot needs, from the cache, the page or a decoder. */
export class BitmapSource {
  private previous: Bitmaps = new Map();

  /**
   * @param scope keeps what custom code drew apart from everything else
   * @param ahead more frames will follow, so hidden layers are worth capturing too
   */
  constructor(
    private readonly page: ScenePage,
    private readonly pictures: Pictures,
    private readonly scope: string,
    private readonly ahead: boolean,
  ) {}

  /** The page must still be at the frame of `list`. */
  async gather(list: DisplayNode): Promise<Bitmaps> {
    const found = new Map<string, Bitmap>();
    const missing = new Set<string>();
    for (const paint of paintsOf(list)) {
      const known = found.get(paint.key) ?? shared.get(this.scope + paint.key) ?? this.previous.get(paint.key);
      if (known) found.set(paint.key, known);
      else if (paint.kind === "media") found.set(paint.key, await this.decode(paint));
      else missing.add(paint.key);
    }
    while (missing.size > 0) {
      const sheet = await this.page.call("arrange", { keys: [...missing], ahead: this.ahead });
      const image = await this.capture(sheet);
      const before = missing.size;
      for (const { key, box, resampled } of sheet.cells) {
        const bitmap = resampled ? cutOut(image, box) : { image, box };
        shared.set(this.scope + key, bitmap);
        if (missing.delete(key)) found.set(key, bitmap);
      }
      if (missing.size === before) throw new Error("The page did not capture the layers that it listed.");
    }
    this.previous = found;
    return found;
  }

  /** A sheet that is larger than the viewport is taken in parts. */
  private async capture(sheet: Sheet): Promise<Image | Canvas> {
    const { width, height } = this.page.viewport;
    if (sheet.width <= width && sheet.height <= height) return loadImage(await this.page.screenshot(sheet));
    const whole = createCanvas(sheet.width, sheet.height);
    const [across, down] = [width - (width % SHEET_GRID), height - (height % SHEET_GRID)];
    for (let y = 0; y < sheet.height; y += down) {
      for (let x = 0; x < sheet.width; x += across) {
        await this.page.call("pan", { x, y });
        const part = { width: Math.min(across, sheet.width - x), height: Math.min(down, sheet.height - y) };
        whole.getContext("2d").drawImage(await loadImage(await this.page.screenshot(part)), x, y);
      }
    }
    return whole;
  }

  private async decode(paint: MediaPaint): Promise<Bitmap> {
    const request = mediaRequestSchema.parse(paint);
    const { width, height } = request;
    const rgba = await this.pictures.decode(request);
    const image = createCanvas(width, height);
    const pixels = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.length);
    image.getContext("2d").putImageData(new ImageData(pixels, width, height), 0, 0);
    const bitmap = { image, box: { x: 0, y: 0, width, height } };
    // Each frame of footage is used once, and would push out what is used again.
    if (!this.pictures.file(request.asset)?.footage) shared.set(this.scope + paint.key, bitmap);
    return bitmap;
  }
}

/** Skia scales an image through mipmaps of all of it, which blur the cell and mix in its neighbours. A canvas has none. */
function cutOut(sheet: Image | Canvas, { x, y, width, height }: Box): Bitmap {
  const image = createCanvas(width, height);
  image.getContext("2d").drawImage(sheet, -x, -y);
  return { image, box: { x: 0, y: 0, width, height } };
}
