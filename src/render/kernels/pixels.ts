// Arithmetic on four pixels at a time.

function divide255(sums: v128): v128 {
  const rounded = i16x8.add(sums, i16x8.splat(128));
  return i16x8.shr_u(i16x8.add(rounded, i16x8.shr_u(rounded, 8)), 8);
}

/** Each byte times its factor, where 255 is 1. */
export function times(pixels: v128, factors: v128): v128 {
  return i8x16.narrow_i16x8_u(
    divide255(i16x8.extmul_low_i8x16_u(pixels, factors)),
    divide255(i16x8.extmul_high_i8x16_u(pixels, factors)),
  );
}

/** `one` by its share, and `other` by the rest. */
export function between(one: v128, other: v128, share: v128): v128 {
  const rest = v128.not(share);
  return i8x16.narrow_i16x8_u(
    divide255(i16x8.add(i16x8.extmul_low_i8x16_u(one, share), i16x8.extmul_low_i8x16_u(other, rest))),
    divide255(i16x8.add(i16x8.extmul_high_i8x16_u(one, share), i16x8.extmul_high_i8x16_u(other, rest))),
  );
}

/** Each pixel's alpha, in all four of its bytes. */
export function alphas(pixels: v128): v128 {
  return i8x16.shuffle(pixels, pixels, 3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
}

export function allOpaque(pixels: v128): bool {
  return !v128.any_true(i32x4.shr_u(v128.not(pixels), 24));
}

export function over(above: v128, below: v128): v128 {
  return i8x16.add_sat_u(above, times(below, v128.not(alphas(above))));
}

export function layFour(at: usize, pixels: v128, opacity: i32): void {
  if (!v128.any_true(pixels)) return;
  if (opacity < 255) v128.store(at, over(times(pixels, i8x16.splat(i8(opacity))), v128.load(at)));
  else v128.store(at, allOpaque(pixels) ? pixels : over(pixels, v128.load(at)));
}

/** The same for the first of the four alone. */
export function layOne(at: usize, pixels: v128, opacity: i32): void {
  v128.store32_lane(at, over(times(pixels, i8x16.splat(i8(opacity))), v128.load32_zero(at)), 0);
}

/** One pixel, with a lane for each channel. */
export function widen(pixel: v128): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(pixel));
}

export function narrow(channels: v128): v128 {
  const halves = i16x8.narrow_i32x4_s(channels, channels);
  return i8x16.narrow_i16x8_u(halves, halves);
}
