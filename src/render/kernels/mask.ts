function clampToUnit(value: f64): f64 {
  return min(1, max(0, value));
}

/** Fills `width` by `height` pixels with the coverage, as alpha, of a rectangle whose corners have one radius. */
export function roundedMask(
  to: usize,
  width: i32,
  height: i32,
  left: f64,
  top: f64,
  right: f64,
  bottom: f64,
  radius: f64,
): void {
  // Between these two columns, only the top and bottom edges affect the coverage.
  const first = i32(min(f64(width), max(0, ceil(left + radius))));
  const last = i32(min(f64(width), max(f64(first), floor(right - radius))));
  for (let y = 0; y < height; y++, to += 4 * width) {
    const down = clampToUnit(min(f64(y + 1), bottom) - max(f64(y), top));
    const beyondY = max(top + radius - (f64(y) + 0.5), f64(y) + 0.5 - (bottom - radius));
    memory.fill(to + 4 * first, u8(255 * down + 0.5), 4 * (last - first));
    for (let x = first > 0 ? 0 : last; x < width; x = x + 1 === first ? last : x + 1) {
      const beyondX = max(left + radius - (f64(x) + 0.5), f64(x) + 0.5 - (right - radius));
      let covered = down * clampToUnit(min(f64(x + 1), right) - max(f64(x), left));
      if (beyondX > 0 && beyondY > 0 && radius > 0.5)
        covered = min(covered, clampToUnit(radius + 0.5 - sqrt(beyondX * beyondX + beyondY * beyondY)));
      store<u32>(to + 4 * x, u32(255 * covered + 0.5) << 24);
    }
  }
}
