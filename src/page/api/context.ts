import { type Context, createContext, useContext } from "react";
import type { Style } from "../../core/model/style.ts";
import type { Clip, RenderConfig } from "../../core/timeline/shot.ts";

export interface SceneContextValue {
  config: RenderConfig;
  /** Absent in a backdrop. */
  clip?: Clip;
  /** How many pixels of the video one CSS pixel of the scene covers. It is 1 unless the scene uses the artboard. */
  zoom: number;
}

/** The time of the nearest `Sequence`, or of the scene. */
export interface SequenceClock {
  frame: number;
  durationInFrames: number;
  /** The scene's frame at which this clock reads 0. */
  offset: number;
}

export const SceneContext = createContext<SceneContextValue | undefined>(undefined);
export const ClockContext = createContext<SequenceClock | undefined>(undefined);

function useRequired<T>(context: Context<T | undefined>): T {
  const value = useContext(context);
  if (!value) throw new Error("Scenewright's hooks work only inside a scene's component.");
  return value;
}

export function useScene(): SceneContextValue {
  return useRequired(SceneContext);
}

export function useClock(): SequenceClock {
  return useRequired(ClockContext);
}

/**
 * The current frame, counted from the start of the nearest `Sequence` or of the scene.
 *
 * @example
 * const frame = useCurrentFrame();
 * return <Layer opacity={Math.min(1, frame / 15)}>Hello</Layer>;
 */
export function useCurrentFrame(): number {
  return useClock().frame;
}

/**
 * What `useVideoConfig` returns.
 *
 * @example
 * const centreOf = ({ width, height }: VideoConfig) => ({ x: width / 2, y: height / 2 });
 */
export interface VideoConfig {
  width: number;
  height: number;
  fps: number;
  /** The length of the nearest `Sequence`, or of the scene. */
  durationInFrames: number;
  locale: string;
  /** Whether the manifest lists this clip under `scenes` or under `overlays`. */
  role: Clip["role"];
}

/**
 * The size, frame rate, length, locale and role of the scene.
 *
 * @example
 * const { fps, durationInFrames } = useVideoConfig();
 * const secondsLeft = Math.ceil((durationInFrames - useCurrentFrame()) / fps);
 */
export function useVideoConfig(): VideoConfig {
  const { config, clip, zoom } = useScene();
  return {
    width: config.width / zoom,
    height: config.height / zoom,
    fps: config.fps,
    durationInFrames: useClock().durationInFrames,
    locale: config.locale,
    role: clip?.role ?? "scene",
  };
}

/**
 * The video's style, from which a scene should take all its colours and fonts.
 *
 * @example
 * const { colors, shape } = useStyle();
 * return <div style={{ background: colors.surface, borderRadius: shape.radius }}>Hello</div>;
 */
export function useStyle(): Style {
  return useScene().config.style;
}
