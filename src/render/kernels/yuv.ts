import { toStraightAlpha } from "./alpha";
import { allOpaque } from "./pixels";

// Limited-range BT.709 4:2:0, in 15-bit fixed point. Converting here, and only where the frame changed, costs a
// fraction of what ffmpeg's whole-frame conversion does, and gives the same values on every ffmpeg release.
const YR: i32 = 5983;
const YG: i32 = 20127;
const YB: i32 = 2032;
const UR: i32 = -3298;
const UG: i32 = -11094;
const UB: i32 = 14392;
const VR: i32 = 14392;
const VG: i32 = -13072;
const VB: i32 = -1320;
const BLACK: i32 = (16 << 15) + (1 << 14);
const GREY: i32 = (128 << 17) + (1 << 16);

function lumaOf(pixel: u32): i32 {
  return YR * i32(pixel & 255) + YG * i32((pixel >> 8) & 255) + YB * i32((pixel >> 16) & 255);
}

/** The sum of one channel of four pixels. */
function sum(a: u32, b: u32, c: u32, d: u32, shift: u32): i32 {
  return i32(((a >> shift) & 255) + ((b >> shift) & 255) + ((c >> shift) & 255) + ((d >> shift) & 255));
}

/** The weighted sum of each pixel's channels. The pixels are split into 16-bit pairs: red and blue, green and alpha. */
function weightedSum(redBlue: v128, green: v128, r: i32, g: i32, b: i32): v128 {
  return i32x4.add(
    i32x4.dot_i16x8_s(redBlue, i32x4.splat((r & 0xffff) | (b << 16))),
    i32x4.dot_i16x8_s(green, i32x4.splat(g & 0xffff)),
  );
}

/** Converts four opaque pixels from each of two rows. */
function convertEight(upper: v128, lower: v128, luma: usize, down: i32, u: usize, v: usize): void {
  const low = i16x8.splat(255);
  const upperRB = v128.and(upper, low);
  const upperG = i16x8.shr_u(upper, 8);
  const lowerRB = v128.and(lower, low);
  const lowerG = i16x8.shr_u(lower, 8);
  const lumas = i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(weightedSum(upperRB, upperG, YR, YG, YB), i32x4.splat(BLACK)), 15),
    i32x4.shr_s(i32x4.add(weightedSum(lowerRB, lowerG, YR, YG, YB), i32x4.splat(BLACK)), 15),
  );
  const redBlue = i16x8.add(upperRB, lowerRB);
  const green = i16x8.add(upperG, lowerG);
  const us = weightedSum(redBlue, green, UR, UG, UB);
  const vs = weightedSum(redBlue, green, VR, VG, VB);
  const pairs = i32x4.add(i32x4.shuffle(us, vs, 0, 2, 4, 6), i32x4.shuffle(us, vs, 1, 3, 5, 7));
  const chromas = i32x4.shr_s(i32x4.add(pairs, i32x4.splat(GREY)), 17);
  const bytes = i8x16.narrow_i16x8_u(lumas, i16x8.narrow_i32x4_s(chromas, chromas));
  v128.store32_lane(luma, bytes, 0);
  v128.store32_lane(luma + down, bytes, 1);
  v128.store16_lane(u, bytes, 4);
  v128.store16_lane(v, bytes, 5);
}

/**
 * Converts `width` by `height` pixels into a frame's planes, from even `left` and `top`. The frame may be a pixel
 * larger than the picture, and then the picture's edge is repeated.
 */
export function toYuv(
  frame: usize,
  frameWidth: i32,
  frameHeight: i32,
  alpha: bool,
  from: usize,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
): void {
  const chromaWidth = (frameWidth + 1) >> 1;
  const chromaLength = chromaWidth * ((frameHeight + 1) >> 1);
  const toAlpha = frameWidth * frameHeight + 2 * chromaLength;
  for (let y = 0; y < height; y += 2) {
    const upper = from + 4 * y * width;
    const lower = y + 1 < height ? upper + 4 * width : upper;
    const down = top + y + 1 < frameHeight ? frameWidth : 0;
    const lumas = frame + (top + y) * frameWidth + left;
    const chromas = frame + frameWidth * frameHeight + ((top + y) >> 1) * chromaWidth + (left >> 1);
    let x = 0;
    if (!alpha && width >= 4) {
      // This loop has no branch, for the reason given at translateRun in warp.ts.
      do {
        const u = chromas + (x >> 1);
        inline.always(
          convertEight(v128.load(upper + 4 * x), v128.load(lower + 4 * x), lumas + x, down, u, u + chromaLength),
        );
        x += 4;
      } while (x + 4 <= width);
    }
    while (x < width) {
      const at = lumas + x;
      const u = chromas + (x >> 1);
      const above = v128.load(upper + 4 * x);
      const below = v128.load(lower + 4 * x);
      if (x + 4 <= width && (allOpaque(v128.and(above, below)) || !v128.any_true(v128.or(above, below)))) {
        inline.always(convertEight(above, below, at, down, u, u + chromaLength));
        store<u32>(at + toAlpha, v128.any_true(above) ? -1 : 0);
        store<u32>(at + toAlpha + down, v128.any_true(above) ? -1 : 0);
        x += 4;
        continue;
      }

      const next = x + 1 < width ? 4 : 0;
      const right = left + x + 1 < frameWidth ? 1 : 0;
      const a = load<u32>(upper + 4 * x);
      const b = load<u32>(upper + 4 * x + next);
      const c = load<u32>(lower + 4 * x);
      const d = load<u32>(lower + 4 * x + next);
      for (let corner = 0; corner < 4; corner++) {
        const pixel = corner & 2 ? (corner & 1 ? d : c) : corner & 1 ? b : a;
        const address = at + (corner & 1 ? right : 0) + (corner & 2 ? down : 0);
        store<u8>(address, (lumaOf(alpha ? toStraightAlpha(pixel) : pixel) + BLACK) >> 15);
        if (alpha) store<u8>(address + toAlpha, pixel >> 24);
      }
      // Weight the chroma by alpha. Counting a clear pixel as black would dull the edges of coloured shapes.
      const gain = alpha ? 1020 / max(1, f64(sum(a, b, c, d, 24))) : 1;
      const red = sum(a, b, c, d, 0);
      const green = sum(a, b, c, d, 8);
      const blue = sum(a, b, c, d, 16);
      store<u8>(u, (i32(gain * f64(UR * red + UG * green + UB * blue)) + GREY) >> 17);
      store<u8>(u + chromaLength, (i32(gain * f64(VR * red + VG * green + VB * blue)) + GREY) >> 17);
      x += 2;
    }
  }
}

/**
 * Blends pixels over a YUV frame. All sizes must be even. The conversion is linear, so this equals blending in RGB
 * first.
 */
export function blendYuv(
  frame: usize,
  frameWidth: i32,
  frameHeight: i32,
  from: usize,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
): void {
  const lumaLength = frameWidth * frameHeight;
  for (let y = 0; y < height; y += 2) {
    const upper = from + 4 * y * width;
    const lower = upper + 4 * width;
    const lumas = frame + (top + y) * frameWidth + left;
    const chromas = frame + lumaLength + ((top + y) >> 1) * (frameWidth >> 1) + (left >> 1);
    for (let x = 0; x < width; x += 2) {
      if (!(load<u64>(upper + 4 * x) | load<u64>(lower + 4 * x))) continue;
      const a = load<u32>(upper + 4 * x);
      const b = load<u32>(upper + 4 * x, 4);
      const c = load<u32>(lower + 4 * x);
      const d = load<u32>(lower + 4 * x, 4);
      blendLuma(lumas + x, a);
      blendLuma(lumas + x + 1, b);
      blendLuma(lumas + x + frameWidth, c);
      blendLuma(lumas + x + frameWidth + 1, d);
      const red = sum(a, b, c, d, 0);
      const green = sum(a, b, c, d, 8);
      const blue = sum(a, b, c, d, 16);
      const transmittance = ((1020 - sum(a, b, c, d, 24)) * 257) >> 1;
      const u = chromas + (x >> 1);
      const v = u + (lumaLength >> 2);
      store<u8>(u, (UR * red + UG * green + UB * blue + (i32(load<u8>(u)) - 128) * transmittance + GREY) >> 17);
      store<u8>(v, (VR * red + VG * green + VB * blue + (i32(load<u8>(v)) - 128) * transmittance + GREY) >> 17);
    }
  }
}

function blendLuma(at: usize, pixel: u32): void {
  const transmittance = ((255 - i32(pixel >> 24)) * 257) >> 1;
  store<u8>(at, min(255, (lumaOf(pixel) + (i32(load<u8>(at)) - 16) * transmittance + BLACK) >> 15));
}
