import { readFileSync } from "node:fs";
import type { Size } from "../../media/placement.ts";
import { builtPath } from "../../scenes/catalog.ts";
import type { OverFootage, Patch } from "../compose/painter.ts";
import type { FrameBuffer } from "./rgba-frame.ts";

// Limited-range BT.709, in 15-bit fixed point. Converting here, and only where the frame changed, costs a fraction of
// what ffmpeg's whole-frame conversion does, and gives the same values on every ffmpeg release.
const [YR, YG, YB] = [5983, 20127, 2032];
const [UR, UG, UB] = [-3298, -11094, 14392];
const [VR, VG, VB] = [14392, -13072, -1320];
const LUMA_OFFSET = (16 << 15) + (1 << 14);
const CHROMA_OFFSET = (128 << 17) + (1 << 16);
const WASM_PAGE = 65536;

let rowsModule: WebAssembly.Module | undefined;

function luma(pixel: number): number {
  return (YR * (pixel & 255) + YG * ((pixel >> 8) & 255) + YB * ((pixel >> 16) & 255) + LUMA_OFFSET) >> 15;
}

/** A 4:2:0 frame. `size` may be a pixel larger than the picture, and then the picture's edge is repeated. */
export class YuvFrame implements FrameBuffer {
  readonly pixelFormat: string;
  readonly bytes: Uint8Array;
  readonly lay?: (update: OverFootage) => void;
  private readonly chromaWidth: number;
  private readonly chromaLength: number;
  /** Room for two rows of RGBA, in the memory that yuv-rows.wat works in. */
  private readonly rows: Uint8Array;
  private readonly convertRows: CallableFunction;

  constructor(
    private readonly size: Size,
    private readonly alpha: boolean,
  ) {
    this.pixelFormat = alpha ? "yuva420p" : "yuv420p";
    this.chromaWidth = Math.ceil(size.width / 2);
    this.chromaLength = this.chromaWidth * Math.ceil(size.height / 2);
    const length = size.width * size.height * (alpha ? 2 : 1) + 2 * this.chromaLength;
    const memory = new WebAssembly.Memory({ initial: Math.ceil((length + 8 * size.width) / WASM_PAGE) });
    this.bytes = new Uint8Array(memory.buffer, 0, length);
    this.rows = new Uint8Array(memory.buffer, length);

    rowsModule ??= new WebAssembly.Module(readFileSync(builtPath("yuv-rows.wasm")));
    const { convert } = new WebAssembly.Instance(rowsModule, { frame: { memory } }).exports;
    if (typeof convert !== "function") throw new Error("yuv-rows.wasm has no convert function.");
    this.convertRows = convert;
    if (!alpha && size.width % 2 === 0 && size.height % 2 === 0) {
      this.lay = ({ footage, above }) => {
        this.bytes.set(footage);
        for (const patch of above) this.blend(patch);
      };
    }
  }

  /** Lays straight RGBA over the frame. The sums are linear, so this equals blending first and converting after. */
  private blend({ box, rgba }: Patch): void {
    const { bytes, chromaWidth, chromaLength } = this;
    const { width, height } = this.size;
    const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    const mix = (at: number, value: number, alpha: number): void => {
      bytes[at] = (value * alpha + (bytes[at] ?? 0) * (255 - alpha) + 127) / 255;
    };
    for (let y = 0; y < box.height; y += 2) {
      for (let x = 0, from = y * box.width; x < box.width; x += 2, from += 2) {
        const a = pixels[from] ?? 0;
        const b = pixels[from + 1] ?? 0;
        const c = pixels[from + box.width] ?? 0;
        const d = pixels[from + box.width + 1] ?? 0;
        if ((a | b | c | d) >>> 24 === 0) continue;
        const at = (box.y + y) * width + box.x + x;
        mix(at, luma(a), a >>> 24);
        mix(at + 1, luma(b), b >>> 24);
        mix(at + width, luma(c), c >>> 24);
        mix(at + width + 1, luma(d), d >>> 24);
        const red = weightedSum(a, b, c, d, 0);
        const green = weightedSum(a, b, c, d, 8);
        const blue = weightedSum(a, b, c, d, 16);
        const alpha = sum(a, b, c, d, 24) / 4;
        const chroma = width * height + ((box.y + y) >> 1) * chromaWidth + ((box.x + x) >> 1);
        mix(chroma, (UR * red + UG * green + UB * blue + CHROMA_OFFSET) >> 17, alpha);
        mix(chroma + chromaLength, (VR * red + VG * green + VB * blue + CHROMA_OFFSET) >> 17, alpha);
      }
    }
  }

  /** The patch must start on even pixels. */
  apply({ box, rgba }: Patch): void {
    const { bytes, rows, chromaWidth, chromaLength, alpha } = this;
    const { width, height } = this.size;
    const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
    const alphaPlane = width * height + 2 * chromaLength;
    const inFours = alpha ? 0 : box.width - (box.width % 4);

    for (let y = 0; y < box.height; y += 2) {
      const upper = y * box.width;
      const lower = y + 1 < box.height ? upper + box.width : upper;
      const down = box.y + y + 1 < height ? width : 0;
      let at = (box.y + y) * width + box.x;
      let chroma = width * height + ((box.y + y) >> 1) * chromaWidth + (box.x >> 1);
      if (inFours > 0) {
        rows.set(rgba.subarray(4 * upper, 4 * (lower + box.width)));
        const start = rows.byteOffset;
        this.convertRows(start, start + 4 * (lower - upper), inFours, at, at + down, chroma, chroma + chromaLength);
        at += inFours;
        chroma += inFours / 2;
      }

      for (let x = inFours; x < box.width; x += 2, at += 2, chroma++) {
        const next = x + 1 < box.width ? x + 1 : x;
        const right = box.x + x + 1 < width ? 1 : 0;
        const a = pixels[upper + x] ?? 0;
        const b = pixels[upper + next] ?? 0;
        const c = pixels[lower + x] ?? 0;
        const d = pixels[lower + next] ?? 0;
        bytes[at] = luma(a);
        bytes[at + right] = luma(b);
        bytes[at + down] = luma(c);
        bytes[at + down + right] = luma(d);
        if (alpha) {
          bytes[alphaPlane + at] = a >>> 24;
          bytes[alphaPlane + at + right] = b >>> 24;
          bytes[alphaPlane + at + down] = c >>> 24;
          bytes[alphaPlane + at + down + right] = d >>> 24;
        }
        // A clear pixel has no colour to give. Counting its black would dull the edges of coloured shapes.
        const total = alpha && (a & b & c & d) >>> 24 !== 255 && (a | b | c | d) >>> 24 !== 0 ? weightedSum : sum;
        const red = total(a, b, c, d, 0);
        const green = total(a, b, c, d, 8);
        const blue = total(a, b, c, d, 16);
        bytes[chroma] = (UR * red + UG * green + UB * blue + CHROMA_OFFSET) >> 17;
        bytes[chroma + chromaLength] = (VR * red + VG * green + VB * blue + CHROMA_OFFSET) >> 17;
      }
    }
  }
}

/** Of one channel of four pixels. */
function sum(a: number, b: number, c: number, d: number, shift: number): number {
  return ((a >> shift) & 255) + ((b >> shift) & 255) + ((c >> shift) & 255) + ((d >> shift) & 255);
}

/** The same, with each pixel counting by its alpha. */
function weightedSum(a: number, b: number, c: number, d: number, shift: number): number {
  const part = (pixel: number): number => ((pixel >> shift) & 255) * (pixel >>> 24);
  return Math.round((4 * (part(a) + part(b) + part(c) + part(d))) / sum(a, b, c, d, 24));
}
