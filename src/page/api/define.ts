import type { ComponentType } from "react";
import type { z } from "zod";
import type { Direction } from "../../core/model/schema.ts";
import type { SceneSound } from "../../core/model/sound.ts";
import type { NamedStyle } from "../../core/model/style.ts";
import type { SceneRole, TimingContext } from "../../core/protocol/page-api.ts";
import type { Pose } from "./layer.tsx";

interface PrepareResult<Props> {
  props?: Partial<Props>;
  duration?: number;
}

/**
 * What `defineScene` takes: a scene's description, props, timing and component.
 *
 * @example
 * const props = z.object({ color: colorProp() });
 * const scene: SceneDefinition<typeof props> = {
 *   description: "One flat colour.",
 *   props,
 *   example: { color: "navy" },
 *   component: ({ color }) => <AbsoluteFill style={{ background: color }} />,
 * };
 */
export interface SceneDefinition<Props extends z.ZodObject = z.ZodObject> {
  /** What it shows, in one sentence. */
  description: string;
  /** When to choose it. */
  use?: string;
  /** When not to, and what to choose instead. */
  avoid?: string;
  /** How much content looks good in it. */
  holds?: string;
  /** Other words by which someone may search for it. */
  keywords?: string[];
  /** Whether it is meant as a scene, an overlay or both. The default is both. */
  role?: SceneRole;
  /** Lay out on a canvas whose short side is 1080 px, whatever the video's size. */
  artboard?: boolean;
  props: Props;
  example: z.input<Props>;
  /** The seconds that it needs when the manifest gives no duration. The default is the reading time of its text. */
  duration?: (props: z.output<Props>, context: TimingContext) => number;
  /**
   * Runs once before any frame, and may read the project's files. It may return props to add or replace, which must be
   * JSON, and a duration in seconds.
   */
  prepare?: (
    props: z.output<Props>,
    context: TimingContext,
  ) => PrepareResult<z.output<Props>> | Promise<PrepareResult<z.output<Props>>>;
  /**
   * Sound files that play from the scene's first frame. Unlike `<Audio>`, these are known without running every frame.
   */
  sounds?: (props: z.output<Props>, context: TimingContext) => SceneSound[];
  /**
   * The names of props that only `sounds` reads. The component does not get them, so changing one does not render any
   * frame again.
   */
  unseen?: (keyof z.input<Props> & string)[];
  /** Where its poster frame is, as a fraction of its length. Contact sheets show that frame. */
  moment?: number;
  component: ComponentType<z.output<Props>>;
}

/**
 * Defines a scene type, as the default export of `scenes/<type>.tsx`.
 *
 * @example
 * export default defineScene({
 *   description: "A word that fades in.",
 *   props: z.object({ word: z.string() }),
 *   example: { word: "Hello" },
 *   component: ({ word }) => <Layer opacity={useProgress(0, 0.5)}>{word}</Layer>,
 * });
 */
export function defineScene<Props extends z.ZodObject>(scene: SceneDefinition<Props>): SceneDefinition<Props> {
  return scene;
}

export interface TransitionState {
  /** How far the transition has got. It rises linearly, and is always above 0 and below 1. */
  progress: number;
  direction: Direction;
  /** The direction as a unit vector. */
  vector: { x: number; y: number };
  width: number;
  height: number;
  /**
   * True if the video has no backdrop. The outgoing scene then shows through the incoming one, so it must be faded or
   * clipped.
   */
  transparent: boolean;
}

export interface TransitionDefinition {
  description: string;
  /** Whether the scenes move over one still backdrop, or each carries its own. */
  backdrop: "shared" | "own";
  /** The poses of the outgoing scene (`from`) and the incoming one (`to`), which is painted above it. */
  pose: (state: TransitionState) => { from: Pose; to: Pose };
}

/**
 * Defines a transition between two scenes, as the default export of a file in `scene-bank/transitions/`.
 *
 * @example
 * export default defineTransition({
 *   description: "The next scene fades in over the last.",
 *   backdrop: "own",
 *   pose: ({ progress }) => ({ from: {}, to: { opacity: progress } }),
 * });
 */
export function defineTransition(transition: TransitionDefinition): TransitionDefinition {
  return transition;
}

export interface BackdropDefinition {
  description: string;
  /** It is drawn on the artboard, over the background colour. A backdrop does not move: its frame is always 0. */
  component: ComponentType;
}

/**
 * Defines a still background, as the default export of a file in `scene-bank/backdrops/`.
 *
 * @example
 * export default defineBackdrop({
 *   description: "A stripe of the accent colour along the top.",
 *   component: () => <div style={{ height: 24, background: useStyle().colors.accent }} />,
 * });
 */
export function defineBackdrop(backdrop: BackdropDefinition): BackdropDefinition {
  return backdrop;
}

/**
 * Defines a named style, as the default export of a file in `scene-bank/styles/`.
 *
 * @example
 * const font = { family: "Inter", weight: 500 };
 * export default defineStyle({
 *   description: "Dark and calm, for software.",
 *   keywords: ["tech", "calm"],
 *   colors: { background: "#0d1015", text: "#f4f6fa", accent: "#5ee6b0" },
 *   fonts: { display: { ...font, weight: 700 }, body: font, label: font, mono: { ...font, family: "JetBrains Mono" } },
 *   shape: { radius: 20, stroke: 2, slant: 0, panel: "fill", shadow: "soft", emphasis: "color" },
 *   motion: { pace: 1, enter: "rise", bounce: 0 },
 *   layout: { align: "start", spacing: 1 },
 *   backdrop: "plain",
 * });
 */
export function defineStyle(style: NamedStyle): NamedStyle {
  return style;
}
