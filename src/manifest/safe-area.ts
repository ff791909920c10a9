import type { Box } from "./display-list.ts";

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

/** Outside this, text is at risk: the central 90%, or in portrait what the apps leave clear. It holds `safeArea`. */
export function titleSafeArea(width: number, height: number): Box {
  if (orientationOf(width, height) !== "portrait")
    return { x: 0.05 * width, y: 0.05 * height, width: 0.9 * width, height: 0.9 * height };
  const side = (80 * width) / ARTBOARD;
  return { x: side, y: 0.12 * height, width: width - 2 * side, height: 0.68 * height };
}

/** The smallest type that can be read, on the artboard. */
export function smallestText(width: number, height: number): number {
  return orientationOf(width, height) === "portrait" ? 28 : 24;
}
