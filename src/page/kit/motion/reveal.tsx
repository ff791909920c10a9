import type { ReactElement } from "react";
import type { Style } from "../../../core/model/style.ts";
import { useStyle } from "../../api/context.ts";
import { Easing } from "../../api/easing.ts";
import { Layer, type LayerClip, type LayerProps, type Pose } from "../../api/layer.tsx";
import { useMotion } from "./motion.ts";

export type Entrance = Style["motion"]["enter"];

export interface EnterExitProps {
  /** When it comes in, in paced seconds: real seconds at a style's `motion.pace` of 1. */
  at?: number;
  /** In an overlay, how many paced seconds before the end it has left. */
  out?: number;
}

export interface RevealProps extends LayerProps, EnterExitProps {
  /** The kind of entrance. The default is the style's `motion.enter`. */
  enter?: Entrance;
  /** How far it travels, in pixels. */
  distance?: number;
  /** The size of the content. With this, it rises or slides out from behind its own edge instead of fading in. */
  mask?: { width: number; height: number };
  /** Comes from the right, for right-to-left text. */
  rtl?: boolean;
}

/** Far enough outside the box to keep shadows and overhanging letters. */
const OUTSIDE = -160;
const UNCLIPPED = { top: OUTSIDE, right: OUTSIDE, bottom: OUTSIDE, left: OUTSIDE };
const WIPE_EASING = Easing.bezier(0.25, 0.6, 0.2, 1);

/** A clip that shows the first `shown` (0 to 1) of a box, in reading order. */
function wipeClip(shown: number, rtl: boolean): LayerClip | false {
  return shown < 1 && { ...UNCLIPPED, [rtl ? "left" : "right"]: `${(100 - 106 * shown).toFixed(2)}%` };
}

/**
 * A `Layer` that comes in with the style's entrance, and in an overlay also leaves.
 *
 * @example
 * return <Reveal at={0.4}><Avatar name="Ada Lovelace" width={160} /></Reveal>;
 */
export function Reveal(props: RevealProps): ReactElement {
  const style = useStyle();
  const { at = 0, out = 0, enter = style.motion.enter, distance = 48, mask, rtl = false, ...layer } = props;
  const motion = useMotion();
  const shown = motion.enter(at);
  const remaining = 1 - motion.land(at);
  const exited = motion.exit(out);
  const side = rtl ? -1 : 1;
  const fade = Math.min(1, shown * 1.25) * (1 - exited);
  const present = shown > 0 && exited < 1 ? 1 : 0;

  const poses: Record<Entrance, () => Pose> = {
    rise: () => {
      if (!mask) return { y: distance * (remaining - exited / 2), opacity: fade };
      // Descenders hang below a tight line, so the edge is a little lower than the box.
      const overhang = Math.round(mask.height * 0.16);
      const y = Math.round((mask.height + 1.5 * overhang) * (remaining + exited));
      return { y, clip: y > 0 && { ...UNCLIPPED, bottom: y - overhang }, opacity: present };
    },
    slide: () => {
      if (!mask) return { x: -side * distance * 1.6 * (remaining + exited), opacity: fade };
      const overhang = Math.round(mask.height * 0.06);
      const back = Math.round((mask.width + 2 * overhang) * (Math.max(remaining, remaining / 4) + exited));
      return {
        x: -side * back,
        clip: back > 0 && { ...UNCLIPPED, [rtl ? "right" : "left"]: back - overhang },
        opacity: present,
      };
    },
    // Only the position bounces. If the scale did too, the text would be resampled, and so less sharp, until it
    // settled.
    pop: () => ({
      scale: mask ? 1 : 0.7 + 0.3 * fade,
      y: distance * (mask ? 2 * remaining + exited : remaining),
      opacity: fade,
    }),
    wipe: () => {
      const open = motion.progress(at, 0.7, WIPE_EASING) * (1 - exited);
      return { x: (-side * distance * remaining) / 2, clip: wipeClip(open, rtl), opacity: Math.min(1, open * 5) };
    },
    fade: () => ({ y: (distance * remaining) / 4, opacity: fade }),
    blur: () => ({
      y: (distance * remaining) / 3,
      blur: Math.min(16, distance / 3) * (1 - shown + exited),
      opacity: fade,
    }),
  };
  const { x = 0, y = 0, scale = 1, opacity = 1, ...pose } = poses[enter]();
  return (
    <Layer
      {...pose}
      {...layer}
      x={x + (layer.x ?? 0)}
      y={y + (layer.y ?? 0)}
      scale={scale * (layer.scale ?? 1)}
      opacity={opacity * (layer.opacity ?? 1)}
    />
  );
}
