// Everything that a scene may import, as `scenewright/scene`. Each export has a description and an `@example`, at
// its declaration or else here. test/page/examples.test.ts type-checks the examples.

export { staticFile, useAsset } from "./api/assets.ts";
export { Audio, type AudioProps } from "./api/audio.tsx";
export { type AudioData, useAudioData } from "./api/audio-data.ts";
export { useCurrentFrame, useStyle, useVideoConfig, type VideoConfig } from "./api/context.ts";
export { defineBackdrop, defineScene, defineStyle, defineTransition, type SceneDefinition } from "./api/define.ts";
export { cancelRender, continueRender, delayRender } from "./api/delay-render.ts";
export { Easing, type EasingFunction } from "./api/easing.ts";
export { Img } from "./api/img.tsx";
export { type InterpolateOptions, interpolate, interpolateColors } from "./api/interpolate.ts";
export { type Keyframe, keyframes } from "./api/keyframes.ts";
export { Layer, type LayerClip, type LayerProps, type Pose } from "./api/layer.tsx";
export { cutoutProp, Photo, Video } from "./api/media.tsx";
export { colorProp, fileProp, timeProp, trimOf, trimProp } from "./api/props.ts";
export { random } from "./api/random.ts";
export { AbsoluteFill, Loop, Sequence, Series } from "./api/sequence.tsx";
export {
  type SpringConfig,
  spring,
  /**
   * Remotion's name for `springDuration`: the number of frames that a spring needs to settle.
   *
   * @example
   * const frames = measureSpring({ fps: 30, config: { damping: 200 } });
   */
  springDuration as measureSpring,
  springDuration,
} from "./api/spring.ts";
export { secondsOf, useKeyframes, useProgress, useTime } from "./api/time-hooks.ts";
export { captionColors, captionFont } from "./captions/caption-style.ts";
export { boxAround, hiding, showing, sweptTo } from "./captions/clip-paths.ts";
export { type CaptionProps, defineCaptions } from "./captions/define.ts";
export { CaptionText } from "./captions/text.tsx";
export * from "./kit/index.ts";
export { type FitOptions, type FittedText, fitText, useFit, useFitAll } from "./text/fit-text.ts";
export { fontStyle, measureText } from "./text/font.ts";
export { readingTime } from "./text/reading-time.ts";
export { graphemes, isJoinedScript, isRightToLeft, words } from "./text/segmentation.ts";

// These are declared in a library or in core, so they are documented here.

export {
  /**
   * d3's linear scale, which maps a range of data to a range of pixels.
   *
   * @example
   * const y = scaleLinear([0, 200], [600, 0]);
   * y(50); // => 450
   */
  scaleLinear,
} from "d3-scale";
export {
  /**
   * d3's `arc`, which builds the SVG path of a pie slice or ring segment around the origin.
   *
   * @example
   * const half = arcPath()({ innerRadius: 160, outerRadius: 240, startAngle: 0, endAngle: Math.PI });
   * return <path d={half ?? ""} fill={useStyle().colors.accent} />;
   */
  arc as arcPath,
  /**
   * d3's `area`, which builds the SVG path of the region between a line and a baseline.
   *
   * @example
   * areaPath().y0(600)([[0, 400], [300, 120]]); // => "M0,400L300,120L300,600L0,600Z"
   */
  area as areaPath,
  /**
   * d3's `line`, which builds the SVG path through some points.
   *
   * @example
   * linePath()([[0, 400], [300, 120]]); // => "M0,400L300,120"
   */
  line as linePath,
} from "d3-shape";
export {
  /**
   * Zod, for the schema of a scene's props.
   *
   * @example
   * const props = z.object({ title: z.string().max(60), count: z.int().min(1).default(3) });
   */
  z,
} from "zod";
export {
  /**
   * The WCAG contrast ratio of two colours, from 1 to 21.
   *
   * @example
   * contrast("black", "white"); // => 21
   */
  contrast,
  /**
   * Whether white text is easier to read on a colour than black text is.
   *
   * @example
   * const logo = isDark(useStyle().colors.background) ? "logo-light.svg" : "logo-dark.svg";
   */
  isDark,
  /**
   * Blends two colours evenly to the eye: an `amount` of 0 gives the first, and 1 the second.
   *
   * @example
   * const { colors } = useStyle();
   * const tint = mix(colors.background, colors.accent, 0.2);
   */
  mix,
  /**
   * Returns the colour if it can be read on every given background, or else the nearest lighter or darker shade that
   * can.
   * The third argument is the contrast ratio to reach, 4.5 by default.
   *
   * @example
   * const { colors } = useStyle();
   * const color = readable(colors.positive, [colors.background, colors.surface]);
   */
  readable,
  /**
   * The same colour with an opacity from 0 to 1.
   *
   * @example
   * withAlpha("#ff0000", 0.5); // => "#ff000080"
   */
  withAlpha,
} from "../core/color.ts";
export type {
  /**
   * The way in which a transition moves or a `Bar` grows: "left", "right", "up" or "down".
   *
   * @example
   * const direction: Direction = useLayout().portrait ? "right" : "up";
   */
  Direction,
} from "../core/model/schema.ts";
export type {
  /**
   * A font family with its weight, width, letter spacing (`tracking`), line height (`leading`) and case.
   *
   * @example
   * const heavy: Font = { ...useStyle().fonts.body, weight: 800 };
   */
  Font,
  /**
   * The name of one of the style's four fonts: "display", "body", "label" or "mono".
   *
   * @example
   * const role: FontRole = "label";
   * const font = useStyle().fonts[role];
   */
  FontRole,
  /**
   * The video's colours, fonts, shapes, motion and layout.
   *
   * @example
   * const outline = ({ colors, shape }: Style) => `${shape.stroke}px solid ${colors.line}`;
   */
  Style,
} from "../core/model/style.ts";
export type {
  /**
   * A number of seconds, or a time expression such as "45f", "50%" or "end - 1s".
   *
   * @example
   * const fadeStart: Time = "end - 500ms";
   * const frame = useTime(fadeStart);
   */
  Time,
} from "../core/model/time.ts";
export type {
  /**
   * What a scene knows about a project file: its kind, its size in pixels and its length in seconds.
   *
   * @example
   * const photo: Asset = useAsset("team.jpg");
   * const isWide = photo.width > photo.height;
   */
  Asset,
} from "../core/timeline/shot.ts";
