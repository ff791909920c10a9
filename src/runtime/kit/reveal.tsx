import type { ReactElement } from "react";
import type { Style } from "../../manifest/style.ts";
import { useStyle } from "../context.ts";
import { Layer, type LayerProps, type Pose } from "../layer.tsx";
import { useMotion } from "./motion.ts";

export type Entrance = Style["motion"]["enter"];

export interface RevealProps extends LayerProps {
  /** When it comes in, in beats. */
  at?: number;
  /** In an overlay, how many beats before the end it is gone. */
  out?: number;
  /** The default is the style's way. */
  enter?: Entrance;
  /** How far it travels, in pixels. */
  distance?: number;
  /** Comes from the right, for right-to-left text. */
  reverse?: boolean;
}

/** Far enough outside the box to keep shadows and overhanging letters. */
const OUTSIDE = "-40%";

/** A layer that comes in the way the style moves. In an overlay it also leaves. */
export function Reveal({
  at = 0,
  out = 0,
  enter,
  distance = 48,
  reverse = false,
  ...layer
}: RevealProps): ReactElement {
  const motion = useMotion();
  const way = useStyle().motion.enter;
  const [shown, away, gone] = [motion.enter(at), 1 - motion.land(at), motion.exit(out)];
  const side = reverse ? -1 : 1;
  const hidden = `${104 - 108 * shown}%` as const;
  const poses: Record<Entrance, Pose> = {
    rise: { y: distance * (away - gone / 2) },
    slide: { x: -side * distance * 1.6 * (away + gone / 2) },
    pop: { scale: 1 - 0.3 * away - 0.15 * gone, y: (distance * away) / 2 },
    wipe: {
      x: (-side * distance * away) / 3,
      clip: shown < 1 && {
        top: OUTSIDE,
        bottom: OUTSIDE,
        left: reverse ? hidden : OUTSIDE,
        right: reverse ? OUTSIDE : hidden,
      },
    },
    fade: { y: (distance * away) / 4 },
    blur: { y: (distance * away) / 3, blur: Math.min(16, distance / 3) * (1 - shown + gone) },
  };
  const { x = 0, y = 0, scale = 1, ...pose } = poses[enter ?? way];
  const fade = (enter ?? way) === "wipe" ? Math.ceil(shown) : Math.min(1, shown * 1.25);
  return (
    <Layer
      {...pose}
      {...layer}
      x={x + (layer.x ?? 0)}
      y={y + (layer.y ?? 0)}
      scale={scale * (layer.scale ?? 1)}
      opacity={fade * (1 - gone) * (layer.opacity ?? 1)}
    />
  );
}
