import type { CSSProperties, ReactElement } from "react";
import {
  Amount,
  anchored,
  arcPath,
  Bar,
  defineScene,
  Easing,
  type FittedText,
  isRightToLeft,
  Layer,
  Plate,
  Reveal,
  Rule,
  readingTime,
  SafeArea,
  sideProp,
  Text,
  useAmount,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  useStyle,
  useVideoConfig,
  z,
} from "scenewright/scene";
import { Icon } from "scenewright/scene/icons";

const score = z.number().min(0).max(100);

const fields = z.object({
  score: score.describe("The overall score, to one decimal."),
  outOf: z.int().min(1).max(100).optional().describe("The default is 5, 10 or 100: the least that holds every score."),
  title: z.string().max(36).optional().describe("What is rated."),
  verdict: z.string().max(60).optional().describe("The judgement in a few words."),
  criteria: z
    .array(z.object({ label: z.string().min(1).max(20), score }))
    .max(5)
    .default([])
    .describe("Part scores on the same scale, as bars."),
  position: sideProp.describe("Where an overlay sits along the bottom."),
});

type Props = z.output<typeof fields>;

const COUNT = Easing.bezier(0.2, 0.7, 0.2, 1);
/** How far the dial runs to each side of the top, in radians. */
const SWEEP = 0.75 * Math.PI;
const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "start" };

function decimalsFor(scores: number[]): number {
  return scores.every(Number.isInteger) ? 0 : 1;
}

function highest({ score, criteria }: Props): number {
  return Math.max(score, ...criteria.map((part) => part.score));
}

function scaleOf(props: Props): number {
  return props.outOf ?? [5, 10].find((top) => highest(props) <= top) ?? 100;
}

function readsFromRight({ title, verdict, criteria }: Props): boolean {
  return isRightToLeft([verdict, title, ...criteria.map(({ label }) => label)].join(" "));
}

/** Five stars, filled as far as `share` of their row. */
function Stars({ share, size, at, rtl }: { share: number; size: number; at: number; rtl: boolean }): ReactElement {
  const { colors } = useStyle();
  const filled = 5 * share * useMotion().progress(at, 1.3, COUNT);
  return (
    <div style={{ display: "flex", gap: Math.round(size / 10) }}>
      {[0, 1, 2, 3, 4].map((index) => {
        const part = Math.min(1, Math.max(0, filled - index));
        return (
          <Reveal key={index} at={at + index * 0.05} out={0.15} enter="pop" distance={0}>
            <Icon name="star" size={size} color={colors.line} fill={colors.line} />
            <Layer
              opacity={Math.ceil(part)}
              clip={part < 1 && { [rtl ? "left" : "right"]: Math.round(size * (0.95 - 0.9 * part)) }}
              style={{ position: "absolute", inset: 0 }}
            >
              <Icon name="star" size={size} color={colors.accent} fill={colors.accent} />
            </Layer>
          </Reveal>
        );
      })}
    </div>
  );
}

/** The score inside a dial of one segment a point, with stars in the dial's opening. */
function Dial({ value, top, size, rtl }: { value: number; top: number; size: number; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const swept = useMotion().progress(0.1, 1.3, COUNT) * (value / top);
  const figure = useAmount(
    { value, decimals: decimalsFor([value]) },
    { width: size * 0.6, height: size * 0.42, max: size },
  );
  const scale = useFit()(`/ ${useNumberFormat([top])(top)}`, "label", {
    width: size,
    max: Math.max(smallest.label, size * 0.065),
  });
  const radius = size / 2;
  const count = top <= 12 ? top : 10;
  const segment = arcPath().cornerRadius(Math.min(shape.radius, size / 30));
  const outline = Array.from({ length: count }, (_, index) =>
    segment({
      innerRadius: radius * (0.91 - Math.min(6, shape.stroke) * 0.018),
      outerRadius: radius,
      startAngle: SWEEP * ((2 * index) / count - 1),
      endAngle: SWEEP * ((2 * (index + 1)) / count - 1),
      padAngle: 0.03,
    }),
  ).join("");
  const ring = (color: string): ReactElement => (
    <svg
      viewBox={`${-radius} ${-radius} ${size} ${size}`}
      aria-hidden="true"
      style={{ position: "absolute", inset: 0 }}
    >
      <path d={outline} fill={color} />
    </svg>
  );
  const wedge = Array.from({ length: 7 }, (_, step) => {
    const angle = SWEEP * ((swept * step) / 3 - 1);
    return `${(radius + size * Math.sin(angle)).toFixed(1)}px ${(radius - size * Math.cos(angle)).toFixed(1)}px`;
  });
  const centred: CSSProperties = { ...COLUMN, alignItems: "center", position: "absolute", insetInline: 0 };
  return (
    <div style={{ position: "relative", flex: "none", width: size, height: Math.round(size * 0.9) }}>
      <Reveal enter="fade" distance={0} style={{ width: size, height: size }}>
        {ring(colors.line)}
        <Layer
          clip={`polygon(${radius}px ${radius}px, ${wedge.join(", ")})`}
          style={{ position: "absolute", inset: 0 }}
        >
          {ring(colors.accent)}
        </Layer>
      </Reveal>
      <div
        dir="ltr"
        style={{ ...centred, gap: Math.round(size * 0.03), top: Math.round(size * 0.47 - figure.height / 2) }}
      >
        <Amount amount={figure} countAt={0.1} />
        <Text fit={scale} at={0.3} enter="fade" color={colors.muted} />
      </div>
      <div style={{ ...centred, bottom: 0 }}>
        <Stars share={value / top} size={Math.round(size * 0.088)} at={0.1} rtl={rtl} />
      </div>
    </div>
  );
}

interface Parts {
  rows: { label: FittedText; figure: FittedText | undefined; share: number }[];
  width: number;
  pitch: number;
  height: number;
}

function useParts(props: Props, width: number, size: number): Parts {
  const { smallest } = useLayout();
  const fitAll = useFitAll();
  const scores = props.criteria.map((part) => part.score);
  const format = useNumberFormat(scores, { decimals: decimalsFor(scores) });
  const labels = fitAll(
    props.criteria.map(({ label }) => label),
    "body",
    { width: width - size * 3.2, max: size, min: smallest.label, maxLines: 1 },
  );
  const figures = fitAll(
    scores.map((part) => format(part)),
    "label",
    { width: size * 4, max: size, tabular: true },
  );
  const rows = labels.map((label, index) => ({
    label,
    figure: figures[index],
    share: (scores[index] ?? 0) / scaleOf(props),
  }));
  const pitch = Math.round(Math.max(0, ...labels.map(({ height }) => height)) + size * 1.15);
  return { rows, width, pitch, height: rows.length * pitch };
}

function Breakdown({ parts, rtl }: { parts: Parts; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { rows, width, pitch } = parts;
  const says = rows.map(({ label }) => label.lines.join(" "));
  const best = Math.max(...rows.map(({ share }) => share));
  const thickness = Math.round(pitch / 9) + (shape.panel === "outline" ? 2 * shape.stroke : 0);
  return (
    <div>
      {rows.map(({ label, figure, share }, index) => {
        const at = motion.spread(index, rows.length, { from: 0.8, until: 0.45, says });
        return (
          <div key={index} style={{ ...COLUMN, justifyContent: "end", gap: 6, height: pitch }}>
            <div style={{ display: "flex", justifyContent: "space-between", alignItems: "end", width }}>
              <Text fit={label} at={at} out={0.15} color={colors.muted} />
              {figure && <Text fit={figure} at={at + 0.1} out={0.15} />}
            </div>
            <div style={{ position: "relative" }}>
              <Rule length={width} weight={thickness} rtl={rtl} at={0.3 + motion.stagger(index)} out={0.15} />
              <Bar
                length={width * share}
                thickness={thickness}
                grown={motion.enter(at, 1) * (1 - motion.exit(0.2))}
                direction={rtl ? "left" : "right"}
                color={share === best ? colors.accent : colors.muted}
                style={{ position: "absolute", top: 0, insetInlineStart: 0 }}
              />
            </div>
          </div>
        );
      })}
    </div>
  );
}

function Scorecard(props: Props): ReactElement {
  const { safe, orientation, portrait, smallest, gap, pick } = useLayout();
  const fit = useFit();
  const rtl = readsFromRight(props);
  const wide = orientation === "landscape";
  const count = props.criteria.length;
  const width = wide ? 780 : safe.width;
  const align = wide ? "start" : "center";
  const parts = useParts(props, width, pick({ landscape: 42, portrait: 42, square: 28 }) - (count > 3 ? 4 : 0));
  const name = fit(props.title, "label", { width, max: smallest.body + 6, min: smallest.label, maxLines: 1 });
  const space = gap(wide || portrait ? 22 : 12);
  const room = wide ? safe.height - parts.height - name.height - 3 * space : (safe.height - parts.height) * 0.24;
  const verdict = fit(props.verdict, "display", {
    width,
    height: Math.min(560, room),
    max: count ? 136 : 150,
    min: 40,
  });
  const words = [name, verdict, parts].reduce((sum, { height }) => sum + (height && height + space), 0);
  const size =
    2 *
    Math.floor(Math.min(words && wide ? 780 : safe.width, (safe.height - (wide ? 0 : words + 2 * space)) / 0.9) / 2);
  return (
    <SafeArea
      rtl={rtl}
      style={{
        flexDirection: wide ? "row" : "column",
        alignItems: "center",
        justifyContent: words && wide ? "space-between" : "center",
        gap: wide ? 0 : 3 * space,
      }}
    >
      <Dial value={props.score} top={scaleOf(props)} size={size} rtl={rtl} />
      {words > 0 && (
        <div style={{ ...COLUMN, alignItems: align, width, gap: space }}>
          <Text fit={name} at={0.2} align={align} />
          <Text fit={verdict} at={0.35} align={align} />
          {count > 0 && <Breakdown parts={parts} rtl={rtl} />}
        </div>
      )}
    </SafeArea>
  );
}

function Badge(props: Props): ReactElement {
  const { smallest } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const [rtl, top] = [readsFromRight(props), scaleOf(props)];
  const figure = useAmount(
    { value: props.score, decimals: decimalsFor([props.score]), unit: `/${useNumberFormat([top])(top)}` },
    { width: 370, height: 140, max: 140 },
  );
  const width = Math.max(props.criteria.length ? 660 : 0, figure.width + 32 + 5 * 56);
  const name = fit(props.title, "label", { width, max: smallest.label + 6, min: smallest.label, maxLines: 1 });
  const verdict = fit(props.verdict, "body", { width, max: smallest.body + 4, min: smallest.label + 2, maxLines: 1 });
  const parts = useParts(props, width, smallest.label + 2);
  const height = [name, verdict, parts].reduce((sum, part) => sum + (part.height && part.height + 8), figure.height);

  return (
    <SafeArea rtl={rtl} style={anchored(props.position, rtl)}>
      <Plate width={width} height={height} padding={{ x: 44, y: 38 }} rtl={rtl}>
        <div style={{ ...COLUMN, gap: 8 }}>
          <Text fit={name} at={0.15} out={0.15} color={colors.accentText} />
          <div style={{ display: "flex", alignItems: "center", justifyContent: "space-between", width }}>
            <Amount amount={figure} at={0.2} out={0.15} affixColor={colors.muted} />
            <Stars share={props.score / top} size={52} at={0.2} rtl={rtl} />
          </div>
          <Text fit={verdict} at={0.5} out={0.15} />
          {parts.height > 0 && <Breakdown parts={parts} rtl={rtl} />}
        </div>
      </Plate>
    </SafeArea>
  );
}

export default defineScene({
  description: "A review score on a dial with stars, a verdict, and bars for the part scores.",
  use: "The final score of a review, or an average customer rating. As an overlay it is a card in a corner.",
  avoid: "A figure with no top mark: use count-up. A reviewer's words: use quote.",
  holds: "One score, a verdict of up to 8 words, and up to 5 part scores.",
  keywords: ["rating", "score", "stars", "review", "verdict", "grade", "marks", "scorecard", "out of ten"],
  role: "both",
  artboard: true,
  props: fields.refine((props) => highest(props) <= scaleOf(props), {
    path: ["outOf"],
    error: "A score is above it. Raise it, or put every score on the same scale.",
  }),
  example: {
    score: 8.7,
    title: "Halo One",
    verdict: "The phone to beat",
    criteria: [
      { label: "Battery", score: 9.6 },
      { label: "Camera", score: 8.8 },
      { label: "Value", score: 7.7 },
    ],
  },
  duration: ({ title, verdict, criteria }) =>
    Math.max(4, 1.6 + readingTime(title, verdict, ...criteria.map((part) => `${part.label} ${part.score}`))),
  component: (props) => (useVideoConfig().role === "scene" ? <Scorecard {...props} /> : <Badge {...props} />),
});
