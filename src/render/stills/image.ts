import sharp, { type PngOptions } from "sharp";
import type { ImageOutput, Quality } from "../../core/output/formats/output-format.ts";
import { segmentAt } from "../../core/timeline/segments.ts";
import { fromRgba } from "../../media/pictures/images.ts";
import type { Size } from "../../media/pictures/placement.ts";
import type { Task } from "../../platform/process/task.ts";
import { CSS_DPI } from "../browser/surface.ts";
import { withShot } from "../frames/frames.ts";
import type { CaptureMode, RenderInput } from "../render-input.ts";
import { reduceToPalette } from "./dither.ts";
import { renderStill } from "./still.ts";

interface ImageOptions {
  format: ImageOutput;
  quality: Quality;
  capture: CaptureMode;
  dpi?: number;
  /** The number of colours that the image may have, or the colours themselves. */
  palette?: number | string[];
  dither: boolean;
}

export function sizeAtDpi({ width, height }: Size, dpi = CSS_DPI): Size {
  const side = (length: number): number => Math.max(1, Math.round((length * dpi) / CSS_DPI));
  return { width: side(width), height: side(height) };
}

/** A frame as straight RGBA. At another dpi the browser draws it again at that density, so that type stays sharp. */
async function renderPixels(
  video: RenderInput,
  frame: number,
  { capture, dpi = CSS_DPI }: ImageOptions,
  task: Task,
): Promise<Uint8Array> {
  if (dpi === CSS_DPI) return renderStill(video, frame, capture, task);
  const scale = Math.max(1, dpi / CSS_DPI);
  const png = await withShot(video, segmentAt(video, frame), task, async (page) => {
    await page.call("show", { frame: 0, density: scale });
    return page.surface.screenshotAtScale(scale);
  });
  const image = sharp(png, { limitInputPixels: false, ignoreIcc: true });
  return image
    .resize({ ...sizeAtDpi(video.config, dpi), fit: "fill" })
    .ensureAlpha()
    .raw()
    .toBuffer();
}

/** sharp's options for a palette. With a list of colours, `reduceToPalette` has dithered already. */
function paletteOptions({ palette, dither }: ImageOptions): PngOptions {
  if (palette === undefined) return {};
  return Array.isArray(palette)
    ? { palette: true, dither: 0 }
    : { palette: true, colours: palette, dither: Number(dither) };
}

/** One frame as the bytes of an image file. */
export async function renderImage(
  video: RenderInput,
  frame: number,
  options: ImageOptions,
  task: Task,
): Promise<Buffer> {
  const { format, quality, dpi, palette, dither } = options;
  const rgba = await renderPixels(video, frame, options, task);
  const size = sizeAtDpi(video.config, dpi);
  if (Array.isArray(palette)) reduceToPalette(rgba, size, palette, dither);
  const image = fromRgba(rgba, size);
  if (!video.config.transparent) image.removeAlpha();
  if (dpi !== undefined) image.withDensity(dpi);
  return image.toFormat(format.codec, { ...format.options(quality), ...paletteOptions(options) }).toBuffer();
}
