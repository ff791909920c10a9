import { alphas, blendFour, blendOne, factorOf, mixPixels, scalePixels } from "./pixels";

/** Blends a rectangle of pixels over another. A negative opacity copies them instead. */
export function blit(to: usize, toStride: i32, from: usize, stride: i32, width: i32, height: i32, opacity: i32): void {
  const length = 4 * width;
  for (let y = 0; y < height; y++, to += toStride, from += stride) {
    if (opacity < 0) {
      memory.copy(to, from, length);
      continue;
    }
    let at = 0;
    for (; at + 16 <= length; at += 16) inline.always(blendFour(to + at, v128.load(from + at), opacity));
    for (; at < length; at += 4) blendOne(to + at, v128.load32_zero(from + at), opacity);
  }
}

/**
 * Fades and clips a group that has been painted at `to`, by mixing in the pixels that were `saved` from beneath it. The
 * group keeps a share of `opacity`, times the alpha of `mask` unless that is 0. `saved` and `mask` are packed rows of
 * `width` pixels.
 */
export function mixBack(
  to: usize,
  stride: i32,
  saved: usize,
  mask: usize,
  width: i32,
  height: i32,
  opacity: i32,
): void {
  const length = 4 * width;
  const even = factorOf(opacity);
  for (let y = 0, row = 0; y < height; y++, to += stride, row += length) {
    for (let at = 0; at < length; ) {
      const share = mask ? alphas(scalePixels(v128.load(mask + row + at), even)) : even;
      const mixed = inline.always(mixPixels(v128.load(to + at), v128.load(saved + row + at), share));
      if (at + 16 <= length) {
        v128.store(to + at, mixed);
        at += 16;
      } else {
        v128.store32_lane(to + at, mixed, 0);
        at += 4;
      }
    }
  }
}
