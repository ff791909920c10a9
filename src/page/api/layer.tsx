import type { CSSProperties, HTMLAttributes, ReactElement, Ref } from "react";
import { useScene } from "./context.ts";

/** Pixels, or a percentage of the layer's size. */
type Length = number | `${number}%`;

/**
 * The shape to which a `Layer` is clipped.
 *
 * @example
 * const wipe: LayerClip = { right: `${100 - 100 * useProgress(0, 1)}%` };
 * return <Layer clip={wipe}>Hello</Layer>;
 */
export type LayerClip =
  /** Clips to the layer's own box. */
  | true
  /** Insets from each edge. A negative inset reaches outside the box. */
  | { top?: Length; right?: Length; bottom?: Length; left?: Length; radius?: number }
  /** A CSS `inset()`, `circle()`, `polygon()` or `path()`. */
  | string;

/**
 * The props of a `Layer` that can change on every frame without a new screenshot.
 *
 * @example
 * const tilted: Pose = { x: 120, rotate: -4, scale: 1.1 };
 * return <Layer {...tilted}>Sale</Layer>;
 */
export interface Pose {
  x?: number;
  y?: number;
  scale?: number;
  scaleX?: number;
  scaleY?: number;
  /** Degrees, clockwise. */
  rotate?: number;
  /** Degrees. */
  skewX?: number;
  skewY?: number;
  opacity?: number;
  /** Pixels. */
  blur?: number;
  clip?: LayerClip | false;
  /** The fixed point of scale and rotation, as CSS `transform-origin`. The default is the centre. */
  origin?: string;
  /** Moves by fractions of a pixel, for slow drifts. Other moves land on whole pixels, which keeps text sharp. */
  subpixel?: boolean;
}

/**
 * The props of `Layer`: a `Pose`, and the attributes of a `div`.
 *
 * @example
 * const FadeIn = (props: LayerProps) => <Layer {...props} opacity={useProgress(0, 0.5)} />;
 */
export interface LayerProps extends Pose, HTMLAttributes<HTMLDivElement> {
  ref?: Ref<HTMLDivElement>;
}

/**
 * A skew too small to see. Chromium snaps the baseline of unskewed text to whole pixels, which makes it judder while it
 * scales or drifts. One pixel in 1,400 is about the smallest skew that Skia does not round away. The page's base CSS
 * turns it off for photos.
 */
function antiSnapSkew(totalScaleY: number): string {
  // The skew is scaled with the layer, so a layer that is scaled down needs more of it.
  return `skewY(calc(var(--unsnap, 0.04deg) / ${Math.min(1, Math.max(0.1, Math.abs(totalScaleY)))}))`;
}

/** In pixels of the video. A smaller blur cannot be seen, but would still cost a pass that resamples the layer. */
const MIN_BLUR = 1;

/**
 * A `div` that is cheap to move, scale, fade, blur or clip: its content is captured once and posed outside the browser.
 * It paints above its parent's own content.
 *
 * @example
 * const shown = useProgress(0, 0.6, Easing.settle);
 * return <Layer y={40 * (1 - shown)} opacity={shown}>Hello</Layer>;
 */
export function Layer(props: LayerProps): ReactElement {
  const { x = 0, y = 0, scale = 1, scaleX = 1, scaleY = 1, rotate = 0, skewX = 0, skewY = 0, ...others } = props;
  const { opacity = 1, blur = 0, clip, origin, subpixel = false, style = {}, ...attributes } = others;
  const { zoom } = useScene();
  checkPose(props);

  const totalScaleX = round(scale * scaleX);
  const totalScaleY = round(scale * scaleY);
  const shapeTransform = [
    round(rotate) ? `rotate(${round(rotate)}deg)` : "",
    round(skewX) || round(skewY) ? `skew(${round(skewX)}deg, ${round(skewY)}deg)` : "",
    totalScaleX !== 1 || totalScaleY !== 1 ? `scale(${totalScaleX}, ${totalScaleY})` : "",
  ].join("");
  const fractional = subpixel || shapeTransform !== "";
  const snap = (length: number): number => (fractional ? round(length) : Math.round(length * zoom) / zoom);
  const filter = [blur * zoom >= MIN_BLUR ? `blur(${round(blur)}px)` : "", style.filter ?? ""].join(" ").trim();
  const posed: CSSProperties = {
    position: "relative",
    zIndex: 1,
    ...style,
    transform: `translate(${snap(x)}px, ${snap(y)}px) ${style.transform ?? ""} ${shapeTransform} ${fractional ? antiSnapSkew(totalScaleY) : ""}`,
    transformOrigin: origin ?? style.transformOrigin,
    // Rounded to 8 bits, or frames that look the same would count as different and be painted again.
    opacity: round(Math.round(255 * opacity * Number(style.opacity ?? 1)) / 255),
    filter: filter || undefined,
    clipPath: clip ? clipPath(clip) : style.clipPath,
  };
  return <div {...attributes} data-layer="" style={posed} />;
}

const NUMERIC_POSE_KEYS = [
  "x",
  "y",
  "scale",
  "scaleX",
  "scaleY",
  "rotate",
  "skewX",
  "skewY",
  "opacity",
  "blur",
] as const;

export function checkPose(pose: Pose): void {
  const name = NUMERIC_POSE_KEYS.find((key) => pose[key] !== undefined && !Number.isFinite(pose[key]));
  if (name) throw new Error(`<Layer ${name}> must be a finite number, got ${String(pose[name])}.`);
}

function round(value: number): number {
  return Math.round(value * 1e4) / 1e4;
}

function clipPath(clip: LayerClip): string {
  if (typeof clip === "string") return clip;
  const { top = 0, right = 0, bottom = 0, left = 0, radius = 0 } = clip === true ? {} : clip;
  const insets = [top, right, bottom, left].map((inset) => (typeof inset === "number" ? `${round(inset)}px` : inset));
  return `inset(${insets.join(" ")} round ${round(radius)}px)`;
}
