import type { PixelFormat } from "../../core/output/formats/output-format.ts";
import type { Box, DisplayNode } from "../../core/protocol/display-list.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { Arena } from "./arena.ts";
import type { Bitmap, Bitmaps } from "./bitmaps.ts";
import { type LoadedBitmap, paintRegion } from "./paint.ts";

/** A region is painted and converted in bands of about this many pixels, which stay in the processor's cache. */
const BAND_PIXELS = 96_000;
/** Bitmaps stay loaded until they take this many bytes, or twice what one frame needs. */
const MAX_LOADED_BYTES = 24e6;
const MAX_SPARE_ARENAS = 2;

const spare: Arena[] = [];

function hasBlur({ blur, children }: DisplayNode): boolean {
  return blur > 0 || children.some(hasBlur);
}

/** The current frame, in the form that its reader takes. It is kept, and only what changed is painted into it. */
export class FrameBuffer {
  private readonly space = spare.pop() ?? new Arena();
  private readonly length: number;
  private readonly at: number;
  private readonly floor: number;
  private readonly loaded = new Map<Bitmap, LoadedBitmap>();

  /** For YUV, `size` may be a pixel larger than what is painted, whose edge is then repeated. */
  constructor(
    private readonly size: Size,
    readonly format: PixelFormat,
  ) {
    const { width, height } = size;
    const chroma = 2 * Math.ceil(width / 2) * Math.ceil(height / 2);
    this.length = format === "rgba" ? 4 * width * height : width * height * (format === "yuv420p" ? 1 : 2) + chroma;
    this.at = this.space.allocate(this.length);
    this.floor = this.space.top;
  }

  /** Good until the picture is next painted. */
  get bytes(): Uint8Array {
    return this.space.view(this.at, this.length);
  }

  /** Replaces these regions, which start on even pixels, with what the list paints there. */
  paint(list: DisplayNode, regions: Box[], bitmaps: Bitmaps): void {
    const { at, format, size } = this;
    const { toYuv, unpremultiply } = this.space.kernels;
    this.eachBand(list, regions, bitmaps, (from, { x, y, width, height }) => {
      if (format === "rgba") unpremultiply(at + 4 * (y * size.width + x), 4 * size.width, from, width, height);
      else toYuv(at, size.width, size.height, Number(format === "yuva420p"), from, x, y, width, height);
    });
  }

  /** Replaces a yuv420p picture of even size with footage, and lays the list's regions over it. */
  paintOverFootage(footage: Uint8Array, list: DisplayNode, regions: Box[], bitmaps: Bitmaps): void {
    this.bytes.set(footage);
    this.eachBand(list, regions, bitmaps, (from, { x, y, width, height }) =>
      this.space.kernels.blendYuv(this.at, this.size.width, this.size.height, from, x, y, width, height),
    );
  }

  /** Passes its memory on to the next picture. */
  release(): void {
    this.space.top = this.at;
    if (spare.length < MAX_SPARE_ARENAS) spare.push(this.space);
  }

  private eachBand(list: DisplayNode, regions: Box[], bitmaps: Bitmaps, use: (at: number, band: Box) => void): void {
    const { space } = this;
    const palette = {
      space,
      reach: { x: 0, y: 0, width: this.size.width, height: this.size.height },
      loaded: this.load(bitmaps),
    };
    const { top } = space;
    // Each band of a blur would paint its margins again.
    const most = hasBlur(list) ? Number.POSITIVE_INFINITY : BAND_PIXELS;
    for (const region of regions) {
      const rows = 2 * Math.ceil(most / region.width / 2);
      for (let done = 0; done < region.height; done += rows) {
        const band = { ...region, y: region.y + done, height: Math.min(rows, region.height - done) };
        use(paintRegion(palette, list, band), band);
        space.top = top;
      }
    }
  }

  private load(bitmaps: Bitmaps): Map<string, LoadedBitmap> {
    const { space, loaded } = this;
    const needed = [...bitmaps.values()].reduce((sum, { rgba }) => sum + rgba.length, 0);
    if (space.top - this.floor > Math.max(MAX_LOADED_BYTES, 2 * needed)) {
      space.top = this.floor;
      loaded.clear();
    }
    return new Map(
      Array.from(bitmaps, ([key, bitmap]) => {
        const found = loaded.get(bitmap) ?? this.copyIn(bitmap);
        loaded.set(bitmap, found);
        return [key, found];
      }),
    );
  }

  private copyIn({ rgba, width, height }: Bitmap): LoadedBitmap {
    const at = this.space.allocate(rgba.length);
    this.space
      .view(at, rgba.length + 12)
      .fill(255, rgba.length)
      .set(rgba);
    const opaque = Boolean(this.space.kernels.premultiply(at, width * height));
    return { at, width, height, opaque };
  }
}
