import type { JsonObject } from "../../core/json.ts";
import type { AssetKind } from "../../core/timeline/shot.ts";

/** What a video is made from. */
export interface SourceDocument {
  /** Names it in messages, and stands in for a missing title. */
  name: string;
  kind: "markdown" | "text" | "csv" | "json";
  text: string;
  /** Where its relative links start. */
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
  /** From 0 to 1. When the video must be shorter, the lightest beats go first. 1 always stays. */
  weight: number;
  /** It opens a new part of the story, which gets another transition. It goes if every beat of its part has gone. */
  opensPart?: boolean;
  /** Set for an overlay: the index of the beat that it sits on, or -1 in a video of overlays alone. */
  over?: number;
}

/** A video's content in order, with no style or timing yet. */
export interface VideoPlan {
  title: string;
  scenes: PlannedScene[];
  notices: string[];
}
