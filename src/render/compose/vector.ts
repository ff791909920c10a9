import { type Matrix, multiply } from "../../core/geometry.ts";
import type { Raster, VectorContent } from "../../core/protocol/display-list.ts";
import type { Size } from "../../media/pictures/placement.ts";
import { loadSkia } from "./skia.ts";

/** Draws vector shapes as straight RGBA. The result matches a screenshot, since Chromium also draws with Skia. */
export function rasterise({ shapes, clip }: VectorContent, { box, scale }: Raster): Size & { rgba: Uint8Array } {
  const { createCanvas, Path2D } = loadSkia();
  const width = box.width * scale;
  const height = box.height * scale;
  const context = createCanvas(width, height).getContext("2d");
  const toPixels: Matrix = [scale, 0, 0, scale, -box.x * scale, -box.y * scale];
  if (clip) {
    context.setTransform(...toPixels);
    context.rect(clip.x, clip.y, clip.width, clip.height);
    context.clip();
  }
  for (const { path, matrix, fill, stroke } of shapes) {
    const outline = new Path2D(path);
    context.setTransform(...multiply(toPixels, matrix));
    if (fill) {
      context.fillStyle = fill.color;
      context.globalAlpha = fill.opacity;
      context.fill(outline, fill.evenOdd ? "evenodd" : "nonzero");
    }
    if (!stroke) continue;
    context.strokeStyle = stroke.color;
    context.globalAlpha = stroke.opacity;
    context.lineWidth = stroke.width;
    context.lineCap = stroke.cap;
    context.lineJoin = stroke.join;
    context.miterLimit = stroke.miter;
    context.setLineDash(stroke.dashes);
    context.lineDashOffset = stroke.offset;
    context.stroke(outline);
  }
  const { buffer, byteOffset, length } = context.getImageData(0, 0, width, height).data;
  return { width, height, rgba: new Uint8Array(buffer, byteOffset, length) };
}
