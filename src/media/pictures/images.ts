import { readFile } from "node:fs/promises";
import sharp, { type Sharp } from "sharp";
import { fail, messageOf } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";
import type { Asset } from "../../core/timeline/shot.ts";
import { placePicture, type Size } from "./placement.ts";

// libvips would otherwise keep files open and answer from them after they changed.
sharp.cache(false);

/** An `<Img>` is scaled down to this many pixels a side, so that a huge photo cannot fill the page's memory. */
const MAX_SIDE_IN_PAGE = 4096;
const TRANSPARENT = { r: 0, g: 0, b: 0, alpha: 0 };

/**
 * Opens an image upright and in sRGB. sharp gets the bytes and not the path, because libvips reads brackets in a file's
 * name as options.
 */
export async function openImage(path: string, page = 0): Promise<Sharp> {
  const options = { page, autoOrient: true, limitInputPixels: LIMITS.imagePixels, failOn: "truncated" } as const;
  return sharp(await readFile(path), options);
}

export function failUnreadableImage(path: string, place: string, error: unknown): never {
  const message = `${path} cannot be read as an image: ${messageOf(error).split("\n")[0]}.`;
  return fail(
    "asset-unreadable",
    place,
    message,
    "Use a whole PNG, JPEG, WebP, AVIF, GIF, TIFF or SVG file. Export HEIC as JPEG.",
  );
}

export async function probeImage(
  path: string,
  place: string,
): Promise<Omit<Asset, "id" | "kind"> & { vector?: boolean }> {
  const {
    autoOrient,
    delay = [],
    format,
    compression,
  } = await openImage(path)
    .then((image) => image.metadata())
    .catch((error) => failUnreadableImage(path, place, error));
  if (format === "heif" && compression === "hevc") failUnreadableImage(path, place, "it is HEIC");
  if (delay.length < 2) return { ...autoOrient, seconds: 0, vector: format === "svg" };
  // Browsers show a frame of 10 ms or less for 100 ms, and such files are made to look right there.
  const delays = delay.map((milliseconds) => (milliseconds <= 10 ? 100 : milliseconds));
  return { ...autoOrient, delays, seconds: delays.reduce((sum, milliseconds) => sum + milliseconds) / 1000 };
}

/** Decodes an image to straight RGBA of exactly the requested size. */
export async function decodeImage(path: string, size: Size, request: MediaRequest): Promise<Buffer> {
  const { source, target } = placePicture(size, request);
  // Scaling comes before cropping, so that a large JPEG is decoded small and an SVG is drawn at its final size.
  const scaleX = target.width / source.width;
  const scaleY = target.height / source.height;
  const width = Math.round(size.width * scaleX);
  const height = Math.round(size.height * scaleY);
  const left = Math.min(width - target.width, Math.round(source.x * scaleX));
  const top = Math.min(height - target.height, Math.round(source.y * scaleY));
  const right = request.width - target.width - target.x;
  const bottom = request.height - target.height - target.y;
  return (await openImage(path, request.frame))
    .resize(width, height, { fit: "fill" })
    .extract({ left, top, width: target.width, height: target.height })
    .toColourspace("srgb")
    .ensureAlpha()
    .extend({ left: target.x, top: target.y, right, bottom, background: TRANSPARENT })
    .raw({ depth: "uchar" })
    .toBuffer()
    .catch((error) => failUnreadableImage(path, "", error));
}

/** One frame of an image as an upright sRGB PNG, for the page. An SVG is served unchanged, so that it stays sharp. */
export async function imageForPage(path: string, page: number): Promise<{ type: string; body: Buffer }> {
  const image = await openImage(path, page);
  if ((await image.metadata()).format === "svg") return { type: "image/svg+xml", body: await readFile(path) };
  const body = await image
    .resize(MAX_SIDE_IN_PAGE, MAX_SIDE_IN_PAGE, { fit: "inside", withoutEnlargement: true })
    .toColourspace("srgb")
    .png({ compressionLevel: 1 })
    .toBuffer()
    .catch((error) => failUnreadableImage(path, "", error));
  return { type: "image/png", body };
}

export function fromRgba(rgba: Uint8Array, { width, height }: Size): Sharp {
  return sharp(rgba, { raw: { width, height, channels: 4 }, limitInputPixels: false });
}

export function encodePng(rgba: Uint8Array, size: Size): Promise<Buffer> {
  return fromRgba(rgba, size).png({ compressionLevel: 1 }).toBuffer();
}

export function decodeScreenshot(file: Buffer): Promise<Buffer> {
  return sharp(file, { limitInputPixels: false, ignoreIcc: true }).ensureAlpha().raw().toBuffer();
}
