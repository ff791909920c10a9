import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  Easing,
  Layer,
  readingTime,
  Text,
  useFit,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const SWEEP_EASING = Easing.bezier(0.4, 0, 0.1, 1);
const PADDING = { x: 48, y: 24 };

interface SweepProps {
  box: CSSProperties;
  /** The side that it starts from. */
  from: "left" | "right" | "top";
  at: number;
  out: number;
  /** Leaves by the far side, rather than the way it came. */
  through: boolean;
}

/** The accent chases a flash of the text colour along a box. */
function Sweep({ box, from, at, out, through }: SweepProps): ReactElement {
  const { colors } = useStyle();
  const motion = useMotion();
  const far = { left: "right", right: "left", top: "bottom" }[from];
  const pass = (background: string, lag: number, shown: boolean): ReactElement => {
    const gone = motion.exit(out + lag * 0.6);
    const head = motion.progress(at + lag, 0.7, SWEEP_EASING) * (through ? 1 : 1 - gone);
    const tail = through ? gone : 0;
    return (
      <Layer
        clip={{ [from]: `${100 * tail}%`, [far]: `${100 * (1 - head)}%` }}
        opacity={shown && head > tail ? 1 : 0}
        style={{ position: "absolute", ...box, background }}
      />
    );
  };
  const covered = motion.progress(at + 0.1, 0.7) === 1 && motion.exit(out + 0.06) === 0;
  return (
    <>
      {pass(colors.text, 0, !covered)}
      {pass(colors.accent, 0.1, true)}
    </>
  );
}

export default defineScene({
  description: "A bar in the accent colour that sweeps in along an edge, with an optional short line of text.",
  use: "Brands the edge of footage, or flags one point: an offer, a warning, a web address.",
  avoid: "A person's name: use lower-third. Time passing: use progress-bar.",
  holds: "Nothing, or up to 8 words.",
  keywords: ["bar", "stripe", "band", "banner", "ribbon", "edge", "border", "sweep", "notice", "announcement"],
  role: "overlay",
  artboard: true,
  props: z.object({
    text: z.string().max(80).optional().describe("One short line. The bar becomes a band or a flag to hold it."),
    edge: z.enum(["bottom", "top", "left", "right"]).default("bottom").describe("The edge that it runs along."),
    thickness: z.number().min(4).max(64).default(24).describe("Of the bare bar, in pixels at 1080p."),
  }),
  example: { text: "Early tickets end on Friday" },
  duration: ({ text }) => Math.max(3, 1.8 + readingTime(text)),
  component: ({ text, edge, thickness }) => {
    const { width, height, safe, align } = useLayout();
    const { colors, shape } = useStyle();
    const vertical = edge === "left" || edge === "right";
    const maxTextWidth = vertical ? Math.min(1100, safe.width - PADDING.x) : safe.width;
    const line = useFit()(text, "display", { width: maxTextWidth, max: 72, min: 52, maxLines: 1 });
    const { rtl } = line;
    const start = rtl ? "right" : "left";
    const barBox = vertical ? { top: 0, height, width: thickness } : { left: 0, width, height: thickness };
    const bar = <Sweep box={{ ...barBox, [edge]: 0 }} from={vertical ? "top" : start} at={0} out={0} through />;
    if (line.height === 0) return bar;

    const bandHeight = line.height + 2 * PADDING.y;
    const top = edge === "bottom" ? safe.y + safe.height - bandHeight : safe.y;
    const textStyle: CSSProperties = { position: "absolute", top: top + PADDING.y, color: colors.onAccent };
    if (!vertical) {
      return (
        <>
          <Sweep box={{ left: 0, width, top, height: bandHeight }} from={start} at={0} out={0} through />
          <Text
            fit={line}
            at={0.42}
            out={0.3}
            by="word"
            align={align}
            style={{ ...textStyle, left: safe.x, width: safe.width }}
          />
        </>
      );
    }

    const radius = `${Math.min(shape.radius, bandHeight / 2)}px`;
    const flag: CSSProperties = {
      [edge]: 0,
      top,
      width: safe.x + line.width + PADDING.x,
      height: bandHeight,
      borderRadius: edge === "left" ? `0 ${radius} ${radius} 0` : `${radius} 0 0 ${radius}`,
    };
    return (
      <>
        {bar}
        <Sweep box={flag} from={edge} at={0.15} out={0.2} through={false} />
        <Text fit={line} at={0.6} out={0.45} by="word" style={{ ...textStyle, [edge]: safe.x }} />
      </>
    );
  },
});
