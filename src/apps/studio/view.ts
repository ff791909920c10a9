import type { Problem } from "../../core/errors/problem.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Note } from "../../core/model/note.ts";
import type { Style } from "../../core/model/style.ts";
import type { SceneInfo } from "../../core/protocol/page-api.ts";
import type { FontFaceSource, PlayerBundle } from "../../core/protocol/player-bundle.ts";

// What the studio's server sends to its page.

/** What does not change while the studio runs. */
export interface StudioSetup {
  /** The video that was named on the command line. */
  video?: string;
  /** The URL of the stage's document. The URLs of the stage's files start with it too. */
  stage: string;
  faces: FontFaceSource[];
  scenes: SceneInfo[];
  styles: Record<string, Style & { description: string }>;
  transitions: string[];
}

/** The current state of a video's files. */
export interface VideoView {
  /** Changes whenever any of the files does. The page sends it back to wait for the next change. */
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

/** What the page needs to play and edit a valid manifest. */
export interface PlayableVideo {
  /** Changes whenever the picture or the sound may have changed. */
  key: string;
  bundle: PlayerBundle;
  /** The format preset that the video is previewed in, if not its own size. */
  format?: string;
  /** Each scene and overlay as the manifest has it, by id. */
  entries: Record<string, JsonObject>;
  /** By clip id, the frame that shows the clip best. */
  posterFrames: Record<string, number>;
  /** Narration and cues, in frames. */
  audio: { id: string; label: string; start: number; end: number }[];
  /** The project's own scenes, by type. */
  custom: Record<string, SceneInfo>;
  notices: string[];
}
