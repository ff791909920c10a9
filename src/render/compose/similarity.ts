import type { Size } from "../../media/pictures/placement.ts";

const BLOCK = 8;
/**
 * How far a block's mean may differ, out of 255. Resampling moves edges by a fraction of a pixel, which stays well
 * below this.
 */
const TOLERANCE = 28;

/** The mean premultiplied colour and alpha of each block of straight RGBA. */
export function blockMeans(rgba: Uint8Array, { width, height }: Size): Float32Array {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
  const means = new Float32Array(4 * Math.ceil(width / BLOCK) * Math.ceil(height / BLOCK));
  for (let top = 0, to = 0; top < height; top += BLOCK) {
    for (let left = 0; left < width; left += BLOCK, to += 4) {
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let y = top; y < Math.min(height, top + BLOCK); y++) {
        for (let at = y * width + left, end = y * width + Math.min(width, left + BLOCK); at < end; at++) {
          const pixel = pixels[at] ?? 0;
          const weight = pixel >>> 24;
          red += weight * (pixel & 255);
          green += weight * ((pixel >> 8) & 255);
          blue += weight * ((pixel >> 16) & 255);
          alpha += weight * 255;
        }
      }
      means[to] = red;
      means[to + 1] = green;
      means[to + 2] = blue;
      means[to + 3] = alpha;
    }
  }
  return means.map((sum) => sum / (255 * BLOCK ** 2));
}

/** Whether two pictures look the same, given their `blockMeans`. */
export function areSimilar(one: Float32Array, other: Float32Array): boolean {
  return one.every((mean, index) => Math.abs(mean - (other[index] ?? 0)) <= TOLERANCE);
}
