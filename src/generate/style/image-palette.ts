import { contrast, toOklch } from "../../core/color.ts";
import { failUnreadableImage, openImage } from "../../media/pictures/images.ts";
import { isNeutral, suitsBackground, toneOf } from "./color-roles.ts";
import type { BackgroundTone } from "./hints.ts";

export interface ImagePalette {
  /** Brand colours, the likeliest first. */
  accents: string[];
  /** The background of a screenshot, or the tinted one behind a logo. */
  background?: string;
  /** Whether a logo's black or white parts need a light or a dark background. */
  tone?: BackgroundTone;
  /** Whether the image is a mark on a transparent or plain background, and not a photo or a screenshot. */
  isLogo?: boolean;
}

interface Swatch {
  color: string;
  pixels: number;
}

const SAMPLE_SIDE = 256;
/** A colour that covers less of the picture than this is an edge or noise. */
const MIN_SHARE = 0.001;

export async function readImagePalette(path: string, place: string): Promise<ImagePalette> {
  const image = await openImage(path);
  // The nearest pixel is a colour that the picture really has, where a smooth kernel would blend new ones.
  const { data, info } = await image
    .resize(SAMPLE_SIDE, SAMPLE_SIDE, { fit: "inside", kernel: "nearest" })
    .toColourspace("srgb")
    .ensureAlpha()
    .raw({ depth: "uchar" })
    .toBuffer({ resolveWithObject: true })
    .catch((error) => failUnreadableImage(path, place, error));
  const swatches = groupSwatches(data);
  const [commonest] = swatches;
  if (!commonest) return { accents: [] };

  const opaque = countPixels(swatches);
  const fillsFrame = opaque > 0.9 * info.width * info.height;
  const backdrop =
    fillsFrame && commonest.pixels > 0.3 * opaque && suitsBackground(commonest.color) ? commonest : undefined;
  const marks = swatches.filter((swatch) => swatch !== backdrop && swatch.pixels >= MIN_SHARE * opaque);
  const vividness = ({ color, pixels }: Swatch): number => Math.sqrt(pixels) * toOklch(color).c ** 2;
  const accents = marks
    .filter(({ color }) => !isNeutral(color))
    .sort((one, other) => vividness(other) - vividness(one))
    .map(({ color }) => color);

  const screen = backdrop !== undefined && isScreen(data, info, backdrop.color);
  const onPlain = commonest.pixels > 0.5 * opaque && !isScreen(data, info, commonest.color);
  const roundedLikeAnIcon = info.width === info.height && data.readUInt8(3) === 0;
  const isLogo =
    !fillsFrame || roundedLikeAnIcon || (onPlain && swatches.length > 1 && hasPlainEdge(data, info, commonest.color));
  if (backdrop && (!isMatte(backdrop.color) || screen)) return { accents, isLogo, background: backdrop.color };
  const foreground = marks.find(({ color, pixels }) => suitsBackground(color) && pixels > 0.25 * countPixels(marks));
  if (!foreground) return { accents, isLogo };
  return { accents, isLogo, tone: toneOf(foreground.color) === "dark" ? "light" : "dark" };
}

function countPixels(swatches: Swatch[]): number {
  return swatches.reduce((sum, { pixels }) => sum + pixels, 0);
}

/**
 * Groups the opaque pixels by similar colour, largest group first. A group takes its commonest colour, so a brand's
 * code is exact.
 */
function groupSwatches(rgba: Buffer): Swatch[] {
  const counts = new Map<number, number>();
  for (let at = 0; at < rgba.length; at += 4) {
    const rgb = rgba.readUIntBE(at, 3);
    if (rgba.readUInt8(at + 3) >= 200) counts.set(rgb, (counts.get(rgb) ?? 0) + 1);
  }
  const groups: { rgb: number; pixels: number }[] = [];
  for (const [rgb, pixels] of [...counts].sort((one, other) => other[1] - one[1])) {
    const group = groups.find((candidate) => isNear(candidate.rgb, rgb, 24));
    if (group) group.pixels += pixels;
    else groups.push({ rgb, pixels });
  }
  return groups
    .map(({ rgb, pixels }) => ({ color: `#${rgb.toString(16).padStart(6, "0")}`, pixels }))
    .sort((one, other) => other.pixels - one.pixels);
}

function isNear(one: number, other: number, levels: number): boolean {
  return [0, 8, 16].every((shift) => Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)) <= levels);
}

function isMatte(color: string): boolean {
  return contrast(color, "#ffffff") < 1.04 || contrast(color, "#000000") < 1.04;
}

/** Whether the image's border is all one colour, as a logo's is. A photo or a page runs off its edges. */
function hasPlainEdge(rgba: Buffer, { width, height }: { width: number; height: number }, background: string): boolean {
  const across = Array.from({ length: width }, (_, x) => [x, (height - 1) * width + x]);
  const down = Array.from({ length: height }, (_, y) => [y * width, (y + 1) * width - 1]);
  const edge = [...across, ...down].flat();
  const plain = Number.parseInt(background.slice(1), 16);
  return edge.filter((pixel) => isNear(rgba.readUIntBE(pixel * 4, 3), plain, 6)).length > 0.9 * edge.length;
}

/**
 * Whether the image is a screenshot: it has a screen's proportions, and content across most of it. A logo has a wide
 * margin.
 */
function isScreen(rgba: Buffer, { width, height }: { width: number; height: number }, background: string): boolean {
  const aspect = Math.max(width, height) / Math.min(width, height);
  if (aspect < 1.2 || aspect > 2.4) return false;
  const matte = Number.parseInt(background.slice(1), 16);
  const box = { left: width, right: 0, top: height, bottom: 0 };
  for (let pixel = 0; pixel < width * height; pixel += 1) {
    if (isNear(rgba.readUIntBE(pixel * 4, 3), matte, 6)) continue;
    const x = pixel % width;
    const y = Math.floor(pixel / width);
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = y;
  }
  return box.right - box.left > 0.7 * width && box.bottom - box.top > 0.6 * height;
}
