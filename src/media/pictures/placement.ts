import type { Box } from "../../core/geometry.ts";
import type { MediaRequest } from "../../core/protocol/display-list.ts";

export interface Size {
  width: number;
  height: number;
}

/**
 * Works out CSS `object-fit`: `source` is the part of the picture that shows, and `target` is where it goes in the
 * requested box. Both are in whole pixels.
 */
export function placePicture(picture: Size, { width, height, fit, focus }: MediaRequest): { source: Box; target: Box } {
  const whole = { x: 0, y: 0, width: picture.width, height: picture.height };
  const box = { x: 0, y: 0, width, height };
  if (fit === "fill") return { source: whole, target: box };
  if (fit === "cover") return { source: largestWithin(picture, width / height, focus), target: box };
  return { source: whole, target: largestWithin(box, picture.width / picture.height, { x: 0.5, y: 0.5 }) };
}

/** The largest box of this aspect ratio inside `outer`, as near as it can be to `centre` (in fractions of `outer`). */
function largestWithin(outer: Size, aspect: number, centre: { x: number; y: number }): Box {
  const width = Math.max(1, Math.round(Math.min(outer.width, outer.height * aspect)));
  const height = Math.max(1, Math.round(Math.min(outer.height, outer.width / aspect)));
  const start = (at: number, size: number, room: number): number =>
    Math.round(Math.min(room - size, Math.max(0, at * room - size / 2)));
  return { x: start(centre.x, width, outer.width), y: start(centre.y, height, outer.height), width, height };
}
