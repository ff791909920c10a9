import { blendFour, blendOne, factorOf, greenAlpha, over, packPixels, redBlue, scalePixels } from "./pixels";

/** Positions in the bitmap are 16.16 fixed point. The weights use eight bits of the fraction. */
const ONE: f64 = 65536;
/** In pixels of the bitmap: more than the rounding error that the steps add up to across the widest frame. */
const MARGIN: f64 = 0.15;

/** Interpolates four pixels, each from its four neighbours. `across` and `down` are its offset from neighbour `a`. */
function bilinear(a: v128, b: v128, c: v128, d: v128, across: v128, down: v128): v128 {
  const toD = i16x8.shr_u(i16x8.add(i16x8.mul(across, down), i16x8.splat(128)), 8);
  const toB = i16x8.sub(across, toD);
  const toC = i16x8.sub(down, toD);
  const toA = i16x8.sub(i16x8.sub(i16x8.splat(256), across), toC);
  return packPixels(
    i16x8.add(
      i16x8.add(i16x8.mul(redBlue(a), toA), i16x8.mul(redBlue(b), toB)),
      i16x8.add(i16x8.mul(redBlue(c), toC), i16x8.mul(redBlue(d), toD)),
    ),
    i16x8.add(
      i16x8.add(i16x8.mul(greenAlpha(a), toA), i16x8.mul(greenAlpha(b), toB)),
      i16x8.add(i16x8.mul(greenAlpha(c), toC), i16x8.mul(greenAlpha(d), toD)),
    ),
  );
}

/** The fractional parts of four positions, as factors. */
function weights(positions: v128): v128 {
  const low = i32x4.shr_u(i32x4.shl(positions, 16), 24);
  return v128.or(low, i32x4.shl(low, 16));
}

/** The first x (with `side` -1) or the last (with `side` 1) at which `start + step * x` is between `low` and `high`. */
function bound(start: f64, step: f64, low: f64, high: f64, side: f64): f64 {
  if (low > high) return -side * Infinity;
  if (step === 0) return (start >= low && start <= high ? side : -side) * Infinity;
  return ((step * side > 0 ? high : low) - start) / step;
}

/**
 * How much of a frame pixel lies between 0 and `length` of the bitmap. It is centred on `at`, and is `size` bitmap
 * pixels wide.
 */
function coverage(at: f64, length: f64, size: f64): f64 {
  return max(0, min(1, at / size + 0.5) + min(1, (length - at) / size + 0.5) - 1);
}

/**
 * Blends a transformed bitmap over the frame's pixels from `left`, `top`, with bilinear sampling and anti-aliased
 * edges.
 * `a` to `f` are the matrix from the frame to the bitmap.
 */
export function warp(
  to: usize,
  toStride: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  bitmap: usize,
  columns: i32,
  rows: i32,
  opacity: i32,
  a: f64,
  b: f64,
  c: f64,
  d: f64,
  e: f64,
  f: f64,
): void {
  const stride = 4 * columns;
  const bitmapWidth = f64(columns);
  const bitmapHeight = f64(rows);
  const sizeU = sqrt(a * a + c * c);
  const sizeV = sqrt(b * b + d * d);
  const insetU = max(0.5 + MARGIN, sizeU / 2);
  const insetV = max(0.5 + MARGIN, sizeV / 2);
  const stepU = i32(i64(nearest(a * ONE)));
  const stepV = i32(i64(nearest(b * ONE)));
  const onlyTranslated = stepU === 65536 && stepV === 0;
  const lanes = i32x4(0, 1, 2, 3);
  const lanesU = i32x4.mul(lanes, i32x4.splat(stepU));
  const lanesV = i32x4.mul(lanes, i32x4.splat(stepV));
  const start = f64(left);
  const end = f64(left + width);

  for (let y = top; y < top + height; y++, to += toStride) {
    const u = a * 0.5 + c * (f64(y) + 0.5) + e;
    const v = b * 0.5 + d * (f64(y) + 0.5) + f;
    const touchesFrom = max(
      bound(u, a, -sizeU / 2, bitmapWidth + sizeU / 2, -1),
      bound(v, b, -sizeV / 2, bitmapHeight + sizeV / 2, -1),
    );
    const touchesTo = min(
      bound(u, a, -sizeU / 2, bitmapWidth + sizeU / 2, 1),
      bound(v, b, -sizeV / 2, bitmapHeight + sizeV / 2, 1),
    );
    const insideFrom = max(
      bound(u, a, insetU, bitmapWidth - insetU, -1),
      bound(v, b, insetV, bitmapHeight - insetV, -1),
    );
    const insideTo = min(bound(u, a, insetU, bitmapWidth - insetU, 1), bound(v, b, insetV, bitmapHeight - insetV, 1));
    const last = i32(max(start, min(end, floor(touchesTo) + 1)));
    const firstInside = i32(min(end, max(start, ceil(insideFrom))));
    const lastInside = i32(max(start, min(end, floor(insideTo) + 1)));
    // These may overflow. Adding the steps wraps them back into range wherever the row crosses the bitmap.
    const rowU = i32(i64(nearest((u - 0.5) * ONE))) + 128;
    const rowV = i32(i64(nearest((v - 0.5) * ONE))) + 128;

    for (let x = i32(min(end, max(start, ceil(touchesFrom)))); x < last; ) {
      const at = to + 4 * (x - left);
      const positionU = rowU + x * stepU;
      const positionV = rowV + x * stepV;
      const us = i32x4.add(i32x4.splat(positionU), lanesU);
      const vs = i32x4.add(i32x4.splat(positionV), lanesV);

      if (x < firstInside || x + 4 > lastInside) {
        const near = 4 * min(columns - 1, max(0, positionU >> 16));
        const far = 4 * min(columns - 1, max(0, (positionU >> 16) + 1));
        const upper = bitmap + stride * min(rows - 1, max(0, positionV >> 16));
        const lower = bitmap + stride * min(rows - 1, max(0, (positionV >> 16) + 1));
        const pixel = bilinear(
          v128.load32_zero(upper + near),
          v128.load32_zero(upper + far),
          v128.load32_zero(lower + near),
          v128.load32_zero(lower + far),
          weights(us),
          weights(vs),
        );
        const covered = coverage(u + a * f64(x), bitmapWidth, sizeU) * coverage(v + b * f64(x), bitmapHeight, sizeV);
        blendOne(at, pixel, i32(f64(opacity) * covered + 0.5));
        x++;
      } else if (onlyTranslated) {
        const from = bitmap + stride * (positionV >> 16) + 4 * (positionU >> 16);
        const count = (lastInside - x) & ~3;
        translateRow(at, from, count, stride, positionU, positionV, opacity);
        x += count;
      } else {
        x = resampleRow(to - 4 * left, x, lastInside, bitmap, stride, us, vs, stepU, stepV, opacity);
      }
    }
  }
}

/** Blends a row of a bitmap that is only translated, so that every pixel has the same weights. */
function translateRow(to: usize, from: usize, count: i32, stride: i32, u: i32, v: i32, opacity: i32): void {
  const across = weights(i32x4.splat(u));
  const down = weights(i32x4.splat(v));
  let end = from + 4 * count;
  for (; from < end && isClear(from, stride); from += 16) to += 16;
  while (from < end && isClear(end - 16, stride)) end -= 16;
  if (from === end) return;
  if (opacity < 255) inline.always(translateRun(to, from, end, stride, across, down, factorOf(opacity), true));
  else inline.always(translateRun(to, from, end, stride, across, down, across, false));
}

/** Whether all the source pixels of four translated pixels are clear. */
function isClear(from: usize, stride: i32): bool {
  const upper = v128.or(v128.load(from), v128.load(from, 4));
  return !v128.any_true(v128.or(upper, v128.or(v128.load(from + stride), v128.load(from + stride, 4))));
}

/** V8 hoists constants out of a loop only if it has no branch and tests at its end. That nearly doubles the speed. */
function translateRun(
  to: usize,
  from: usize,
  end: usize,
  stride: i32,
  across: v128,
  down: v128,
  factor: v128,
  fades: bool,
): void {
  do {
    const below = from + stride;
    let pixels = inline.always(
      bilinear(v128.load(from), v128.load(from, 4), v128.load(below), v128.load(below, 4), across, down),
    );
    if (fades) pixels = inline.always(scalePixels(pixels, factor));
    v128.store(to, inline.always(over(pixels, v128.load(to))));
    to += 16;
    from += 16;
  } while (from < end);
}

/** Blends pixels whose neighbours are all inside the bitmap, four at a time. Returns the x at which it stopped. */
function resampleRow(
  row: usize,
  x: i32,
  end: i32,
  bitmap: usize,
  stride: i32,
  us: v128,
  vs: v128,
  stepU: i32,
  stepV: i32,
  opacity: i32,
): i32 {
  for (; x + 4 <= end; x += 4) {
    const offsets = i32x4.add(i32x4.mul(i32x4.shr_s(vs, 16), i32x4.splat(stride)), i32x4.shl(i32x4.shr_s(us, 16), 2));
    const first = bitmap + i32x4.extract_lane(offsets, 0);
    const second = bitmap + i32x4.extract_lane(offsets, 1);
    const third = bitmap + i32x4.extract_lane(offsets, 2);
    const fourth = bitmap + i32x4.extract_lane(offsets, 3);
    const upperEarly = v128.load64_lane(second, v128.load64_zero(first), 1);
    const upperLate = v128.load64_lane(fourth, v128.load64_zero(third), 1);
    const lowerEarly = v128.load64_lane(second + stride, v128.load64_zero(first + stride), 1);
    const lowerLate = v128.load64_lane(fourth + stride, v128.load64_zero(third + stride), 1);
    if (v128.any_true(v128.or(v128.or(upperEarly, upperLate), v128.or(lowerEarly, lowerLate)))) {
      const pixels = inline.always(
        bilinear(
          i32x4.shuffle(upperEarly, upperLate, 0, 2, 4, 6),
          i32x4.shuffle(upperEarly, upperLate, 1, 3, 5, 7),
          i32x4.shuffle(lowerEarly, lowerLate, 0, 2, 4, 6),
          i32x4.shuffle(lowerEarly, lowerLate, 1, 3, 5, 7),
          weights(us),
          weights(vs),
        ),
      );
      inline.always(blendFour(row + 4 * x, pixels, opacity));
    }
    us = i32x4.add(us, i32x4.splat(4 * stepU));
    vs = i32x4.add(vs, i32x4.splat(4 * stepV));
  }
  return x;
}
