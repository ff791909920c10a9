import type { CSSProperties, ReactElement, ReactNode } from "react";
import { z } from "zod";
import { ARTBOARD } from "../../core/style/safe-area.ts";
import type { Clip, RenderConfig, Shot, ShotClip } from "../../core/timeline/shot.ts";
import { ClockContext, SceneContext } from "../api/context.ts";
import type { BackdropDefinition, SceneDefinition, TransitionDefinition } from "../api/define.ts";
import { Layer, type Pose } from "../api/layer.tsx";
import type { CaptionsDefinition } from "../captions/define.ts";
import { fontStack } from "../text/font.ts";
import type { MountView } from "./mount.tsx";

/** The parts of the scene bank that are built into the page's script. Scenes are sent to it one by one. */
export interface PageBank {
  transitions: Record<string, TransitionDefinition>;
  backdrops: Record<string, BackdropDefinition>;
  captions: Record<string, CaptionsDefinition>;
}

const FILL: CSSProperties = { position: "absolute", inset: 0 };
const VECTORS = { left: { x: -1, y: 0 }, right: { x: 1, y: 0 }, up: { x: 0, y: -1 }, down: { x: 0, y: 1 } };

interface SceneRootProps {
  config: RenderConfig;
  clip?: Clip;
  frame?: number;
  artboard?: boolean;
  background?: string;
  children: ReactNode;
}

/** The frame-sized layer in which a scene or backdrop draws. */
function SceneRoot({ config, clip, frame = 0, artboard = false, background, children }: SceneRootProps): ReactElement {
  const zoom = artboard
    ? ((clip?.role === "overlay" ? config.style.layout.scale : 1) * Math.min(config.width, config.height)) / ARTBOARD
    : 1;
  const { colors, fonts } = config.style;
  const inherited = { color: colors.text, fontFamily: fontStack(fonts.body.family, config.locale) };
  return (
    <SceneContext value={{ config, clip, zoom }}>
      <ClockContext value={{ frame, durationInFrames: clip?.frames ?? 1, offset: 0 }}>
        <Layer data-bounded="" style={{ ...FILL, ...inherited, background }}>
          <div data-scene={clip && ""} style={{ ...FILL, zoom }}>
            {children}
          </div>
        </Layer>
      </ClockContext>
    </SceneContext>
  );
}

export function backdropView(config: RenderConfig, bank: PageBank): MountView {
  const Backdrop = bank.backdrops[config.style.backdrop]?.component;
  const content = (
    <SceneRoot config={config} artboard background={config.style.colors.background}>
      {Backdrop && <Backdrop />}
    </SceneRoot>
  );
  return { frame: 0, content };
}

/**
 * A clip lacks the props that its scene lists as `unseen`, so they are optional here. Checks that span several props
 * are left out too: they passed when the manifest was resolved.
 */
function drawnPropsSchema({ props, unseen = [] }: SceneDefinition): z.ZodObject {
  if (unseen.length === 0) return props;
  const fields = Object.entries(props.shape).map(([name, field]) => [
    name,
    unseen.includes(name) ? z.optional(field) : field,
  ]);
  return props.clone({ ...props.def, shape: Object.fromEntries(fields), checks: [] });
}

/** Returns a function that gives what a clip shows at each frame of the shot, posed by its transition if it has one. */
export function clipView(
  shot: Shot,
  shotClip: ShotClip,
  scene: SceneDefinition,
  bank: PageBank,
): (frame: number) => MountView {
  const { config, transition } = shot;
  const { clip, side } = shotClip;
  const props = { ...drawnPropsSchema(scene).parse(clip.props), ...clip.computed };
  const definition = side && transition && bank.transitions[transition.type];
  const poseAt = (shotFrame: number): Pose => {
    if (!definition) return {};
    const { from, frames, direction } = transition;
    // Progress is never exactly 0 or 1, which would repeat the frames just before and after the transition.
    const progress = (from + shotFrame + 1) / (frames + 1);
    return definition.pose({ ...config, progress, direction, vector: VECTORS[direction] })[side];
  };

  return (shotFrame) => {
    const frame = Math.min(shotClip.from + shotFrame, clip.frames - 1);
    const content = (
      <SceneContext value={{ config, zoom: 1 }}>
        <Layer {...poseAt(shotFrame)} style={{ ...FILL, overflow: definition ? "hidden" : undefined }}>
          {definition?.backdrop === "own" && !config.transparent && backdropView(config, bank).content}
          <SceneRoot config={config} clip={clip} frame={frame} artboard={scene.artboard}>
            <scene.component {...props} />
          </SceneRoot>
        </Layer>
      </SceneContext>
    );
    return { frame, content };
  };
}
