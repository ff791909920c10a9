/** Peak signal-to-noise ratio in dB of two RGBA pictures: over premultiplied colour, or over alpha if that is worse. */
export function psnr(one: Uint8Array, other: Uint8Array): number {
  if (one.length !== other.length) throw new Error(`The pictures have ${one.length} and ${other.length} bytes.`);
  let colour = 0;
  let alpha = 0;
  for (let at = 0; at < one.length; at += 4) {
    const first = one[at + 3] ?? 0;
    const second = other[at + 3] ?? 0;
    alpha += (first - second) ** 2;
    for (let channel = at; channel < at + 3; channel++) {
      colour += (((one[channel] ?? 0) * first - (other[channel] ?? 0) * second) / 255) ** 2;
    }
  }
  return 10 * Math.log10((255 ** 2 * (one.length / 4)) / Math.max(colour / 3, alpha));
}
