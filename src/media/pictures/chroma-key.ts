import type { Size } from "./placement.ts";

export type Rgb = [red: number, green: number, blue: number];

/** The luma weights of BT.709. */
const KR = 0.2126;
const KG = 0.7152;
const KB = 0.0722;
/** A hue more than 50 degrees from the screen's is left alone. */
const HUE_SLOPE = 1 / Math.tan((50 * Math.PI) / 180);
const SAME_HUE_COSINE = Math.cos((30 * Math.PI) / 180);
/** On a scale of 255. A background with less chroma than this is too grey to be a green or blue screen. */
const MIN_CHROMA = 22;

function chromaOf(red: number, green: number, blue: number): { u: number; v: number } {
  const luma = KR * red + KG * green + KB * blue;
  return { u: (blue - luma) / (2 - 2 * KB), v: (red - luma) / (2 - 2 * KR) };
}

export function canBeKeyed(color: Rgb): boolean {
  const { u, v } = chromaOf(...color);
  return Math.hypot(u, v) >= MIN_CHROMA;
}

/** The colours along a picture's top and sides, where the subject seldom is. */
function borderColors(rgba: Uint8Array, { width, height }: Size): Rgb[] {
  const colors: Rgb[] = [];
  for (let y = 0; y < 0.7 * height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 4 * (y * width + x);
      if (y < 0.15 * height || Math.abs(x / width - 0.5) > 0.3)
        colors.push([rgba[at] ?? 0, rgba[at + 1] ?? 0, rgba[at + 2] ?? 0]);
    }
  }
  return colors;
}

function medianOf(colors: Rgb[]): Rgb {
  const median = (channel: 0 | 1 | 2): number =>
    colors.map((color) => color[channel]).sort((a, b) => a - b)[colors.length >> 1] ?? 0;
  return [median(0), median(1), median(2)];
}

function sharesHue(one: Rgb, other: Rgb): boolean {
  const a = chromaOf(...one);
  const b = chromaOf(...other);
  return canBeKeyed(one) && a.u * b.u + a.v * b.v > SAME_HUE_COSINE * Math.hypot(a.u, a.v) * Math.hypot(b.u, b.v);
}

/** The colour of the green or blue screen behind the subject. Undefined unless most of the border has that hue. */
export function detectScreenColor(rgba: Uint8Array, size: Size): Rgb | undefined {
  const border = borderColors(rgba, size);
  const key = medianOf(border);
  const isGreenOrBlue = Math.max(key[1], key[2]) > 1.6 * key[0];
  return isGreenOrBlue && border.filter((color) => sharesHue(color, key)).length > 0.6 * border.length
    ? key
    : undefined;
}

/** The screen's colour as the camera saw it. Users name a pure colour, such as #00ff00, but the footage is duller. */
export function matchFilmedColor(named: Rgb, rgba: Uint8Array, size: Size): Rgb {
  const border = borderColors(rgba, size);
  const alike = border.filter((color) => sharesHue(color, named));
  return alike.length > 0.2 * border.length ? medianOf(alike) : named;
}

/**
 * Makes the screen transparent in straight RGBA, in place. A pixel's alpha depends on how much of the screen's hue it
 * holds and not on its brightness, so shadows on the screen go too. That hue is also subtracted from the pixels that
 * stay, which removes the spill on skin and hair.
 */
export function chromaKey(rgba: Uint8Array, key: Rgb, strength: number): void {
  const pixels = new Uint8ClampedArray(rgba.buffer, rgba.byteOffset, rgba.length);
  const screen = chromaOf(...key);
  const screenChroma = Math.hypot(screen.u, screen.v);
  const ku = screen.u / screenChroma;
  const kv = screen.v / screenChroma;
  const spillRed = kv * (2 - 2 * KR);
  const spillBlue = ku * (2 - 2 * KB);
  const spillGreen = -(KR * spillRed + KB * spillBlue) / KG;
  const clearAbove = screenChroma * (0.85 - 0.7 * strength);
  const opaqueBelow = 0.3 * clearAbove;
  for (let at = 0; at < pixels.length; at += 4) {
    const red = pixels[at] ?? 0;
    const green = pixels[at + 1] ?? 0;
    const blue = pixels[at + 2] ?? 0;
    const luma = KR * red + KG * green + KB * blue;
    const u = (blue - luma) / (2 - 2 * KB);
    const v = (red - luma) / (2 - 2 * KR);
    const keyAmount = u * ku + v * kv - HUE_SLOPE * Math.abs(u * kv - v * ku);
    if (keyAmount <= 0) continue;
    if (keyAmount >= clearAbove) {
      pixels[at + 3] = 0;
      continue;
    }
    pixels[at] = red - keyAmount * spillRed;
    pixels[at + 1] = green - keyAmount * spillGreen;
    pixels[at + 2] = blue - keyAmount * spillBlue;
    if (keyAmount > opaqueBelow)
      pixels[at + 3] = ((pixels[at + 3] ?? 0) * (clearAbove - keyAmount)) / (clearAbove - opaqueBelow);
  }
}
