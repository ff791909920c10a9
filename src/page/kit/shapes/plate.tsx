import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { Style } from "../../../core/model/style.ts";
import { useStyle } from "../../api/context.ts";
import { Layer, type LayerClip } from "../../api/layer.tsx";
import { useMotion } from "../motion/motion.ts";
import { type EnterExitProps, Reveal } from "../motion/reveal.tsx";
import { leanOf, type SurfaceTone, surfaceStyle } from "./surface.ts";

export interface PlateProps extends EnterExitProps {
  /** The size of the content. The plate adds its padding, and up to 64 px of width in a style with a slant. */
  width: number;
  height: number;
  padding?: { x: number; y: number };
  /** `inverse` swaps the style's text and background colours. */
  tone?: SurfaceTone | "inverse";
  rtl?: boolean;
  style?: CSSProperties;
  /** They are laid out in a flex column. Give them an `at` and an `out` about 0.15 larger than the plate's own. */
  children?: ReactNode;
}

const MAX_LEAN = 64;
const SHADOW_REACH = 80;
const PADDING = { x: 40, y: 28 };

/**
 * The outer size of a `Plate` around content of a given size.
 * `lean` is the part of the width that the style's slant adds.
 *
 * @example
 * const { width, height } = plateSize(useStyle(), { width: 600, height: 80 });
 */
export function plateSize(
  videoStyle: Style,
  { width, height, padding = PADDING }: Pick<PlateProps, "width" | "height" | "padding">,
): { width: number; height: number; lean: number } {
  const outerHeight = Math.ceil(height + 2 * padding.y);
  const { lean } = leanOf(videoStyle, outerHeight, MAX_LEAN);
  return { width: Math.ceil(width + 2 * padding.x + lean), height: outerHeight, lean };
}

/**
 * An opaque, animated backing that keeps an overlay's text readable over any picture.
 * It opens before its children come in, and closes after they leave.
 *
 * @example
 * const name = useFit()("Ada Lovelace", "display", { width: 800, max: 64 });
 * return (
 *   <Plate width={name.width} height={name.height}>
 *     <Text fit={name} at={0.15} out={0.15} />
 *   </Plate>
 * );
 */
export function Plate(props: PlateProps): ReactElement {
  const { at = 0, out = 0, padding = PADDING, tone = "surface", rtl = false, style, children } = props;
  if (!Number.isFinite(props.width + props.height))
    throw new Error("<Plate> needs the width and height of its content, such as a fit's. <Panel> is sized by CSS.");
  const videoStyle = useStyle();
  const { colors, shape } = videoStyle;
  const motion = useMotion();
  const { width, height, lean } = plateSize(videoStyle, props);
  const { degrees } = leanOf(videoStyle, height, MAX_LEAN);
  const radius = Math.min(shape.radius, height / 2);

  const ruled = tone === "surface" && shape.panel === "rule";
  const { fill, color } = {
    surface: { fill: shape.panel === "rule" ? colors.background : colors.surface, color: colors.text },
    accent: { fill: colors.accent, color: colors.onAccent },
    inverse: { fill: colors.text, color: colors.background },
  }[tone];
  const fillStyle: CSSProperties = {
    ...surfaceStyle(videoStyle, fill, ruled ? `inset 0 ${shape.stroke + 4}px 0 ${colors.accent}` : ""),
    position: "absolute",
    inset: `0 ${lean / 2}px`,
    transform: lean ? `skewX(${-degrees}deg)` : undefined,
  };
  const inner: CSSProperties = { position: "absolute", inset: `${padding.y}px ${padding.x + lean / 2}px` };
  const content = (
    <>
      <div style={fillStyle} />
      <div
        dir={rtl ? "rtl" : "ltr"}
        style={{ ...inner, display: "flex", flexDirection: "column", justifyContent: "center" }}
      >
        {children}
      </div>
    </>
  );
  const box = { width, height, flex: "none", color, ...style };
  if (!["rise", "slide", "wipe"].includes(videoStyle.motion.enter)) {
    return (
      <Reveal at={at} out={out} style={box}>
        {content}
      </Reveal>
    );
  }

  const open = motion.enter(at) * (1 - motion.exit(out));
  const hiddenWidth = Math.round(width * (1 - open));
  // The clip widens to let the shadow show as the plate finishes opening.
  const shadowMargin = Math.round(SHADOW_REACH * open ** 24);
  const over = -SHADOW_REACH;
  const under = height + SHADOW_REACH;
  const edgeAt = (y: number): number =>
    (rtl ? hiddenWidth - shadowMargin + lean : width - hiddenWidth + shadowMargin) - (lean * y) / height;
  const back = rtl ? width + SHADOW_REACH : -SHADOW_REACH;
  const corners = [
    [back, over],
    [edgeAt(over), over],
    [edgeAt(under), under],
    [back, under],
  ];
  const clip: LayerClip = lean
    ? `polygon(${corners.map(([x = 0, y]) => `${x.toFixed(2)}px ${y}px`).join(", ")})`
    : {
        top: -shadowMargin,
        bottom: -shadowMargin,
        left: (rtl ? hiddenWidth : 0) - shadowMargin,
        right: (rtl ? 0 : hiddenWidth) - shadowMargin,
        radius,
      };
  return (
    <Layer clip={open < 1 && clip} opacity={Math.ceil(open)} style={box}>
      {content}
    </Layer>
  );
}
