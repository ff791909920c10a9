import type { JsonObject } from "../json.ts";
import type { CaptionLook, PlacedWord } from "../model/captions.ts";
import type { Format } from "../model/format.ts";
import type { Style } from "../model/style.ts";
import type { Span } from "../model/time.ts";
import type { PlacedTransition } from "./timeline.ts";

export type AssetKind = "image" | "video" | "audio" | "font" | "data";

/** A user's file as a scene sees it. It holds no path, so a moved project keeps its cache. */
export interface Asset {
  /** A hash of the content. */
  id: string;
  kind: AssetKind;
  /** The upright size, or 0 for fonts and data. */
  width: number;
  height: number;
  /** For footage, sound, animated images and Lottie files. */
  seconds: number;
  /** Set on footage that has sound. */
  audible?: boolean;
  /** How long each frame of an animated image shows, in milliseconds. */
  delays?: number[];
}

/** A scene or overlay with all that it needs to draw itself, and nothing about its place in the video. */
export interface Clip {
  type: string;
  /** A hash of the scene's code. */
  code: string;
  role: "scene" | "overlay";
  props: JsonObject;
  /** From the scene's `prepare`. */
  computed?: JsonObject;
  frames: number;
  /** By the name that the props or the code use. */
  assets: Record<string, Asset>;
  /** The spans of the ids that the clip mentions, counted from its own first frame. */
  anchors: Record<string, Span>;
  /** Its narration, in its own frames, if its code reads that. */
  words?: PlacedWord[];
}

/** The size, frame rate, style and locale of a video. */
export interface RenderConfig extends Format {
  style: Style;
  locale: string;
  transparent: boolean;
  /** Set when captions are drawn, or have their place kept free. */
  captions?: CaptionLook;
  /** The style's own logo and font files. */
  assets: Record<string, Asset>;
}

export interface ShotClip {
  clip: Clip;
  /** The clip's own frame at the start of the shot. Past its end, a clip holds its last frame. */
  from: number;
  /** Set on the two scenes of a transition. */
  side?: "from" | "to";
}

/** A stretch of video in which the same clips show, bottom first. Its pixels are a pure function of this value. */
export interface Shot {
  config: RenderConfig;
  clips: ShotClip[];
  /** `from` is the transition's own frame at the start of the shot. */
  transition?: PlacedTransition & { from: number };
}
