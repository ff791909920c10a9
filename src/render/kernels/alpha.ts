import { allOpaque } from "./pixels";

function divide255(products: v128): v128 {
  const rounded = i16x8.add(products, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(rounded, i16x8.shr_u(rounded, 8)), 8);
}

/**
 * Premultiplies pixels in place, and returns whether all were opaque. It also reads up to three pixels past `count`,
 * which the caller must make opaque.
 */
export function premultiply(start: usize, count: i32): bool {
  let opaque = true;
  for (let at = start, end = start + 4 * count; at < end; at += 16) {
    const pixels = v128.load(at);
    if (allOpaque(pixels)) continue;
    opaque = false;
    if (!v128.any_true(pixels)) continue;
    // The division is exact, so a screenshot's pixels become the very values that the browser painted.
    const spread = i8x16.shuffle(pixels, i8x16.splat(-1), 3, 3, 3, 16, 7, 7, 7, 16, 11, 11, 11, 16, 15, 15, 15, 16);
    const low = divide255(i16x8.extmul_low_i8x16_u(pixels, spread));
    v128.store(at, i8x16.narrow_i16x8_u(low, divide255(i16x8.extmul_high_i8x16_u(pixels, spread))));
  }
  return opaque;
}

export function toStraightAlpha(pixel: u32): u32 {
  const alpha = pixel >> 24;
  if (alpha === 255 || alpha === 0) return alpha ? pixel : 0;
  const gain = ((255 << 16) + (alpha >> 1)) / alpha;
  const red = min<u32>(255, ((pixel & 255) * gain + 32768) >> 16);
  const green = min<u32>(255, (((pixel >> 8) & 255) * gain + 32768) >> 16);
  const blue = min<u32>(255, (((pixel >> 16) & 255) * gain + 32768) >> 16);
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** Copies packed rows of premultiplied pixels into a frame with straight alpha. */
export function unpremultiply(to: usize, stride: i32, from: usize, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, to += stride, from += 4 * width) {
    memory.copy(to, from, 4 * width);
    for (let x = 0; x < width; x += 4) {
      const pixels = v128.load(from + 4 * x);
      if (allOpaque(pixels) || !v128.any_true(pixels)) continue;
      for (let at = 4 * x; at < 4 * min(width, x + 4); at += 4)
        store<u32>(to + at, toStraightAlpha(load<u32>(from + at)));
    }
  }
}
