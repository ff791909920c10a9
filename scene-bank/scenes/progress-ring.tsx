import type { CSSProperties, ReactElement } from "react";
import {
  Amount,
  defineScene,
  Easing,
  isRightToLeft,
  Layer,
  mix,
  Page,
  pageProps,
  readingTime,
  shortNumberProps,
  sweep,
  Text,
  textLength,
  useAmount,
  useFit,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  z,
} from "scenewright/scene";

const FILL_EASING = Easing.bezier(0.35, 0.1, 0.15, 1);
const TICKS = 100;
/** These two are in fractions of the diameter. A tick runs inwards from `outer`, and every tenth is long. */
const RING_WIDTH = 0.085;
const TICK_RADII = { outer: 0.39, short: 0.376, long: 0.36 };

function Dial({ size, ringColor, tickColor }: { size: number; ringColor: string; tickColor: string }): ReactElement {
  const { colors, shape } = useStyle();
  const radius = (size * (1 - RING_WIDTH)) / 2 - shape.stroke;
  const marks = Array.from({ length: TICKS }, (_, index) => (
    <path
      key={index}
      d={`M0 ${-size * TICK_RADII.outer}V${-size * (index % 10 ? TICK_RADII.short : TICK_RADII.long)}`}
      transform={`rotate(${(index * 360) / TICKS})`}
    />
  ));
  return (
    <svg
      width={size}
      height={size}
      viewBox={`${-size / 2} ${-size / 2} ${size} ${size}`}
      fill="none"
      style={{ display: "block" }}
    >
      {shape.panel === "outline" && (
        <circle r={radius} stroke={colors.text} strokeWidth={size * RING_WIDTH + 2 * shape.stroke} />
      )}
      <circle r={radius} stroke={ringColor} strokeWidth={size * RING_WIDTH} />
      <g stroke={tickColor} strokeWidth={Math.min(4, shape.stroke + 1)}>
        {marks}
      </g>
    </svg>
  );
}

function Ring({ size, filled }: { size: number; filled: number }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const cover: CSSProperties = { position: "absolute", left: 0, top: 0, width: size, height: size };
  const ringWidth = size * RING_WIDTH;
  const cap = (turns: number, withDot: boolean): ReactElement => (
    <Layer
      rotate={turns * 360}
      origin={`50% ${size / 2 - shape.stroke}px`}
      opacity={Math.min(1, filled * 200)}
      style={{
        position: "absolute",
        left: (size - ringWidth) / 2,
        top: shape.stroke,
        width: ringWidth,
        height: ringWidth,
      }}
    >
      <svg width={ringWidth} height={ringWidth} viewBox="-10 -10 20 20" style={{ display: "block" }}>
        <circle r={10} fill={colors.accent} />
        {withDot && <circle r={3.2} fill={colors.onAccent} />}
      </svg>
    </Layer>
  );
  return (
    <>
      <Layer clip={sweep(motion.enter(-0.05, 0.9))} style={cover}>
        <Dial size={size} ringColor={mix(colors.background, colors.line, 0.55)} tickColor={colors.line} />
      </Layer>
      <Layer clip={sweep(filled)} opacity={Math.ceil(filled)} style={cover}>
        <Dial size={size} ringColor={colors.accent} tickColor={colors.text} />
      </Layer>
      {shape.radius > 0 && cap(0, false)}
      {shape.radius > 0 && cap(filled, true)}
    </>
  );
}

/** Rounds without claiming that nothing is done, or that all is: 0.04 gives 0.1, and 99.97 gives 99.9. */
function roundPercent(percent: number): number {
  if (percent > 0 && percent < 1) return Math.max(0.1, Math.round(percent * 10) / 10);
  if (percent > 99 && percent < 100) return Math.floor(percent * 10) / 10;
  return Math.round(percent);
}

export default defineScene({
  description: "A large dial that fills to a percentage, which counts up at its centre.",
  use: "Progress towards a goal, a completion rate or a score. Past the goal, the ring stays full and the figure goes on.",
  avoid: "Several parts of a whole: use donut. A figure with no goal: use count-up.",
  holds: "One value, a label of up to 5 words and a short title.",
  keywords: [
    "progress",
    "ring",
    "gauge",
    "dial",
    "goal",
    "target",
    "percentage",
    "completion",
    "fundraising",
    "score",
    "circle",
  ],
  role: "scene",
  artboard: true,
  props: z.object({
    ...pageProps,
    value: z.number().min(0).describe("A percentage, or an amount when there is a goal."),
    goal: z.number().positive().optional().describe("The amount that fills the ring. Both amounts are then shown too."),
    label: z.string().max(40).optional().describe("What the percentage measures."),
    ...shortNumberProps,
  }),
  example: {
    kicker: "Library fund",
    title: "The new roof is within reach",
    emphasis: "within reach",
    value: 39000,
    goal: 50000,
    prefix: "$",
    label: "raised so far",
  },
  duration: ({ title, subtitle, label }) => Math.max(4, 1.8 + readingTime(title, subtitle, label)),
  component: ({ value, goal, label, ...props }) => {
    const { smallest } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const fit = useFit();
    const page = usePage(props, { beside: true, rtl: isRightToLeft(label ?? "") });
    const { width, height } = page.body;
    const exactPercent = goal ? Math.min(Number.MAX_VALUE, (value / goal) * 100) : value;

    const percent = goal ? roundPercent(exactPercent) : value;
    const format = useNumberFormat([percent], { decimals: goal ? undefined : props.decimals });
    const formatAmount = useNumberFormat([value, goal ?? null], props);

    // A small ring has no room inside for words.
    const textBeside =
      Boolean(label || goal) && (height < smallest.label * (22 + textLength(label) / 8) || width > height * 1.7);
    const size = 2 * Math.floor(Math.min(height, textBeside ? width * 0.54 : width) / 2);
    const textWidth = textBeside ? width - size - 56 : size * 0.56;
    const caption = fit(label, "body", {
      width: textWidth,
      height: size * (textBeside ? 0.55 : 0.17),
      max: size * (textBeside ? 0.1 : 0.056),
    });
    const amounts = fit(goal ? `${formatAmount(value)} /\u00a0${formatAmount(goal)}` : "", "body", {
      width: textBeside ? textWidth : size * 0.5,
      max: Math.max(smallest.label, size * (textBeside ? 0.055 : 0.04)),
      min: smallest.label,
      maxLines: 1,
    });
    const textHeight = textBeside ? 0 : caption.height + amounts.height;
    const centreAmount = useAmount(
      { value: percent, format, unit: "%" },
      { width: size * 0.56, max: Math.min(size * 0.32, size * 0.5 - textHeight) },
    );
    const counted = motion.progress(0.15, 1.8, FILL_EASING);
    const align = textBeside ? "start" : "center";
    const stack: CSSProperties = {
      display: "flex",
      flexDirection: "column",
      justifyContent: "center",
      alignItems: align,
    };
    const text = (
      <div style={{ ...stack, gap: Math.round(size * 0.012), marginTop: textHeight && Math.round(size * 0.025) }}>
        <Text fit={caption} at={0.45} align={align} />
        <Text fit={amounts} at={1.2} align={align} color={colors.muted} />
      </div>
    );
    return (
      <Page
        page={page}
        style={{ flexDirection: "row", alignItems: "center", justifyContent: page.beside ? "end" : "center", gap: 56 }}
      >
        <div style={{ ...stack, alignItems: "center", position: "relative", width: size, height: size, flex: "none" }}>
          <Ring size={size} filled={Math.min(1, (exactPercent / 100) * counted)} />
          <Amount amount={centreAmount} counted={counted} affixColor={colors.accentText} />
          {!textBeside && text}
        </div>
        {textBeside && text}
      </Page>
    );
  },
});
