import type { Problem } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Note } from "../../core/model/note.ts";
import type { Style } from "../../core/model/style.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import type { FontFaceSource, PlayerBundle } from "../../core/protocol/player-bundle.ts";

// What the studio's server sends to its page.

/** What stays the same for a launch. */
export interface StudioSetup {
  /** The video that the command named. */
  video?: string;
  /** The address of the stage's document, and the start of its other addresses. */
  stage: string;
  faces: FontFaceSource[];
  scenes: SceneInfo[];
  styles: Record<string, Style & { description: string }>;
  transitions: string[];
}

/** A video as its files stand. */
export interface VideoView {
  /** Changes whenever any of them does. */
  stamp: string;
  video: string;
  revision: number;
  canUndo: boolean;
  history: { revision: number; at: string; summary: string }[];
  notes: Note[];
  problems: Problem[];
  /** The project's React scenes, by type. */
  code: Record<string, { file: string; text: string }>;
  /** Absent while there are problems. */
  playable?: PlayableVideo;
}

/** What a manifest with no problems gives. */
export interface PlayableVideo {
  /** Changes whenever the picture or the sound may. */
  key: string;
  reel: PlayerBundle;
  /** The preset that it is shown in, in place of its own size. */
  format?: string;
  /** Each scene and overlay as it is written, by id. */
  entries: Record<string, JsonObject>;
  /** By id, the frame at which it tells the most. */
  moments: Record<string, number>;
  /** Narration and cues, in frames. */
  audio: { id: string; label: string; start: number; end: number }[];
  /** The project's own scenes, by type. */
  custom: Record<string, SceneInfo>;
  notices: string[];
}
