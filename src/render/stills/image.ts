import sharp from "sharp";
import type { Task } from "../../host/task.ts";
import { segmentAt } from "../../manifest/segments.ts";
import { fromRgba } from "../../media/images.ts";
import type { Size } from "../../media/placement.ts";
import { CSS_DPI } from "../browser/surface.ts";
import type { Quality } from "../encode/encodings.ts";
import { withShot } from "../frames.ts";
import type { Capture, Production } from "../production.ts";
import { renderStill } from "../still.ts";
import { toPalette } from "./dither.ts";

interface ImageOptions {
  format: "png" | "jpeg" | "webp";
  quality: Quality;
  capture: Capture;
  dpi?: number;
  /** How many colours a PNG may have, or which. */
  palette?: number | string[];
  dither: boolean;
}

const QUALITY: Record<Quality, number> = { draft: 75, standard: 90, high: 97 };

export function sizeAt({ width, height }: Size, dpi = CSS_DPI): Size {
  const side = (length: number): number => Math.max(1, Math.round((length * dpi) / CSS_DPI));
  return { width: side(width), height: side(height) };
}

/** At another density the frame is drawn afresh, so that type stays sharp. */
async function pixelsOf(
  production: Production,
  frame: number,
  { capture, dpi = CSS_DPI }: ImageOptions,
  task: Task,
): Promise<Uint8Array> {
  if (dpi === CSS_DPI) return renderStill(production, frame, capture, task);
  const scale = Math.max(1, dpi / CSS_DPI);
  const png = await withShot(production, segmentAt(production, frame), task, async (page) => {
    await page.call("show", { frame: 0, density: scale });
    return page.surface.enlarged(scale);
  });
  const image = sharp(png, { limitInputPixels: false, ignoreIcc: true });
  return image
    .resize({ ...sizeAt(production.look, dpi), fit: "fill" })
    .ensureAlpha()
    .raw()
    .toBuffer();
}

/** One frame as the bytes of an image file. */
export async function renderImage(
  production: Production,
  frame: number,
  options: ImageOptions,
  task: Task,
): Promise<Buffer> {
  const { format, quality, dpi, palette, dither } = options;
  const [rgba, size] = [await pixelsOf(production, frame, options, task), sizeAt(production.look, dpi)];
  if (Array.isArray(palette)) toPalette(rgba, size, palette, dither);
  const image = fromRgba(rgba, size);
  if (!production.look.transparent) image.removeAlpha();
  if (dpi !== undefined) image.withDensity(dpi);
  if (format === "jpeg") image.jpeg({ quality: QUALITY[quality], chromaSubsampling: "4:4:4" });
  else if (format === "webp")
    image.webp({ quality: QUALITY[quality], smartSubsample: true, lossless: quality === "high" });
  else if (typeof palette === "number") image.png({ palette: true, colours: palette, dither: Number(dither) });
  else image.png(palette ? { palette: true, dither: 0 } : {});
  return image.toBuffer();
}
