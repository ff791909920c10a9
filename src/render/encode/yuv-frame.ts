import type { Size } from "../../media/placement.ts";
import type { Patch } from "../frames.ts";
import type { FrameBuffer } from "./rgba-frame.ts";

// Limited-range BT.709, in 16-bit fixed point. Converting here, and only where the frame changed, costs a fraction of
// what ffmpeg's whole-frame conversion does, and gives the same values on every ffmpeg release.
const [YR, YG, YB] = [11966, 40254, 4064];
const [UR, UG, UB] = [-6596, -22188, 28784];
const [VR, VG, VB] = [28784, -26145, -2639];
const LUMA_OFFSET = (16 << 16) + (1 << 15);
const CHROMA_OFFSET = (128 << 18) + (1 << 17);

function luma(pixel: number): number {
  return (YR * (pixel & 255) + YG * ((pixel >> 8) & 255) + YB * ((pixel >> 16) & 255) + LUMA_OFFSET) >> 16;
}

/** A 4:2:0 frame. `size` may be a pixel larger than the picture, and then the picture's edge is repeated. */
export class YuvFrame implements FrameBuffer {
  readonly pixelFormat: string;
  readonly bytes: Uint8Array;
  private readonly chromaWidth: number;
  private readonly chromaLength: number;

  constructor(
    private readonly size: Size,
    private readonly alpha: boolean,
  ) {
    this.pixelFormat = alpha ? "yuva420p" : "yuv420p";
    this.chromaWidth = Math.ceil(size.width / 2);
    this.chromaLength = this.chromaWidth * Math.ceil(size.height / 2);
    this.bytes = new Uint8Array(size.width * size.height * (alpha ? 2 : 1) + 2 * this.chromaLength);
  }

  /** The patch must start on even pixels. */
  apply({ box, rgba }: Patch): void {
    const { bytes, chromaWidth, chromaLength, alpha } = this;
    const { width, height } = this.size;
    const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    const alphaPlane = width * height + 2 * chromaLength;

    for (let y = 0; y < box.height; y += 2) {
      const upper = y * box.width;
      const lower = y + 1 < box.height ? upper + box.width : upper;
      const down = box.y + y + 1 < height ? width : 0;
      let [flat, wasFlat, flatLuma] = [0, false, 0];
      let at = (box.y + y) * width + box.x;
      let chroma = width * height + ((box.y + y) >> 1) * chromaWidth + (box.x >> 1);
      for (let x = 0; x < box.width; x += 2, at += 2, chroma++) {
        const next = x + 1 < box.width ? x + 1 : x;
        const right = box.x + x + 1 < width ? 1 : 0;
        const a = pixels[upper + x] ?? 0;
        const b = pixels[upper + next] ?? 0;
        const c = pixels[lower + x] ?? 0;
        const d = pixels[lower + next] ?? 0;
        // Most of a graphic is flat colour, and there each block comes out as the one before it.
        if (wasFlat && right && a === flat && b === flat && c === flat && d === flat) {
          bytes[at] = bytes[at + 1] = bytes[at + down] = bytes[at + down + 1] = flatLuma;
          bytes[chroma] = bytes[chroma - 1] ?? 0;
          bytes[chroma + chromaLength] = bytes[chroma + chromaLength - 1] ?? 0;
          if (alpha)
            bytes[alphaPlane + at] =
              bytes[alphaPlane + at + 1] =
              bytes[alphaPlane + at + down] =
              bytes[alphaPlane + at + down + 1] =
                a >>> 24;
          continue;
        }
        flat = a;
        wasFlat = a === b && a === c && a === d;
        flatLuma = luma(a);
        bytes[at] = flatLuma;
        bytes[at + right] = luma(b);
        bytes[at + down] = luma(c);
        bytes[at + down + right] = luma(d);

        let red = (a & 255) + (b & 255) + (c & 255) + (d & 255);
        let green = ((a >> 8) & 255) + ((b >> 8) & 255) + ((c >> 8) & 255) + ((d >> 8) & 255);
        let blue = ((a >> 16) & 255) + ((b >> 16) & 255) + ((c >> 16) & 255) + ((d >> 16) & 255);
        if (alpha) {
          bytes[alphaPlane + at] = a >>> 24;
          bytes[alphaPlane + at + right] = b >>> 24;
          bytes[alphaPlane + at + down] = c >>> 24;
          bytes[alphaPlane + at + down + right] = d >>> 24;
          // A clear pixel has no colour to give. Counting its black would dull the edges of coloured shapes.
          if ((a & b & c & d) >>> 24 !== 255 && (a | b | c | d) >>> 24 !== 0) {
            red = weighted(a, b, c, d, 0);
            green = weighted(a, b, c, d, 8);
            blue = weighted(a, b, c, d, 16);
          }
        }
        bytes[chroma] = (UR * red + UG * green + UB * blue + CHROMA_OFFSET) >> 18;
        bytes[chroma + chromaLength] = (VR * red + VG * green + VB * blue + CHROMA_OFFSET) >> 18;
      }
    }
  }
}

/** Four times the mean of one channel of four pixels, weighted by their alpha. */
function weighted(a: number, b: number, c: number, d: number, shift: number): number {
  const part = (pixel: number): number => ((pixel >> shift) & 255) * (pixel >>> 24);
  return Math.round(
    (4 * (part(a) + part(b) + part(c) + part(d))) / ((a >>> 24) + (b >>> 24) + (c >>> 24) + (d >>> 24)),
  );
}
