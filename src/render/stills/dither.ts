import { rgb } from "../../core/color.ts";
import type { Size } from "../../media/pictures/placement.ts";

/** Floyd-Steinberg dithering: the neighbours that get a pixel's error, as [dx, dy, share]. */
const ERROR_WEIGHTS = [
  [1, 0, 7 / 16],
  [-1, 1, 3 / 16],
  [0, 1, 5 / 16],
  [1, 1, 1 / 16],
] as const;

/** Changes straight RGBA in place, so that each pixel is clear or has one of these colours. */
export function reduceToPalette(rgba: Uint8Array, { width, height }: Size, palette: string[], dither: boolean): void {
  const colors = palette.map((color) => rgb(color.trim()));
  const errorRows = [0, 1].map(() => new Float32Array(3 * (width + 2)));
  for (let y = 0; y < height; y++) {
    // Rows alternate in direction, or the errors would drift to one side.
    const direction = y % 2 === 0 ? 1 : -1;
    for (let x = direction > 0 ? 0 : width - 1; x >= 0 && x < width; x += direction) {
      const at = 4 * (y * width + x);
      if ((rgba[at + 3] ?? 0) < 128) {
        rgba.fill(0, at, at + 4);
        continue;
      }
      const wanted = (channel: number): number =>
        Math.max(0, Math.min(255, (rgba[at + channel] ?? 0) + (errorRows[0]?.[3 * (x + 1) + channel] ?? 0)));
      const red = wanted(0);
      const green = wanted(1);
      const blue = wanted(2);
      let nearest = colors[0];
      let nearestDistance = Number.POSITIVE_INFINITY;
      for (const color of colors) {
        const distance = 3 * (color[0] - red) ** 2 + 6 * (color[1] - green) ** 2 + (color[2] - blue) ** 2;
        if (distance >= nearestDistance) continue;
        nearest = color;
        nearestDistance = distance;
      }
      for (let channel = 0; channel < 3; channel++) {
        const error = wanted(channel) - (nearest?.[channel] ?? 0);
        rgba[at + channel] = nearest?.[channel] ?? 0;
        for (const [dx, dy, share] of dither ? ERROR_WEIGHTS : []) {
          const row = errorRows[dy];
          const to = 3 * (x + 1 + direction * dx) + channel;
          if (row) row[to] = (row[to] ?? 0) + error * share;
        }
      }
      rgba[at + 3] = 255;
    }
    errorRows.reverse()[1]?.fill(0);
  }
}
