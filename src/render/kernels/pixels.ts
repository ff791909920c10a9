// Arithmetic on four pixels at a time. To multiply, they are split into 16-bit lanes: red and blue in one vector,
// green and alpha in another. A factor runs from 0 to 256, and fills both lanes of its pixel.

export function redBlue(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(255));
}

export function greenAlpha(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

/** Rounds the two vectors of products, and packs them into pixels again. */
export function packPixels(even: v128, odd: v128): v128 {
  const half = i16x8.splat(128);
  return v128.or(i16x8.shr_u(i16x8.add(even, half), 8), v128.andnot(i16x8.add(odd, half), i16x8.splat(255)));
}

export function factorOf(opacity: i32): v128 {
  return i16x8.splat(i16(opacity + (opacity >> 7)));
}

/** Each pixel's alpha as a factor. */
export function alphas(pixels: v128): v128 {
  const low = i32x4.shr_u(pixels, 24);
  const both = v128.or(low, i32x4.shl(low, 16));
  return i16x8.add(both, i16x8.shr_u(both, 7));
}

export function scalePixels(pixels: v128, factors: v128): v128 {
  return packPixels(i16x8.mul(redBlue(pixels), factors), i16x8.mul(greenAlpha(pixels), factors));
}

/** Mixes two sets of pixels: `one` times `share`, plus `other` times the rest. */
export function mixPixels(one: v128, other: v128, share: v128): v128 {
  const rest = i16x8.sub(i16x8.splat(256), share);
  return packPixels(
    i16x8.add(i16x8.mul(redBlue(one), share), i16x8.mul(redBlue(other), rest)),
    i16x8.add(i16x8.mul(greenAlpha(one), share), i16x8.mul(greenAlpha(other), rest)),
  );
}

export function allOpaque(pixels: v128): bool {
  return !v128.any_true(i32x4.shr_u(v128.not(pixels), 24));
}

export function over(above: v128, below: v128): v128 {
  return i8x16.add_sat_u(above, inline.always(scalePixels(below, i16x8.sub(i16x8.splat(256), alphas(above)))));
}

/** Blends four pixels over those at an address. */
export function blendFour(at: usize, pixels: v128, opacity: i32): void {
  if (!v128.any_true(pixels)) return;
  if (opacity < 255) pixels = inline.always(scalePixels(pixels, factorOf(opacity)));
  v128.store(at, allOpaque(pixels) ? pixels : inline.always(over(pixels, v128.load(at))));
}

/** Like `blendFour`, for only the first of the four pixels. */
export function blendOne(at: usize, pixels: v128, opacity: i32): void {
  v128.store32_lane(at, over(scalePixels(pixels, factorOf(opacity)), v128.load32_zero(at)), 0);
}

/** One pixel, with a lane for each channel. */
export function widen(pixel: v128): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixel));
}

export function narrow(channels: v128): v128 {
  const halves = i16x8.narrow_i32x4_s(channels, channels);
  return i8x16.narrow_i16x8_u(halves, halves);
}
