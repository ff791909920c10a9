import type { Box } from "../../core/geometry.ts";
import type { PixelFormat } from "../../core/output/formats/output-format.ts";
import type { DisplayNode } from "../../core/protocol/display-list.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { Arena } from "./arena.ts";
import type { Bitmap, Bitmaps } from "./bitmaps.ts";
import { type LoadedBitmap, paintRegion } from "./paint.ts";

/** A region is painted and converted in bands of about this many pixels, which stay in the processor's cache. */
const BAND_PIXELS = 96_000;
/** Bitmaps stay loaded until they take this many bytes, or twice what one frame needs. */
const MAX_LOADED_BYTES = 24e6;
const MAX_SPARE_ARENAS = 2;

const spareArenas: Arena[] = [];

function hasBlur({ blur, children }: DisplayNode): boolean {
  return blur > 0 || children.some(hasBlur);
}

/** The current frame, in the pixel format that its reader needs. It is kept, and only what changed is painted again. */
export class FrameBuffer {
  private readonly arena = spareArenas.pop() ?? new Arena();
  private readonly length: number;
  private readonly address: number;
  private readonly bitmapsStart: number;
  private readonly loaded = new Map<Bitmap, LoadedBitmap>();

  /** For YUV, `size` may be one pixel larger than what is painted. The last row or column is then repeated. */
  constructor(
    private readonly size: Size,
    readonly format: PixelFormat,
  ) {
    const { width, height } = size;
    const chroma = 2 * Math.ceil(width / 2) * Math.ceil(height / 2);
    this.length = format === "rgba" ? 4 * width * height : width * height * (format === "yuv420p" ? 1 : 2) + chroma;
    this.address = this.arena.allocate(this.length);
    this.bitmapsStart = this.arena.top;
  }

  /** The frame's bytes. The view is valid until the next paint. */
  get bytes(): Uint8Array {
    return this.arena.view(this.address, this.length);
  }

  /** Replaces these regions, which start on even pixels, with what the list paints there. */
  paint(list: DisplayNode, regions: Box[], bitmaps: Bitmaps): void {
    const { address, format, size } = this;
    const { toYuv, unpremultiply } = this.arena.kernels;
    this.paintInBands(list, regions, bitmaps, (from, { x, y, width, height }) => {
      if (format === "rgba") unpremultiply(address + 4 * (y * size.width + x), 4 * size.width, from, width, height);
      else toYuv(address, size.width, size.height, Number(format === "yuva420p"), from, x, y, width, height);
    });
  }

  /** Replaces the frame with footage, and blends the list's regions over it. The frame must be yuv420p of even size. */
  paintOverFootage(footage: Uint8Array, list: DisplayNode, regions: Box[], bitmaps: Bitmaps): void {
    this.bytes.set(footage);
    this.paintInBands(list, regions, bitmaps, (from, { x, y, width, height }) =>
      this.arena.kernels.blendYuv(this.address, this.size.width, this.size.height, from, x, y, width, height),
    );
  }

  /** Hands its arena on to the next frame buffer. Do not use this one afterwards. */
  release(): void {
    this.arena.top = this.address;
    if (spareArenas.length < MAX_SPARE_ARENAS) spareArenas.push(this.arena);
  }

  private paintInBands(
    list: DisplayNode,
    regions: Box[],
    bitmaps: Bitmaps,
    consume: (address: number, band: Box) => void,
  ): void {
    const { arena } = this;
    const context = {
      arena,
      paintableArea: { x: 0, y: 0, width: this.size.width, height: this.size.height },
      loaded: this.load(bitmaps),
    };
    const { top } = arena;
    // A list with a blur is not split, because each band would paint the blur's margins again.
    const bandPixels = hasBlur(list) ? Number.POSITIVE_INFINITY : BAND_PIXELS;
    for (const region of regions) {
      const rows = 2 * Math.ceil(bandPixels / region.width / 2);
      for (let done = 0; done < region.height; done += rows) {
        const band = { ...region, y: region.y + done, height: Math.min(rows, region.height - done) };
        consume(paintRegion(context, list, band), band);
        arena.top = top;
      }
    }
  }

  /** Copies into the arena the bitmaps that are not there yet. */
  private load(bitmaps: Bitmaps): Map<string, LoadedBitmap> {
    const { arena, loaded } = this;
    const needed = [...bitmaps.values()].reduce((sum, { rgba }) => sum + rgba.length, 0);
    if (arena.top - this.bitmapsStart > Math.max(MAX_LOADED_BYTES, 2 * needed)) {
      arena.top = this.bitmapsStart;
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
    const address = this.arena.allocate(rgba.length);
    this.arena
      .view(address, rgba.length + 12)
      .fill(255, rgba.length)
      .set(rgba);
    const opaque = Boolean(this.arena.kernels.premultiply(address, width * height));
    return { address, width, height, opaque };
  }
}
