import type { Box } from "../geometry.ts";
import type { CaptionLook } from "../model/captions.ts";

export type Orientation = "landscape" | "portrait" | "square";

/** The short side of the canvas on which bank scenes lay out. */
export const ARTBOARD = 1080;

export function orientationOf(width: number, height: number): Orientation {
  if (width / height >= 1.3) return "landscape";
  return height / width >= 1.3 ? "portrait" : "square";
}

/** Where scenes put type and data. In portrait it clears the top 12% and bottom 20%, where the apps draw. */
export function safeArea(width: number, height: number): Box {
  const unit = Math.min(width, height) / ARTBOARD;
  const [side = 0, top = 0, bottom = 0] = {
    landscape: [width / 16, 96 * unit, 96 * unit],
    square: [84 * unit, 84 * unit, 84 * unit],
    portrait: [84 * unit, height * 0.125, height * 0.205],
  }[orientationOf(width, height)].map(Math.round);
  return { x: side, y: top, width: Math.floor(width) - 2 * side, height: Math.floor(height) - top - bottom };
}

/** In artboard pixels: the height of the captions' band, which fits two lines, and the gap that scenes keep from it. */
const BAND = { landscape: 168, square: 176, portrait: 224 };
const GAP = { landscape: 20, square: 20, portrait: 32 };

/** Where captions are drawn, in pixels of the frame. It is the same for every look. */
export function captionBand(width: number, height: number, { position, scale }: CaptionLook): Box {
  const orientation = orientationOf(width, height);
  const safe = safeArea(width, height);
  // Captions may go nearer to the edge than scenes do, except where the apps draw.
  const room = orientation === "portrait" ? safe : { y: Math.ceil(0.055 * height), height: Math.floor(0.89 * height) };
  const tall = Math.round((BAND[orientation] * scale * Math.min(width, height)) / ARTBOARD);
  const share = { top: 0, middle: 0.5, bottom: 1 }[position];
  return { x: safe.x, y: room.y + Math.round(share * (room.height - tall)), width: safe.width, height: tall };
}

/**
 * What is left of `safe` beside the captions. `zoom` is the frame's pixels for each of its own. Captions in the middle
 * leave no one box that a scene could use, so they take nothing from it.
 */
export function clearOfCaptions(
  safe: Box,
  frame: { width: number; height: number; captions?: CaptionLook },
  zoom: number,
): Box {
  const { width, height, captions } = frame;
  if (!captions || captions.position === "middle") return safe;
  const band = captionBand(width, height, captions);
  const gap = (GAP[orientationOf(width, height)] * Math.min(width, height)) / ARTBOARD;
  const [top, bottom] =
    captions.position === "top"
      ? [Math.max(safe.y, Math.ceil((band.y + band.height + gap) / zoom)), safe.y + safe.height]
      : [safe.y, Math.min(safe.y + safe.height, Math.floor((band.y - gap) / zoom))];
  return { ...safe, y: top, height: bottom - top };
}

/** The area that players and apps leave uncovered: the central 90%, or less in portrait. It contains `safeArea`. */
export function titleSafeArea(width: number, height: number): Box {
  if (orientationOf(width, height) !== "portrait")
    return { x: 0.05 * width, y: 0.05 * height, width: 0.9 * width, height: 0.9 * height };
  const side = (80 * width) / ARTBOARD;
  return { x: side, y: 0.12 * height, width: width - 2 * side, height: 0.68 * height };
}

/** The smallest type that can be read, on the artboard. */
export function minTextSize(width: number, height: number): number {
  return orientationOf(width, height) === "portrait" ? 28 : 24;
}
