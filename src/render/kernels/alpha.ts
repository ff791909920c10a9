import { allOpaque, alphas, times } from "./pixels";

/** In place, and up to three pixels past `count`, which must be opaque. Returns whether all were opaque. */
export function premultiply(start: usize, count: i32): bool {
  let opaque = true;
  for (let at = start, end = start + 4 * count; at < end; at += 16) {
    const pixels = v128.load(at);
    if (allOpaque(pixels)) continue;
    opaque = false;
    v128.store(at, times(pixels, v128.or(alphas(pixels), i32x4.splat(0xff000000))));
  }
  return opaque;
}

export function straight(pixel: u32): u32 {
  const alpha = pixel >> 24;
  if (alpha === 255 || alpha === 0) return alpha ? pixel : 0;
  const gain = ((255 << 16) + (alpha >> 1)) / alpha;
  const red = min<u32>(255, ((pixel & 255) * gain + 32768) >> 16);
  const green = min<u32>(255, (((pixel >> 8) & 255) * gain + 32768) >> 16);
  const blue = min<u32>(255, (((pixel >> 16) & 255) * gain + 32768) >> 16);
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

export function unpremultiply(to: usize, stride: i32, from: usize, width: i32, height: i32): void {
  for (let y = 0; y < height; y++, to += stride) {
    for (let x = 0; x < width; x++, from += 4) store<u32>(to + 4 * x, straight(load<u32>(from)));
  }
}
