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

const points = z.array(z.string().min(1).max(48)).min(1).max(5);

/** The characters that the points may have between them. Wide ones, as in Japanese, count twice. */
const MOST_TEXT = 340;
/** The scales are drawn on a grid of this many units, which is square. */
const GRID = { side: 100, arm: 32, pivot: 14, drop: 52, weight: 11 };
const MOST_TILT = 16;
/** Where each weight rests on its pan, in widths of a weight. */
const PILE = [
  [-0.52, 0],
  [0.52, 0],
  [0, 0.9],
  [-0.52, 1.8],
  [0.52, 1.8],
];

interface Side {
  good: boolean;
  color: string;
  /** The beat on which each of its points is due. */
  cues: number[];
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

/** A balance that gets a weight for every point. `tilt` is in degrees, and lowers the left pan. */
function Scales({ sides, size, tilt }: { sides: Side[]; size: number; tilt: number }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const unit = size / GRID.side;
  const { arm, pivot, drop } = GRID;
  const weight = Math.round(GRID.weight * unit);
  const radians = (tilt * Math.PI) / 180;
  const whole: CSSProperties = { position: "absolute", left: 0, top: 0, width: size, height: size };
  const drawing = (outline: string, solid: string, color: string, stroke: number): ReactElement => (
    <svg viewBox="-50 0 100 100" aria-hidden="true" style={whole}>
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
  const heavy = 1 + shape.stroke / 4;
  return (
    <Reveal dir="ltr" style={{ flex: "none", width: size, height: size }}>
      {drawing(`M0 ${pivot}V96`, "M-17 100Q-15 95 0 93Q15 95 17 100Z", colors.text, heavy)}
      <Layer rotate={-tilt} origin={`50% ${pivot}%`} style={whole}>
        {drawing(
          `M${-arm} ${pivot}H${arm}`,
          `M-3.5 ${pivot}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0M-1.5 ${pivot}L0 2L1.5 ${pivot}Z`,
          colors.text,
          heavy,
        )}
      </Layer>
      {sides.map((side, index) => {
        const reach = (index ? arm : -arm) * unit;
        const pan = pivot + drop;
        return (
          <Layer key={index} x={reach * Math.cos(radians)} y={-reach * Math.sin(radians)} style={whole}>
            {drawing(
              `M-17 ${pan}L0 ${pivot}L17 ${pan}`,
              `M-18 ${pan}H18Q13 ${pan + 6} 0 ${pan + 6}Q-13 ${pan + 6}-18 ${pan}Z`,
              colors.muted,
              0.5,
            )}
            {side.cues.map((at, place) => {
              const [across = 0, up = 0] =
                side.cues.length === 1 ? [] : place === 3 && side.cues.length === 4 ? [0, 1.9] : (PILE[place] ?? []);
              return (
                <Layer
                  key={place}
                  y={-22 * unit * (1 - motion.enter(at, 0.45))}
                  opacity={motion.progress(at, 0.1)}
                  style={{
                    position: "absolute",
                    left: Math.round(size / 2 + (across - 0.5) * weight),
                    top: Math.round(pan * unit - (up + 1) * weight),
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
      pros: points,
      cons: points,
      title: z.string().max(48).optional().describe("A heading."),
      emphasis: headingProps.emphasis,
      prosLabel: z.string().min(1).max(14).default("Pros"),
      consLabel: z.string().min(1).max(14).default("Cons"),
      verdict: z.string().max(48).optional().describe("The conclusion, on a tag at the end."),
      outcome: z.enum(["pros", "cons", "even"]).optional().describe("How the scales settle. The default is by count."),
    })
    .refine(({ pros, cons }) => textLength([...pros, ...cons].join("")) <= MOST_TEXT, {
      error: `The points hold ${MOST_TEXT} characters in all, or half that in Chinese, Japanese or Korean. Shorten them, or drop some.`,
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
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const fitAll = useFitAll();
    const all = [...pros, ...cons];
    const { width } = safe;
    const wide = orientation === "landscape";
    // Outside landscape the scales share the top row with the heading, unless the points need their room.
    const shared = !wide && textLength(all.join("")) < 200 && !/\S{14}/.test(words.title ?? "");
    const heading = useHeading(
      words,
      shared
        ? { width: 440, height: portrait ? 420 : 300, max: portrait ? 124 : 96 }
        : { width, height: safe.height * 0.17, max: 104 },
    );
    const rtl = heading.height ? heading.rtl : isRightToLeft(all.join(" "));
    const top = Math.max(heading.height, shared ? (portrait ? 400 : 300) : 0);
    const conclusion = useFit()(verdict, "display", {
      width: width - 140,
      max: pick({ landscape: 56, portrait: 60, square: 44 }),
      min: smallest.label + 2,
      maxLines: 1,
    });
    const height =
      safe.height - (top && top + 32) - (conclusion.height && conclusion.height + conclusion.size / 2 + 36);
    const listWidth = pick({ landscape: 550, portrait: width, square: 436 });
    const most = Math.max(pros.length, cons.length);
    const titles = fitAll([prosLabel, consLabel], "display", {
      width: listWidth,
      max: (wide ? 104 : 72) * (most > 3 ? 0.7 : 1),
      min: smallest.label,
      maxLines: 1,
    });
    const head = Math.max(...titles.map((title) => title.height)) + 12 + shape.stroke;

    const setAt = (size: number): { fits: FittedText[]; space: number; needed: number } => {
      const fits = fitAll(all, "body", { width: listWidth - size * 1.45, max: size, min: smallest.label });
      const space = Math.round(size * 0.9 - 12);
      const [first = 0, second = 0] = [fits.slice(0, pros.length), fits.slice(pros.length)].map((list) =>
        list.reduce((sum, item) => sum + item.height + space, head),
      );
      return { fits, space, needed: portrait ? first + second + 36 : Math.max(first, second) };
    };
    let size = pick({ landscape: 56, portrait: 56, square: 42 });
    while (size > smallest.label && setAt(size).needed > height) size -= 2;
    const { fits, space, needed } = setAt(size);
    const scalesSize = Math.floor(
      wide ? Math.min(height, width - 2 * listWidth - 70) : Math.min(heading.height ? 450 : 600, top + height - needed),
    );

    const due = (index: number): number => motion.spread(index, all.length, { from: 0.6, until: 0.7, says: all });
    const sides = [pros, cons].map(
      (list, index): Side => ({
        good: index === 0,
        color: readable(index ? colors.negative : colors.positive, colors.background),
        cues: list.map((_, place) => due(index * pros.length + place)),
      }),
    );
    const [forIt = 0, against = 0] = sides.map(({ cues }) =>
      cues.reduce((sum, at) => sum + motion.land(at + 0.15, 1), 0),
    );
    const counted = MOST_TILT * Math.tanh((forIt - against) / 1.6);
    const settled = outcome ? { pros: 0.8, cons: -0.8, even: 0 }[outcome] * MOST_TILT : counted;
    const tilt = counted + (settled - counted) * motion.land(due(all.length), 1);
    const scales = (wide || shared) && (
      <Scales sides={rtl ? sides.toReversed() : sides} size={scalesSize} tilt={rtl ? -tilt : tilt} />
    );

    const [first, second] = sides.map((side, index) => {
      const title = titles[index];
      const at = index ? (side.cues[0] ?? 0) - 0.3 : 0.1;
      return (
        <div key={index} style={{ display: "flex", flexDirection: "column", alignItems: "start", width: listWidth }}>
          <div style={{ height: head - shape.stroke }}>
            {title && <Text fit={title} at={Math.min(at, 0.25)} color={side.color} />}
          </div>
          <Rule length={listWidth} color={side.color} rtl={rtl} at={Math.min(at, 0.25)} />
          {(index ? fits.slice(pros.length) : fits.slice(0, pros.length)).map((item, place) => (
            <div key={place} style={{ display: "flex", gap: Math.round(size * 0.5), marginTop: space }}>
              <Reveal
                at={side.cues[place]}
                enter="pop"
                distance={0}
                style={{ marginTop: Math.round((item.lineHeight - size * 0.9) / 2), alignSelf: "start" }}
              >
                <Sign side={side} size={Math.round(size * 0.9)} />
              </Reveal>
              <Text fit={item} at={(side.cues[place] ?? 0) + 0.05} />
            </div>
          ))}
        </div>
      );
    });
    return (
      <SafeArea rtl={rtl} style={{ justifyContent: "space-between" }}>
        <div
          style={{
            display: "flex",
            alignItems: "center",
            justifyContent: shared && heading.height ? "space-between" : shared ? "center" : align,
          }}
        >
          <Heading heading={heading} align={shared ? "start" : align} />
          {shared && scales}
        </div>
        <div
          style={{
            display: "flex",
            flexDirection: portrait ? "column" : "row",
            justifyContent: "space-between",
            rowGap: 36,
            marginBlock: "auto",
          }}
        >
          {first}
          {wide && scales}
          {second}
        </div>
        <Tag fit={conclusion} at={due(all.length)} style={{ alignSelf: wide ? "center" : align }} />
      </SafeArea>
    );
  },
});
