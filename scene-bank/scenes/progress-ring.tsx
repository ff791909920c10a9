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

const FILL = Easing.bezier(0.35, 0.1, 0.15, 1);
const TICKS = 100;
/** As fractions of the diameter. */
const BAND = 0.085;
const DIAL = { outer: 0.39, short: 0.376, long: 0.36 };

function Dial({ size, band, ticks }: { size: number; band: string; ticks: string }): ReactElement {
  const { colors, shape } = useStyle();
  const radius = (size * (1 - BAND)) / 2 - shape.stroke;
  const marks = Array.from({ length: TICKS }, (_, index) => (
    <path
      key={index}
      d={`M0 ${-size * DIAL.outer}V${-size * (index % 10 ? DIAL.short : DIAL.long)}`}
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
        <circle r={radius} stroke={colors.text} strokeWidth={size * BAND + 2 * shape.stroke} />
      )}
      <circle r={radius} stroke={band} strokeWidth={size * BAND} />
      <g stroke={ticks} strokeWidth={Math.min(4, shape.stroke + 1)}>
        {marks}
      </g>
    </svg>
  );
}

function Ring({ size, filled }: { size: number; filled: number }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const cover: CSSProperties = { position: "absolute", left: 0, top: 0, width: size, height: size };
  const band = size * BAND;
  const cap = (turns: number, pip: boolean): ReactElement => (
    <Layer
      rotate={turns * 360}
      origin={`50% ${size / 2 - shape.stroke}px`}
      opacity={Math.min(1, filled * 200)}
      style={{ position: "absolute", left: (size - band) / 2, top: shape.stroke, width: band, height: band }}
    >
      <svg width={band} height={band} viewBox="-10 -10 20 20" style={{ display: "block" }}>
        <circle r={10} fill={colors.accent} />
        {pip && <circle r={3.2} fill={colors.onAccent} />}
      </svg>
    </Layer>
  );
  return (
    <>
      <Layer clip={sweep(motion.enter(-0.05, 0.9))} style={cover}>
        <Dial size={size} band={mix(colors.background, colors.line, 0.55)} ticks={colors.line} />
      </Layer>
      <Layer clip={sweep(filled)} opacity={Math.ceil(filled)} style={cover}>
        <Dial size={size} band={colors.accent} ticks={colors.text} />
      </Layer>
      {shape.radius > 0 && cap(0, false)}
      {shape.radius > 0 && cap(filled, true)}
    </>
  );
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
    const exact = goal ? Math.min(Number.MAX_VALUE, (value / goal) * 100) : value;
    // Rounding must not say that nothing is done, or that all is.
    const rounded =
      exact > 0 && exact < 1
        ? Math.max(0.1, Math.round(exact * 10) / 10)
        : exact > 99 && exact < 100
          ? Math.floor(exact * 10) / 10
          : Math.round(exact);
    const percent = goal ? rounded : value;
    const format = useNumberFormat([percent], { decimals: goal ? undefined : props.decimals });
    const amount = useNumberFormat([value, goal ?? null], props);

    // A small ring has no room inside for words.
    const aside =
      Boolean(label || goal) && (height < smallest.label * (22 + textLength(label) / 8) || width > height * 1.7);
    const size = 2 * Math.floor(Math.min(height, aside ? width * 0.54 : width) / 2);
    const column = aside ? width - size - 56 : size * 0.56;
    const caption = fit(label, "body", {
      width: column,
      height: size * (aside ? 0.55 : 0.17),
      max: size * (aside ? 0.1 : 0.056),
    });
    const amounts = fit(goal ? `${amount(value)} /\u00a0${amount(goal)}` : "", "body", {
      width: aside ? column : size * 0.5,
      max: Math.max(smallest.label, size * (aside ? 0.055 : 0.04)),
      min: smallest.label,
      maxLines: 1,
    });
    const words = aside ? 0 : caption.height + amounts.height;
    const figure = useAmount(
      { value: percent, format, unit: "%" },
      { width: size * 0.56, max: Math.min(size * 0.32, size * 0.5 - words) },
    );
    const counted = motion.progress(0.15, 1.8, FILL);
    const align = aside ? "start" : "center";
    const stack: CSSProperties = {
      display: "flex",
      flexDirection: "column",
      justifyContent: "center",
      alignItems: align,
    };
    const text = (
      <div style={{ ...stack, gap: Math.round(size * 0.012), marginTop: words && Math.round(size * 0.025) }}>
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
          <Ring size={size} filled={Math.min(1, (exact / 100) * counted)} />
          <Amount amount={figure} counted={counted} affixColor={colors.accentText} />
          {!aside && text}
        </div>
        {aside && text}
      </Page>
    );
  },
});
