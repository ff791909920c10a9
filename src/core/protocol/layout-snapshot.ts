import type { Box } from "../geometry.ts";

// What the page sees in one frame, for the checks. Boxes and sizes are in pixels of the frame.

/** One block of type, such as a headline with all its lines. */
export interface TextSnapshot {
  /** The index of its clip in the shot. */
  clipIndex: number;
  text: string;
  /** The box around each visible piece of the text, after clipping, with its colour. */
  pieces: { box: Box; color: [red: number, green: number, blue: number, alpha: number] }[];
  /** The box around all of the text, before clipping. */
  box: Box;
  size: number;
  bold: boolean;
  /** The share of it that is neither faded out nor clipped. */
  visibleShare: number;
  /** The share of it that clips cut off. */
  clippedShare: number;
  /** The text is rotated, so its boxes are larger than its letters. */
  rotated: boolean;
  /** It has a shadow or an outline of its own. */
  outlined: boolean;
  /** The filled or bordered box that it is set in. */
  container?: Box;
  missingGlyphs: string[];
}

export interface ImageSnapshot {
  clipIndex: number;
  asset: string;
  box: Box;
  fit: string;
}

export interface LayoutSnapshot {
  /** Equal for two frames that look the same. */
  signature: string;
  texts: TextSnapshot[];
  images: ImageSnapshot[];
  /** Opaque shapes, which hide what lower clips show there. */
  plates: { clipIndex: number; box: Box }[];
}
