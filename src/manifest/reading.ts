import type { Box } from "./display-list.ts";

// What the page sees in one frame, for the checks. Boxes and sizes are in pixels of the frame.

/** One block of type, such as a headline with all its lines. */
export interface SeenText {
  /** The index of its slot in the shot. */
  slot: number;
  text: string;
  /** Around the ink of each piece, cut to what its clips let through. */
  pieces: { box: Box; color: [red: number, green: number, blue: number, alpha: number] }[];
  /** Around all of it, clipped or not. */
  box: Box;
  size: number;
  bold: boolean;
  /** The share of it that is neither faded out nor clipped. */
  shown: number;
  /** The share of it that clips cut off. */
  clipped: number;
  /** Its boxes are loose, because it is turned. */
  turned: boolean;
  /** It has a shadow or an outline of its own. */
  edged: boolean;
  /** The filled or bordered box that it is set in. */
  container?: Box;
  missingGlyphs: string[];
}

export interface SeenImage {
  slot: number;
  asset: string;
  box: Box;
  fit: string;
}

export interface Reading {
  /** Equal for two frames that look the same. */
  signature: string;
  texts: SeenText[];
  images: SeenImage[];
  /** Solid shapes, which hide what lower slots show there. */
  plates: { slot: number; box: Box }[];
}
