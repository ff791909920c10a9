import type { Box, Matrix } from "../geometry.ts";

/** One SVG shape in flat colours. */
export interface Shape {
  path: string;
  /** From the path's coordinates to the layer's. */
  matrix: Matrix;
  fill?: { color: string; opacity: number; evenOdd: boolean };
  stroke?: {
    color: string;
    opacity: number;
    width: number;
    cap: "butt" | "round" | "square";
    join: "miter" | "round" | "bevel";
    miter: number;
    dashes: number[];
    offset: number;
  };
}

export interface VectorContent {
  shapes: Shape[];
  clip?: Box;
}

/** A layer's own content, as the browser draws it. */
export interface Raster {
  kind: "raster";
  /** Equal keys have equal pixels. */
  key: string;
  /** Where the ink lies, in the layer's coordinates. */
  box: Box;
  /** Captured pixels for each pixel of `box`. */
  scale: number;
  /** False if it is drawn without scaling or rotation, at whole pixels. */
  resampled: boolean;
  /** If this is set, Node draws these shapes and takes no screenshot. */
  vector?: VectorContent;
}

/** One picture of a photo or of footage, at the size in which it is drawn. */
export interface MediaRequest {
  asset: string;
  width: number;
  height: number;
  fit: "cover" | "contain" | "fill";
  /** The point, in fractions of the picture, that stays in view when it is cropped. */
  focus: { x: number; y: number };
  /** The page of an animated image, or the frame of footage counted at `fps`. */
  frame: number;
  fps: number;
  /** For footage, the seconds of the file at which frame 0 is taken. */
  origin?: number;
  cutout?: Cutout;
}

/** How footage loses its background. */
export interface Cutout {
  /** "person", "screen" for the colour that surrounds the subject, "auto" for whichever suits, or a colour. */
  by: string;
  /** From 0 to 1. A higher value removes more. */
  strength: number;
}

export interface MediaPaint extends MediaRequest {
  kind: "media";
  key: string;
  box: Box;
}

export type Paint = Raster | MediaPaint;

/** Drawn in this order: `paint`, the children, blur, clip, opacity. */
export interface DisplayNode {
  /** From the layer's coordinates to the frame's. */
  matrix: Matrix;
  opacity: number;
  /** Standard deviation, in pixels of the frame. */
  blur: number;
  /** An SVG path in the layer's coordinates. With a `radius`, it is just `box` with all its corners so rounded. */
  clip?: { path: string; box: Box; radius?: number };
  paint?: Paint;
  children: DisplayNode[];
}

export function* paintsOf(node: DisplayNode): Generator<Paint> {
  if (node.paint) yield node.paint;
  for (const child of node.children) yield* paintsOf(child);
}
