import type { Path, Problem } from "../errors/problem.ts";
import type { Box } from "../geometry.ts";
import type { JsonObject } from "../json.ts";
import type { SceneSound, Sound } from "../model/sound.ts";
import type { Asset, AssetKind, Shot } from "../timeline/shot.ts";
import type { DisplayNode } from "./display-list.ts";
import type { LayoutSnapshot } from "./layout-snapshot.ts";

/** The page lives at an address that cannot resolve. Node answers every request to it. */
export const PAGE_ORIGIN = "https://scene.invalid";

/** The global through which scene scripts and Node reach the runtime. */
export const PAGE_GLOBAL = "__scenewright";

export type SceneRole = "scene" | "overlay" | "both";

/** A scene as the catalogue shows it. */
export interface SceneInfo {
  type: string;
  role: SceneRole;
  description: string;
  use?: string;
  avoid?: string;
  holds?: string;
  keywords: string[];
  /** JSON Schema. */
  props: JsonObject;
  example: JsonObject;
}

/** A string in the props that names a file, or looks as if it might. */
export interface AssetReference {
  src: string;
  path: Path;
  /** Set when the schema says that this is a file, which must then exist. */
  kind?: AssetKind;
}

export interface TimingContext {
  assets: Record<string, Asset>;
  fps: number;
}

export interface SceneTiming {
  /** What the scene needs when the manifest gives no duration. */
  seconds: number;
  /** Where its poster frame is, as a fraction of its length. */
  posterFraction: number;
  /** What its `prepare` worked out, to be laid over its props. */
  computed?: JsonObject;
  sounds: SceneSound[];
  /** The props that change only its sound. */
  soundOnlyProps: string[];
}

/** Chromium dithers gradients in a pattern that repeats every 8 pixels, so cells start on multiples of 8. */
export const ATLAS_GRID = 8;

/** The contents of several layers, side by side. It fits in the viewport, unless it is one large layer. */
export interface Atlas {
  width: number;
  height: number;
  cells: { key: string; box: Box }[];
}

export interface DisplayFrame {
  frame: number;
  /** Null if layers cannot express this frame, which then needs a plain screenshot. */
  displayList: DisplayNode | null;
}

/** What an `<Audio>` plays at one frame. `origin` is the scene's frame at which it would begin. */
export interface AudioPlayback extends Omit<Sound, "start" | "end" | "volume"> {
  origin: number;
  volume: number;
}

/**
 * Why a clip's author should be told something: some of its frames were captured `whole`, or its blend mode or backdrop
 * filter could not act on all that lies beneath, because that is `alpha` or is outside its `page`.
 */
export const CLIP_NOTICES = ["whole", "alpha", "page"] as const;

export interface ClipNotice {
  clipIndex: number;
  kind: (typeof CLIP_NOTICES)[number];
}

/** What Node may ask of the page. Arguments and results cross as JSON. */
export interface PageApi {
  describe(request: { code: string; type: string }): SceneInfo;
  check(request: { code: string; type: string; props: JsonObject; at: Path }): AssetReference[];
  time(request: { code: string; props: JsonObject; context: TimingContext }): SceneTiming;
  /** `places` name the shot's clips in errors. */
  load(request: { shot: Shot; places: string[] }): null;
  /**
   * Shows a frame of the shot, ready for a plain screenshot. Photos are decoded at `density` times their drawn size.
   */
  show(request: { frame: number; withoutText?: boolean; density?: number }): null;
  /** Renders the frames from `from` up to `to` with no capture. Returns what plays at each. */
  run(request: { from: number; to: number }): AudioPlayback[][];
  /** What a frame shows, or null if its signature is `unless`. */
  read(request: { frame: number; unless?: string }): LayoutSnapshot | null;
  /**
   * Goes on from `frame`, and lists each frame that may differ from the one before. It stops at `last`, or at a frame
   * that may need a capture. The frame at which it stops is always listed.
   */
  list(request: { frame: number; last: number }): DisplayFrame[];
  /** Lays out some of the wanted rasters for a screenshot. With `ahead`, adds hidden ones that should show soon. */
  arrange(request: { keys: string[]; ahead: boolean }): Atlas;
  /** Scrolls this point of the atlas to the top left of the viewport. */
  pan(request: { x: number; y: number }): null;
  /** What was noticed in the frames that were shown since the shot was loaded. */
  notices(request: null): ClipNotice[];
}

export type PageRequest<Method extends keyof PageApi> = Parameters<PageApi[Method]>[0];
export type PageResult<Method extends keyof PageApi> = ReturnType<PageApi[Method]>;
export type PageReply<Result> = { result: Result } | { problems: PageProblem[] };
/** Node turns `stack` into a place in the scene's source. */
export type PageProblem = Problem & { stack?: string };
