// The resolver does no I/O. It asks a host for scenes and files: Node reads a project's folder, and the browser player
// fetches URLs. `File` is what a host knows about an opened file, such as its path on disk or its data URL.

import type { Path, Problem } from "../errors/problem.ts";
import type { JsonObject } from "../json.ts";
import type { CaptionPage, Word } from "../model/captions.ts";
import type { Narration, VoiceInput } from "../model/sound.ts";
import type { AssetReference, SceneInfo, SceneTiming, TimingContext } from "../protocol/page-api.ts";
import type { SceneScript } from "../protocol/scene-script.ts";
import type { StyleBank } from "../style/resolve-style.ts";
import type { Asset, AssetKind } from "../timeline/shot.ts";

export interface HostFile {
  asset: Asset;
}

/** In each method, `place` says where the manifest asked for the thing, for errors: `scenes[2].props.src`, say. */
export interface ResolveHost<File extends HostFile> {
  bank: StyleBank & { transitions: Record<string, string> };
  findScene: (type: string, place: string) => Promise<HostScene<File>>;
  /** Without a `kind`, the file's extension decides. */
  openAsset: (request: { src: string; kind?: AssetKind; place: string }) => Promise<File>;
  /** A host without this refuses a manifest that has audio cues, narration or captions, with `needs-export`. */
  audio?: AudioHost<File>;
  /** Prepares all the clips at once. By default they go one at a time, since each may start ffmpeg or use a page. */
  concurrent?: boolean;
  signal?: AbortSignal;
}

/** A scene type that the resolver can ask about its props. The host decides where the scene's code runs. */
export interface HostScene<File extends HostFile> {
  script: SceneScript;
  /** The files behind `script.assets`. */
  files: File[];
  describe: () => Promise<Pick<SceneInfo, "role">>;
  /** Throws if the props are invalid. Returns the files that they name. */
  check: (props: JsonObject, at: Path) => Promise<AssetReference[]>;
  /** `files` are those behind `context.assets`, by `Asset.id`. */
  time: (props: JsonObject, context: TimingContext, files: ReadonlyMap<string, File>) => Promise<SceneTiming>;
}

/** What a host must add for audio cues, narration and captions. */
export interface AudioHost<File extends HostFile> {
  /** Opens the file of an audio cue, which may be footage. */
  openSound: (src: string, place: string) => Promise<File>;
  /** Looks up a scene's narration without speaking it. Returns undefined if its text is empty. */
  findLine: (
    narration: Narration,
    context: { voice?: VoiceInput; locale: string; fps: number; place: string },
  ) => Promise<HostLine<File> | undefined>;
  /** Returns the page limits of a caption look in landscape. Throws if there is no such look. */
  findCaptionLook: (name: string, place: string) => CaptionPageLimits;
  readCaptions: (file: File, place: string, encoding?: string) => Promise<{ words: Word[]; notices: string[] }>;
  paginate: (words: Word[], limits: CaptionPageLimits) => CaptionPage[];
}

/** One scene's narration. */
export interface HostLine<File extends HostFile> {
  /** Timed from the start of the line. */
  words: Word[];
  seconds: number;
  volume: number;
  /** Absent until the line is spoken. Until then `words` and `seconds` are estimates. */
  sound?: { file: File; from: number; to?: number };
}

export interface CaptionPageLimits {
  maxWords: number;
  maxCharacters: number;
}

/** The state that the parts of the resolver share. Each part adds to `files`, `problems` and `notices`. */
export interface ResolveContext<File extends HostFile> {
  host: ResolveHost<File>;
  fps: number;
  /** Every file opened so far, by `Asset.id`. */
  files: Map<string, File>;
  problems: Problem[];
  notices: string[];
}

/** The hint of a `needs-export` error. */
export const EXPORT_HINT = "Run `scenewright studio FILE --export reel.json`, and give the player that reel.";
