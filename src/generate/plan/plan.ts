import type { JsonObject } from "../../core/json.ts";
import type { AssetKind } from "../../core/timeline/shot.ts";

/** The document or data that a video is made from. */
export interface SourceDocument {
  /** The file's name. Messages use it, and it is the title if the document has none. */
  name: string;
  kind: "markdown" | "text" | "csv" | "json";
  text: string;
  /** The folder against which its relative links are resolved. */
  folder: string;
  /** What the user should know about how the file was read, such as a guessed encoding. */
  notices?: string[];
}

/** An image or clip that a video may use. `src` is as the manifest should name it. */
export interface ProjectAsset {
  src: string;
  kind: AssetKind;
  width: number;
  height: number;
  seconds: number;
}

export interface PlannedScene {
  type: string;
  props: JsonObject;
  narration?: string;
  /** From 0 to 1. When the video must be shorter, the scenes of the lowest weight are dropped first. 1 always stays. */
  weight: number;
  /**
   * The scene opens a new part, which gets another transition. A chapter card is dropped if all the rest of its part
   * is.
   */
  opensPart?: boolean;
  /** Set for an overlay: the index of the scene that it covers, or -1 in a video that has only overlays. */
  over?: number;
}

/** A video's content in order, with no style or timing yet. */
export interface VideoPlan {
  title: string;
  scenes: PlannedScene[];
  notices: string[];
}
