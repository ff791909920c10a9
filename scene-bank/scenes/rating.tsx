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

const scoreSchema = z.number().min(0).max(100);

const propsSchema = z.object({
  score: scoreSchema.describe("The overall score, to one decimal."),
  outOf: z.int().min(1).max(100).optional().describe("The default is 5, 10 or 100: the least that holds every score."),
  title: z.string().max(36).optional().describe("What is rated."),
  verdict: z.string().max(60).optional().describe("The judgement in a few words."),
  criteria: z
    .array(z.object({ label: z.string().min(1).max(20), score: scoreSchema }))
    .max(5)
    .default([])
    .describe("Part scores on the same scale, as bars."),
  position: sideProp.describe("Where an overlay sits along the bottom."),
});

type Props = z.output<typeof propsSchema>;

const COUNT_EASING = Easing.bezier(0.2, 0.7, 0.2, 1);
/** How far the dial runs to each side of the top, in radians. */
const HALF_SWEEP = 0.75 * Math.PI;
/** The dial is open at the bottom, so its height is this fraction of its width. */
const DIAL_ASPECT = 0.9;
const COLUMN: CSSProperties = { display: "flex", flexDirection: "column", alignItems: "start" };

function decimalsFor(scores: number[]): number {
  return scores.every(Number.isInteger) ? 0 : 1;
}

function highestScore({ score, criteria }: Props): number {
  return Math.max(score, ...criteria.map((part) => part.score));
}

function topScore(props: Props): number {
  return props.outOf ?? [5, 10].find((outOf) => highestScore(props) <= outOf) ?? 100;
}

function isRtl({ title, verdict, criteria }: Props): boolean {
  return isRightToLeft([verdict, title, ...criteria.map(({ label }) => label)].join(" "));
}

/** Five stars, filled as far as `share` of their row. */
function Stars({ share, size, at, rtl }: { share: number; size: number; at: number; rtl: boolean }): ReactElement {
  const { colors } = useStyle();
  const filled = 5 * share * useMotion().progress(at, 1.3, COUNT_EASING);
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
function Dial({ value, outOf, size, rtl }: { value: number; outOf: number; size: number; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const { smallest } = useLayout();
  const swept = useMotion().progress(0.1, 1.3, COUNT_EASING) * (value / outOf);
  const scoreText = useAmount(
    { value, decimals: decimalsFor([value]) },
    { width: size * 0.6, height: size * 0.42, max: size },
  );
  const outOfText = useFit()(`/ ${useNumberFormat([outOf])(outOf)}`, "label", {
    width: size,
    max: Math.max(smallest.label, size * 0.065),
  });
  const radius = size / 2;
  const count = outOf <= 12 ? outOf : 10;
  const segment = arcPath().cornerRadius(Math.min(shape.radius, size / 30));
  const outline = Array.from({ length: count }, (_, index) =>
    segment({
      innerRadius: radius * (0.91 - Math.min(6, shape.stroke) * 0.018),
      outerRadius: radius,
      startAngle: HALF_SWEEP * ((2 * index) / count - 1),
      endAngle: HALF_SWEEP * ((2 * (index + 1)) / count - 1),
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
  const wedge = Array.from({ length: 7 }, (_, corner) => {
    const angle = HALF_SWEEP * ((swept * corner) / 3 - 1);
    return `${(radius + size * Math.sin(angle)).toFixed(1)}px ${(radius - size * Math.cos(angle)).toFixed(1)}px`;
  });
  const centredColumn: CSSProperties = { ...COLUMN, alignItems: "center", position: "absolute", insetInline: 0 };
  return (
    <div style={{ position: "relative", flex: "none", width: size, height: Math.round(size * DIAL_ASPECT) }}>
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
        style={{ ...centredColumn, gap: Math.round(size * 0.03), top: Math.round(size * 0.47 - scoreText.height / 2) }}
      >
        <Amount amount={scoreText} countAt={0.1} />
        <Text fit={outOfText} at={0.3} enter="fade" color={colors.muted} />
      </div>
      <div style={{ ...centredColumn, bottom: 0 }}>
        <Stars share={value / outOf} size={Math.round(size * 0.088)} at={0.1} rtl={rtl} />
      </div>
    </div>
  );
}

interface CriteriaLayout {
  rows: { label: FittedText; scoreText: FittedText | undefined; share: number }[];
  width: number;
  rowHeight: number;
  height: number;
}

function useCriteriaLayout(props: Props, width: number, size: number): CriteriaLayout {
  const { smallest } = useLayout();
  const fitAll = useFitAll();
  const scores = props.criteria.map((part) => part.score);
  const format = useNumberFormat(scores, { decimals: decimalsFor(scores) });
  const labels = fitAll(
    props.criteria.map(({ label }) => label),
    "body",
    { width: width - size * 3.2, max: size, min: smallest.label, maxLines: 1 },
  );
  const scoreTexts = fitAll(
    scores.map((part) => format(part)),
    "label",
    { width: size * 4, max: size, tabular: true },
  );
  const rows = labels.map((label, index) => ({
    label,
    scoreText: scoreTexts[index],
    share: (scores[index] ?? 0) / topScore(props),
  }));
  const rowHeight = Math.round(Math.max(0, ...labels.map(({ height }) => height)) + size * 1.15);
  return { rows, width, rowHeight, height: rows.length * rowHeight };
}

/** A labelled bar for each criterion, with the best in the accent. */
function Breakdown({ criteria, rtl }: { criteria: CriteriaLayout; rtl: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { rows, width, rowHeight } = criteria;
  const says = rows.map(({ label }) => label.lines.join(" "));
  const best = Math.max(...rows.map(({ share }) => share));
  const thickness = Math.round(rowHeight / 9) + (shape.panel === "outline" ? 2 * shape.stroke : 0);
  return (
    <div>
      {rows.map(({ label, scoreText, share }, index) => {
        const at = motion.spread(index, rows.length, { from: 0.8, until: 0.45, says });
        return (
          <div key={index} style={{ ...COLUMN, justifyContent: "end", gap: 6, height: rowHeight }}>
            <div style={{ display: "flex", justifyContent: "space-between", alignItems: "end", width }}>
              <Text fit={label} at={at} out={0.15} color={colors.muted} />
              {scoreText && <Text fit={scoreText} at={at + 0.1} out={0.15} />}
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

/** The design for a scene, which fills the frame. */
function Scorecard(props: Props): ReactElement {
  const { safe, orientation, portrait, smallest, gap, pick } = useLayout();
  const fit = useFit();
  const rtl = isRtl(props);
  const landscape = orientation === "landscape";
  const count = props.criteria.length;
  const width = landscape ? 780 : safe.width;
  const align = landscape ? "start" : "center";
  const criteria = useCriteriaLayout(
    props,
    width,
    pick({ landscape: 42, portrait: 42, square: 28 }) - (count > 3 ? 4 : 0),
  );
  const name = fit(props.title, "label", { width, max: smallest.body + 6, min: smallest.label, maxLines: 1 });
  const space = gap(landscape || portrait ? 22 : 12);
  const verdictHeight = landscape
    ? safe.height - criteria.height - name.height - 3 * space
    : (safe.height - criteria.height) * 0.24;
  const verdict = fit(props.verdict, "display", {
    width,
    height: Math.min(560, verdictHeight),
    max: count ? 136 : 150,
    min: 40,
  });
  const textHeight = [name, verdict, criteria].reduce((sum, { height }) => sum + (height && height + space), 0);
  const maxDialWidth = textHeight && landscape ? 780 : safe.width;
  const maxDialHeight = safe.height - (landscape ? 0 : textHeight + 2 * space);
  const size = 2 * Math.floor(Math.min(maxDialWidth, maxDialHeight / DIAL_ASPECT) / 2);
  return (
    <SafeArea
      rtl={rtl}
      style={{
        flexDirection: landscape ? "row" : "column",
        alignItems: "center",
        justifyContent: textHeight && landscape ? "space-between" : "center",
        gap: landscape ? 0 : 3 * space,
      }}
    >
      <Dial value={props.score} outOf={topScore(props)} size={size} rtl={rtl} />
      {textHeight > 0 && (
        <div style={{ ...COLUMN, alignItems: align, width, gap: space }}>
          <Text fit={name} at={0.2} align={align} />
          <Text fit={verdict} at={0.35} align={align} />
          {count > 0 && <Breakdown criteria={criteria} rtl={rtl} />}
        </div>
      )}
    </SafeArea>
  );
}

/** The design for an overlay: a card in a corner. */
function Badge(props: Props): ReactElement {
  const { smallest } = useLayout();
  const { colors } = useStyle();
  const fit = useFit();
  const rtl = isRtl(props);
  const outOf = topScore(props);
  const scoreText = useAmount(
    { value: props.score, decimals: decimalsFor([props.score]), unit: `/${useNumberFormat([outOf])(outOf)}` },
    { width: 370, height: 140, max: 140 },
  );
  const width = Math.max(props.criteria.length ? 660 : 0, scoreText.width + 32 + 5 * 56);
  const name = fit(props.title, "label", { width, max: smallest.label + 6, min: smallest.label, maxLines: 1 });
  const verdict = fit(props.verdict, "body", { width, max: smallest.body + 4, min: smallest.label + 2, maxLines: 1 });
  const criteria = useCriteriaLayout(props, width, smallest.label + 2);
  const height = [name, verdict, criteria].reduce(
    (sum, part) => sum + (part.height && part.height + 8),
    scoreText.height,
  );

  return (
    <SafeArea rtl={rtl} style={anchored(props.position, rtl)}>
      <Plate width={width} height={height} padding={{ x: 44, y: 38 }} rtl={rtl}>
        <div style={{ ...COLUMN, gap: 8 }}>
          <Text fit={name} at={0.15} out={0.15} color={colors.accentText} />
          <div style={{ display: "flex", alignItems: "center", justifyContent: "space-between", width }}>
            <Amount amount={scoreText} at={0.2} out={0.15} affixColor={colors.muted} />
            <Stars share={props.score / outOf} size={52} at={0.2} rtl={rtl} />
          </div>
          <Text fit={verdict} at={0.5} out={0.15} />
          {criteria.height > 0 && <Breakdown criteria={criteria} rtl={rtl} />}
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
  props: propsSchema.refine((props) => highestScore(props) <= topScore(props), {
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
