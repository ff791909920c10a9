import type { CSSProperties, ReactElement, ReactNode } from "react";
import { ARTBOARD } from "../../manifest/safe-area.ts";
import type { Clip, Look, Shot, Slot } from "../../manifest/shot.ts";
import type { CaptionsDefinition } from "../captions/define.ts";
import { ClockContext, SceneContext } from "../context.ts";
import type { BackdropDefinition, SceneDefinition, TransitionDefinition } from "../define.ts";
import { fontStack } from "../font.ts";
import { Layer, type Pose } from "../layer.tsx";
import type { View } from "./mount.tsx";

export interface PageBank {
  transitions: Record<string, TransitionDefinition>;
  backdrops: Record<string, BackdropDefinition>;
  captions: Record<string, CaptionsDefinition>;
}

const FILL: CSSProperties = { position: "absolute", inset: 0 };
const VECTORS = { left: { x: -1, y: 0 }, right: { x: 1, y: 0 }, up: { x: 0, y: -1 }, down: { x: 0, y: 1 } };

interface FrameProps {
  look: Look;
  clip?: Clip;
  frame?: number;
  artboard?: boolean;
  background?: string;
  children: ReactNode;
}

/** The frame-sized layer in which a scene or backdrop draws. */
function Frame({ look, clip, frame = 0, artboard = false, background, children }: FrameProps): ReactElement {
  const zoom = artboard
    ? ((clip?.role === "overlay" ? look.style.layout.scale : 1) * Math.min(look.width, look.height)) / ARTBOARD
    : 1;
  const { colors, fonts } = look.style;
  const inherited = { color: colors.text, fontFamily: fontStack(fonts.body.family, look.locale) };
  return (
    <SceneContext value={{ look, clip, zoom }}>
      <ClockContext value={{ frame, durationInFrames: clip?.frames ?? 1, offset: 0 }}>
        <Layer data-bounded="" style={{ ...FILL, ...inherited, background }}>
          <div style={{ ...FILL, zoom }}>{children}</div>
        </Layer>
      </ClockContext>
    </SceneContext>
  );
}

export function backdropView(look: Look, bank: PageBank): View {
  const Backdrop = bank.backdrops[look.style.backdrop]?.component;
  const content = (
    <Frame look={look} artboard background={look.style.colors.background}>
      {Backdrop && <Backdrop />}
    </Frame>
  );
  return { frame: 0, content };
}

export function slotView(shot: Shot, slot: Slot, scene: SceneDefinition, bank: PageBank): (frame: number) => View {
  const { look, transition } = shot;
  const { clip, side } = slot;
  const props = { ...scene.props.parse(clip.props), ...clip.computed };
  const change = side && transition && bank.transitions[transition.type];
  const poseAt = (shotFrame: number): Pose => {
    if (!change) return {};
    const { from, frames, direction } = transition;
    // Neither end is shown: they would repeat the frames on either side.
    const progress = (from + shotFrame + 1) / (frames + 1);
    return change.pose({ ...look, progress, direction, vector: VECTORS[direction] })[side];
  };

  return (shotFrame) => {
    const frame = Math.min(slot.from + shotFrame, clip.frames - 1);
    const content = (
      <SceneContext value={{ look, zoom: 1 }}>
        <Layer {...poseAt(shotFrame)} style={{ ...FILL, overflow: change ? "hidden" : undefined }}>
          {change?.backdrop === "own" && !look.transparent && backdropView(look, bank).content}
          <Frame look={look} clip={clip} frame={frame} artboard={scene.artboard}>
            <scene.component {...props} />
          </Frame>
        </Layer>
      </SceneContext>
    );
    return { frame, content };
  };
}
