import type { CSSProperties, ReactElement } from "react";
import {
  defineScene,
  type FittedText,
  Heading,
  headingProps,
  isRightToLeft,
  Layer,
  Reveal,
  Rule,
  readable,
  readingTime,
  SafeArea,
  Tag,
  Text,
  textLength,
  useFit,
  useFitAll,
  useHeading,
  useLayout,
  useMotion,
  useStyle,
  z,
} from "scenewright/scene";

const pointsSchema = z.array(z.string().min(1).max(48)).min(1).max(5);

/** The characters that the points may have between them. Wide ones, as in Japanese, count twice. */
const MAX_CHARACTERS = 340;
/** The scales are drawn on a square grid of `side` units. The other lengths are in those units. */
const GRID = { side: 100, arm: 32, pivot: 14, drop: 52, weight: 11 };
/** In degrees. */
const MAX_TILT = 16;
/** Where each weight rests on its pan, in widths of a weight. */
const WEIGHT_POSITIONS = [
  [-0.52, 0],
  [0.52, 0],
  [0, 0.9],
  [-0.52, 1.8],
  [0.52, 1.8],
];

interface Side {
  good: boolean;
  color: string;
  /** When each of its points comes in. */
  times: number[];
}

/** A plus or a minus on a disc or a block. */
function Sign({ side, size }: { side: Side; size: number }): ReactElement {
  const { colors, shape } = useStyle();
  return (
    <svg width={size} height={size} viewBox="-10 -10 20 20" aria-hidden="true" style={{ display: "block" }}>
      <rect
        x={-10}
        y={-10}
        width={20}
        height={20}
        rx={shape.radius > 0 || shape.panel === "rule" ? 10 : 0}
        fill={side.color}
      />
      <path
        d={side.good ? "M-5 0H5M0-5V5" : "M-5 0H5"}
        stroke={colors.background}
        strokeWidth={2 + shape.stroke / 6}
        strokeLinecap={shape.radius > 0 ? "round" : "butt"}
      />
    </svg>
  );
}

function weightPosition(index: number, count: number): number[] {
  if (count === 1) return [0, 0];
  // A fourth weight with no fifth beside it goes in the middle.
  if (index === 3 && count === 4) return [0, 1.9];
  return WEIGHT_POSITIONS[index] ?? [];
}

/** A balance that gets a weight for every point. `tilt` is in degrees, and lowers the left pan. */
function Scales({ sides, size, tilt }: { sides: Side[]; size: number; tilt: number }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const unit = size / GRID.side;
  const { arm, pivot, drop } = GRID;
  const weight = Math.round(GRID.weight * unit);
  const radians = (tilt * Math.PI) / 180;
  const cover: CSSProperties = { position: "absolute", left: 0, top: 0, width: size, height: size };
  const drawing = (outline: string, solid: string, color: string, stroke: number): ReactElement => (
    <svg viewBox="-50 0 100 100" aria-hidden="true" style={cover}>
      <path
        d={outline}
        fill="none"
        stroke={color}
        strokeWidth={stroke}
        strokeLinecap={shape.radius > 0 ? "round" : "butt"}
      />
      <path d={solid} fill={colors.text} />
    </svg>
  );
  const frameStroke = 1 + shape.stroke / 4;
  return (
    <Reveal dir="ltr" style={{ flex: "none", width: size, height: size }}>
      {drawing(`M0 ${pivot}V96`, "M-17 100Q-15 95 0 93Q15 95 17 100Z", colors.text, frameStroke)}
      <Layer rotate={-tilt} origin={`50% ${pivot}%`} style={cover}>
        {drawing(
          `M${-arm} ${pivot}H${arm}`,
          `M-3.5 ${pivot}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0M-1.5 ${pivot}L0 2L1.5 ${pivot}Z`,
          colors.text,
          frameStroke,
        )}
      </Layer>
      {sides.map((side, index) => {
        const panOffset = (index ? arm : -arm) * unit;
        const panY = pivot + drop;
        return (
          <Layer key={index} x={panOffset * Math.cos(radians)} y={-panOffset * Math.sin(radians)} style={cover}>
            {drawing(
              `M-17 ${panY}L0 ${pivot}L17 ${panY}`,
              `M-18 ${panY}H18Q13 ${panY + 6} 0 ${panY + 6}Q-13 ${panY + 6}-18 ${panY}Z`,
              colors.muted,
              0.5,
            )}
            {side.times.map((at, pointIndex) => {
              const [across = 0, up = 0] = weightPosition(pointIndex, side.times.length);
              return (
                <Layer
                  key={pointIndex}
                  y={-22 * unit * (1 - motion.enter(at, 0.45))}
                  opacity={motion.progress(at, 0.1)}
                  style={{
                    position: "absolute",
                    left: Math.round(size / 2 + (across - 0.5) * weight),
                    top: Math.round(panY * unit - (up + 1) * weight),
                  }}
                >
                  <Sign side={side} size={weight} />
                </Layer>
              );
            })}
          </Layer>
        );
      })}
    </Reveal>
  );
}

interface ListsLayout {
  /** Each of these has the pros first, and then the cons. */
  titles: FittedText[];
  items: FittedText[][];
  /** Of one list. */
  width: number;
  /** Of both, as they are arranged. */
  height: number;
  /** With the rule beneath it. */
  titleHeight: number;
  fontSize: number;
  itemGap: number;
}

const STACKED_LIST_GAP = 36;

/** Sets both lists at the largest size that fits `maxHeight`. In portrait one is above the other. */
function useListsLayout(pros: string[], cons: string[], labels: string[], maxHeight: number): ListsLayout {
  const { safe, orientation, portrait, smallest, pick } = useLayout();
  const { shape } = useStyle();
  const fitAll = useFitAll();
  const width = pick({ landscape: 550, portrait: safe.width, square: 436 });
  const titles = fitAll(labels, "display", {
    width,
    max: (orientation === "landscape" ? 104 : 72) * (Math.max(pros.length, cons.length) > 3 ? 0.7 : 1),
    min: smallest.label,
    maxLines: 1,
  });
  const titleHeight = Math.max(...titles.map((title) => title.height)) + 12 + shape.stroke;

  const layOut = (fontSize: number): ListsLayout => {
    const fits = fitAll([...pros, ...cons], "body", {
      width: width - fontSize * 1.45,
      max: fontSize,
      min: smallest.label,
    });
    const items = [fits.slice(0, pros.length), fits.slice(pros.length)];
    const itemGap = Math.round(fontSize * 0.9 - 12);
    const [prosHeight = 0, consHeight = 0] = items.map((list) =>
      list.reduce((sum, item) => sum + item.height + itemGap, titleHeight),
    );
    const height = portrait ? prosHeight + consHeight + STACKED_LIST_GAP : Math.max(prosHeight, consHeight);
    return { titles, items, width, height, titleHeight, fontSize, itemGap };
  };
  let layout = layOut(pick({ landscape: 56, portrait: 56, square: 42 }));
  while (layout.fontSize > smallest.label && layout.height > maxHeight) layout = layOut(layout.fontSize - 2);
  return layout;
}

function PointList({ side, layout, rtl }: { side: Side; layout: ListsLayout; rtl: boolean }): ReactElement {
  const { shape } = useStyle();
  const { width, titleHeight, fontSize, itemGap } = layout;
  const title = layout.titles[side.good ? 0 : 1];
  const items = layout.items[side.good ? 0 : 1] ?? [];
  const titleAt = side.good ? 0.1 : Math.min((side.times[0] ?? 0) - 0.3, 0.25);
  return (
    <div style={{ display: "flex", flexDirection: "column", alignItems: "start", width }}>
      <div style={{ height: titleHeight - shape.stroke }}>
        {title && <Text fit={title} at={titleAt} color={side.color} />}
      </div>
      <Rule length={width} color={side.color} rtl={rtl} at={titleAt} />
      {items.map((item, index) => (
        <div key={index} style={{ display: "flex", gap: Math.round(fontSize * 0.5), marginTop: itemGap }}>
          <Reveal
            at={side.times[index]}
            enter="pop"
            distance={0}
            style={{ marginTop: Math.round((item.lineHeight - fontSize * 0.9) / 2), alignSelf: "start" }}
          >
            <Sign side={side} size={Math.round(fontSize * 0.9)} />
          </Reveal>
          <Text fit={item} at={(side.times[index] ?? 0) + 0.05} />
        </div>
      ))}
    </div>
  );
}

/** The scales tip as each point lands, and from `settleAt` move to the `outcome`, if one is given. */
function useTilt(sides: Side[], outcome: "pros" | "cons" | "even" | undefined, settleAt: number): number {
  const motion = useMotion();
  const [prosWeight = 0, consWeight = 0] = sides.map(({ times }) =>
    times.reduce((sum, at) => sum + motion.land(at + 0.15, 1), 0),
  );
  const tiltByCount = MAX_TILT * Math.tanh((prosWeight - consWeight) / 1.6);
  const finalTilt = outcome ? { pros: 0.8, cons: -0.8, even: 0 }[outcome] * MAX_TILT : tiltByCount;
  return tiltByCount + (finalTilt - tiltByCount) * motion.land(settleAt, 1);
}

export default defineScene({
  description: "What is good and what is bad, in two lists, on scales that tip as each point lands.",
  use: "The balance of a review or a decision.",
  avoid: "Two things against each other: use comparison. A score: use rating.",
  holds: "2 to 4 points a side, of up to 6 words each.",
  keywords: [
    "pros",
    "cons",
    "advantages",
    "disadvantages",
    "good",
    "bad",
    "strengths",
    "weaknesses",
    "trade-offs",
    "review",
    "weigh",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      pros: pointsSchema,
      cons: pointsSchema,
      title: z.string().max(48).optional().describe("A heading."),
      emphasis: headingProps.emphasis,
      prosLabel: z.string().min(1).max(14).default("Pros"),
      consLabel: z.string().min(1).max(14).default("Cons"),
      verdict: z.string().max(48).optional().describe("The conclusion, on a tag at the end."),
      outcome: z.enum(["pros", "cons", "even"]).optional().describe("How the scales settle. The default is by count."),
    })
    .refine(({ pros, cons }) => textLength([...pros, ...cons].join("")) <= MAX_CHARACTERS, {
      error: `The points hold ${MAX_CHARACTERS} characters in all, or half that in Chinese, Japanese or Korean. Shorten them, or drop some.`,
    }),
  example: {
    title: "Is the Halo One worth it?",
    emphasis: "worth it?",
    pros: ["Two-day battery", "Superb night photos", "Seven years of updates"],
    cons: ["Slow to charge", "No zoom lens"],
    verdict: "Yes, for most people",
  },
  duration: ({ title, pros, cons, verdict }) => 1.5 + readingTime(title, verdict, ...pros, ...cons),
  moment: 0.92,
  component: ({ pros, cons, prosLabel, consLabel, verdict, outcome, ...words }) => {
    const { safe, orientation, portrait, align, smallest, pick } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const points = [...pros, ...cons];
    const { width } = safe;
    const landscape = orientation === "landscape";
    // Outside landscape the scales share the top row with the heading, unless the points need their room.
    const scalesBesideHeading = !landscape && textLength(points.join("")) < 200 && !/\S{14}/.test(words.title ?? "");
    const heading = useHeading(
      words,
      scalesBesideHeading
        ? { width: 440, height: portrait ? 420 : 300, max: portrait ? 124 : 96 }
        : { width, height: safe.height * 0.17, max: 104 },
    );
    const rtl = heading.height ? heading.rtl : isRightToLeft(points.join(" "));
    const topRowHeight = Math.max(heading.height, scalesBesideHeading ? (portrait ? 400 : 300) : 0);
    const conclusion = useFit()(verdict, "display", {
      width: width - 140,
      max: pick({ landscape: 56, portrait: 60, square: 44 }),
      min: smallest.label + 2,
      maxLines: 1,
    });
    const verdictSpace = conclusion.height && conclusion.height + conclusion.size / 2 + 36;
    const height = safe.height - (topRowHeight && topRowHeight + 32) - verdictSpace;
    const lists = useListsLayout(pros, cons, [prosLabel, consLabel], height);
    const scalesSize = Math.floor(
      landscape
        ? Math.min(height, width - 2 * lists.width - 70)
        : Math.min(heading.height ? 450 : 600, topRowHeight + height - lists.height),
    );
    const pointAt = (index: number): number =>
      motion.spread(index, points.length, { from: 0.6, until: 0.7, says: points });
    const sides = [pros, cons].map(
      (list, index): Side => ({
        good: index === 0,
        color: readable(index ? colors.negative : colors.positive, colors.background),
        times: list.map((_, pointIndex) => pointAt(index * pros.length + pointIndex)),
      }),
    );
    const tilt = useTilt(sides, outcome, pointAt(points.length));
    const scales = (landscape || scalesBesideHeading) && (
      <Scales sides={rtl ? sides.toReversed() : sides} size={scalesSize} tilt={rtl ? -tilt : tilt} />
    );

    const [prosList, consList] = sides.map((side, index) => (
      <PointList key={index} side={side} layout={lists} rtl={rtl} />
    ));
    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "space-between" }}>
        <div
          style={{
            display: "flex",
            alignItems: "center",
            justifyContent:
              scalesBesideHeading && heading.height ? "space-between" : scalesBesideHeading ? "center" : align,
          }}
        >
          <Heading heading={heading} align={scalesBesideHeading ? "start" : align} />
          {scalesBesideHeading && scales}
        </div>
        <div
          style={{
            display: "flex",
            flexDirection: portrait ? "column" : "row",
            justifyContent: "space-between",
            rowGap: STACKED_LIST_GAP,
            marginBlock: "auto",
          }}
        >
          {prosList}
          {landscape && scales}
          {consList}
        </div>
        <Tag fit={conclusion} at={pointAt(points.length)} style={{ alignSelf: landscape ? "center" : align }} />
      </SafeArea>
    );
  },
});
