import { narrow, widen } from "./pixels";

/**
 * Replaces each pixel with the mean of itself and its `before` and `after` neighbours. Pixels past the ends count as
 * clear.
 */
function boxBlur(to: usize, from: usize, count: i32, before: i32, after: i32): void {
  const share = f32x4.splat(1 / f32(before + after + 1));
  let sum = i32x4.splat(0);
  for (let x = 0; x < min(after, count); x++) sum = i32x4.add(sum, v128.load(from + 16 * x));
  for (let x = 0; x < count; x++) {
    if (x + after < count) sum = i32x4.add(sum, v128.load(from + 16 * (x + after)));
    v128.store(to + 16 * x, i32x4.trunc_sat_f32x4_s(f32x4.mul(f32x4.convert_i32x4_s(sum), share)));
    if (x >= before) sum = i32x4.sub(sum, v128.load(from + 16 * (x - before)));
  }
}

/**
 * Blurs each row with the three box blurs by which the CSS filter specification approximates a Gaussian. It writes the
 * rows as columns, so a second call finishes the blur. `lines` is scratch memory of 32 bytes for each pixel of a row.
 */
export function blurAndTranspose(to: usize, from: usize, lines: usize, width: i32, height: i32, deviation: f64): void {
  const size = max(1, i32(deviation * 1.88 + 0.5));
  const long = size >> 1;
  const short = (size - 1) >> 1;
  const other = lines + 16 * width;
  for (let y = 0; y < height; y++, from += 4 * width) {
    let painted = i32x4.splat(0);
    for (let x = 0; x < width; x++) {
      const pixel = v128.load32_zero(from + 4 * x);
      painted = v128.or(painted, pixel);
      v128.store(lines + 16 * x, i32x4.shl(widen(pixel), 8));
    }
    const blank = !v128.any_true(painted);
    if (!blank) {
      boxBlur(other, lines, width, long, short);
      boxBlur(lines, other, width, short, long);
      boxBlur(other, lines, width, long, long);
    }
    for (let x = 0, line = blank ? lines : other; x < width; x++) {
      const channels = i32x4.shr_u(i32x4.add(v128.load(line + 16 * x), i32x4.splat(128)), 8);
      v128.store32_lane(to + 4 * (x * height + y), narrow(channels), 0);
    }
  }
}
