import { alphas, between, factorOf, layFour, layOne, times } from "./pixels";

/** Lays pixels on pixels. A negative opacity copies them. */
export function blit(to: usize, toStride: i32, from: usize, stride: i32, width: i32, height: i32, opacity: i32): void {
  const length = 4 * width;
  for (let y = 0; y < height; y++, to += toStride, from += stride) {
    if (opacity < 0) {
      memory.copy(to, from, length);
      continue;
    }
    let at = 0;
    for (; at + 16 <= length; at += 16) inline.always(layFour(to + at, v128.load(from + at), opacity));
    for (; at < length; at += 4) layOne(to + at, v128.load32_zero(from + at), opacity);
  }
}

/**
 * Takes what was painted back towards what was `saved` from beneath it, which fades and clips it as one group.
 * It stays by `opacity`, times the alpha of `mask` if there is one. Those two are rows of `width` pixels.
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
      const share = mask ? alphas(times(v128.load(mask + row + at), even)) : even;
      const mixed = inline.always(between(v128.load(to + at), v128.load(saved + row + at), share));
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
