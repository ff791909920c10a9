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
  /** Where it is meant to go. The default is either. */
  role?: SceneRole;
  /** Lay out on a canvas whose short side is 1080 px, whatever the video's size. */
  artboard?: boolean;
  props: Props;
  example: z.input<Props>;
  /** The seconds that it needs when the manifest gives no duration. The default is the reading time of its text. */
  duration?: (props: z.output<Props>, context: TimingContext) => number;
  /** Runs once before any frame, and may read the project's files. It returns props to add or replace, as JSON, and seconds. */
  prepare?: (
    props: z.output<Props>,
    context: TimingContext,
  ) => PrepareResult<z.output<Props>> | Promise<PrepareResult<z.output<Props>>>;
  /** Files that play from its first frame. Unlike `<Audio>`, this is known without running its frames. */
  sounds?: (props: z.output<Props>, context: TimingContext) => SceneSound[];
  /** Props that only `sounds` reads. The component does not get them, so changing one renders no frame. */
  unseen?: (keyof z.input<Props> & string)[];
  /** The fraction of its length at which one still tells the most. */
  moment?: number;
  component: ComponentType<z.output<Props>>;
}

export function defineScene<Props extends z.ZodObject>(scene: SceneDefinition<Props>): SceneDefinition<Props> {
  return scene;
}

export interface TransitionState {
  /** Linear, above 0 and below 1. */
  progress: number;
  direction: Direction;
  /** The direction as a unit vector. */
  vector: { x: number; y: number };
  width: number;
  height: number;
  /** With no backdrop, the incoming scene does not hide the outgoing one by covering it. */
  transparent: boolean;
}

export interface TransitionDefinition {
  description: string;
  /** Whether the scenes move over one still backdrop, or each carries its own. */
  backdrop: "shared" | "own";
  /** `to` is painted above `from`. */
  pose: (state: TransitionState) => { from: Pose; to: Pose };
}

export function defineTransition(transition: TransitionDefinition): TransitionDefinition {
  return transition;
}

export interface BackdropDefinition {
  description: string;
  /** Drawn on the artboard, over the background colour. It is still: its frame is always 0. */
  component: ComponentType;
}

export function defineBackdrop(backdrop: BackdropDefinition): BackdropDefinition {
  return backdrop;
}

export function defineStyle(style: NamedStyle): NamedStyle {
  return style;
}
