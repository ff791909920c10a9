import type { ReactElement } from "react";
import {
  Amount,
  arcPath,
  Connector,
  defineScene,
  Easing,
  type FittedText,
  type FontRole,
  isRightToLeft,
  Layer,
  mix,
  Page,
  type Point,
  pageProps,
  readingTime,
  shortNumberProps,
  sweep,
  Text,
  textLength,
  useAmount,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  words,
  z,
} from "scenewright/scene";

interface Slice {
  label: string;
  valueText: string;
  /** Radians from twelve o'clock, in reading direction. */
  from: number;
  to: number;
  middle: number;
  /** 1 in the first half of a turn, and -1 in the second. Its label goes on that side of the ring. */
  side: number;
  highlighted: boolean;
}

interface Ring {
  /** 1 for a whole ring, and 0.5 for a half. */
  turns: number;
  /** -1 mirrors it for right-to-left text. */
  flip: number;
  radius: number;
  centre: { x: number; y: number };
  /** How far from the centre the leader lines end. */
  leaderEnd: number;
  labelWidth: number;
}

interface SliceLabel {
  slice: Slice;
  value?: FittedText;
  name?: FittedText;
  /** Of its middle, from the ring's centre. */
  y: number;
  height: number;
  /** Whether the name is beneath the value, and not beside it. */
  stacked: boolean;
}

const SWEEP_EASING = Easing.bezier(0.4, 0.1, 0.2, 1);
const SWEEP_SECONDS = 1.5;
/** These two are fractions of the highlighted slice's radius. */
const HOLE_RADIUS = 0.6;
const PLAIN_RADIUS = 0.92;
/** The space outside the ring in which a leader line turns towards its label. */
const LEADER_MARGIN = 26;
/** A label with this much height sets its name beneath its value. */
const MIN_STACKED_HEIGHT = 116;

/** Centres for labels in order from the top, moved apart so that none overlaps or goes further than `maxDistance` from 0. */
function separateLabels(wanted: number[], spacing: number, maxDistance: number): number[] {
  const centres: number[] = [];
  for (const [index, y] of wanted.entries()) {
    const lowest = maxDistance - (wanted.length - 1 - index) * spacing;
    centres.push(Math.min(lowest, Math.max(y, (centres.at(-1) ?? -maxDistance - spacing) + spacing)));
  }
  return centres;
}

/** A curve that leaves the rim at `angle` and follows the ring round to the height `y`. */
function curveRoundRing(angle: number, rim: number, radius: number, y: number): Point[] {
  const end = Math.acos(Math.max(-1, Math.min(1, -y / (radius + LEADER_MARGIN))));
  return Array.from({ length: 13 }, (_, index) => {
    const pointAngle = angle + (end - angle) * (index / 12) ** 2;
    const distance = rim + ((radius + LEADER_MARGIN - rim) * index) / 12;
    return [distance * Math.sin(pointAngle), -distance * Math.cos(pointAngle)];
  });
}

/**
 * Straight strokes from a slice's rim to its label at `[x, y]`, on the side of the ring where x is positive. It leaves
 * from the part of the slice that is most nearly level with the label, and is level if it ends within `tolerance` of `y`.
 */
function leaderLine(
  [from, to]: [number, number],
  rim: number,
  radius: number,
  [x, y]: Point,
  tolerance: number,
  curved: boolean,
): Point[] {
  const margin = Math.min((to - from) / 2, 0.2);
  const levelAngle = Math.acos(Math.max(-1, Math.min(1, -y / rim)));
  const angle = Math.max(from + margin, Math.min(to - margin, levelAngle));
  const start: Point = [rim * Math.sin(angle), -rim * Math.cos(angle)];
  const deltaY = y - start[1];
  if (Math.abs(deltaY) < (curved ? 4 : tolerance)) return [start, [x, start[1]]];
  if (deltaY * start[1] > 0) return [start, [Math.min(x - 12, start[0] + Math.abs(deltaY) * 0.7), y], [x, y]];
  if (curved) return [...curveRoundRing(angle, rim, radius, y), [x, y]];
  return [start, [radius + 12, start[1]], [x - 12, y], [x, y]];
}

function Slices({ slices, radius, flip }: { slices: Slice[]; radius: number; flip: number }): ReactElement {
  const { colors, shape } = useStyle();
  const outline = shape.panel === "outline" ? shape.stroke : 0;
  const arc = arcPath()
    .cornerRadius(Math.min(shape.radius, radius * 0.05))
    .padRadius(radius);
  const plain = slices.filter(({ highlighted }) => !highlighted);
  return (
    <svg
      width={2 * radius}
      height={2 * radius}
      viewBox={`${-radius} ${-radius} ${2 * radius} ${2 * radius}`}
      style={{ display: "block" }}
    >
      {slices.map((slice, index) => (
        <path
          key={index}
          d={
            arc({
              startAngle: flip * slice.from,
              endAngle: flip * slice.to,
              innerRadius: radius * HOLE_RADIUS,
              outerRadius: radius * (slice.highlighted ? 1 : PLAIN_RADIUS) - outline,
              padAngle: Math.min((7 + outline) / radius, (slice.to - slice.from) / 3),
            }) ?? ""
          }
          fill={
            slice.highlighted
              ? colors.accent
              : mix(colors.muted, colors.line, 0.3 + (0.7 * plain.indexOf(slice)) / Math.max(1, plain.length - 1))
          }
          stroke={colors.text}
          strokeWidth={slice.to > slice.from ? outline : 0}
          strokeLinejoin="round"
        />
      ))}
    </svg>
  );
}

/** The width that the longest value needs at the smallest size, and that the longest word of a name does. */
function useMinTextWidths(slices: Slice[], width: number): { value: number; word: number } {
  const { smallest } = useLayout();
  const fit = useFit();
  const maxWidth = (texts: string[], font: FontRole): number =>
    Math.max(...texts.map((text) => fit(text, font, { width, max: smallest.label }).width));
  const values = slices.map(({ valueText }) => valueText);
  const nameWords = slices.flatMap(({ label }) => words(label));
  return { value: maxWidth(values, "display"), word: maxWidth(nameWords, "body") };
}

/** Makes the ring as large as leaves room for its labels. */
function useRing(slices: Slice[], turns: number, box: { width: number; height: number }, rtl: boolean): Ring {
  const { width, height } = box;
  const whole = turns === 1;
  const minWidths = useMinTextWidths(slices, width);
  const stacked = height / slices.length >= MIN_STACKED_HEIGHT;
  const minLabelWidth = stacked
    ? Math.max(minWidths.value, minWidths.word)
    : minWidths.value + Math.max(300, minWidths.word);
  const radius = Math.floor(
    Math.min(height / 2 - 8, width * (whole ? 0.25 : 0.52), Math.max(200, width - minLabelWidth - 96)),
  );
  const centre = { x: whole ? width / 2 : rtl ? width : 0, y: Math.round(height / 2) };
  const leaderEnd = radius + LEADER_MARGIN + (whole ? 64 : 28);
  const labelWidth = (whole ? width / 2 : width) - leaderEnd - 16;
  return { turns, flip: rtl ? -1 : 1, radius, centre, leaderEnd, labelWidth };
}

/** Fits a label for each slice, as nearly level with it as the others allow. */
function useSliceLabels(
  slices: Slice[],
  ring: Ring,
  { width, height }: { width: number; height: number },
): SliceLabel[] {
  const { smallest } = useLayout();
  const fit = useFit();
  const fitAll = useFitAll();
  const { radius, labelWidth } = ring;
  // Each side's slices, from the top down.
  const sides = [slices.filter(({ side }) => side > 0), slices.filter(({ side }) => side < 0).reverse()];
  const maxHeight = Math.min(height, 2 * radius + 120) / Math.max(...sides.map(({ length }) => length));
  const stacked = maxHeight >= MIN_STACKED_HEIGHT;
  const minWidths = useMinTextWidths(slices, width);
  const values = fitAll(
    slices.map(({ valueText }) => valueText),
    "display",
    {
      width: stacked ? labelWidth : Math.max(minWidths.value + 1, labelWidth * 0.48),
      max: Math.min(72, maxHeight * (stacked ? 0.34 : 0.5)),
      min: 1,
      maxLines: 1,
    },
  );
  const valueWidth = Math.max(...values.map((value) => value.width));
  const valueHeight = Math.max(...values.map((value) => value.height));
  const names = fitAll(
    slices.map(({ label }) => label),
    "body",
    {
      width: stacked ? labelWidth : labelWidth - valueWidth - 16,
      min: smallest.label,
      height: maxHeight - (stacked ? valueHeight + 4 : 4),
      max: Math.max(smallest.label, Math.min(42, maxHeight * (stacked ? 0.23 : 0.42))),
    },
  );
  const nameHeight = Math.max(...names.map((name) => name.height));
  const labelHeight = stacked ? valueHeight + nameHeight : Math.max(valueHeight, nameHeight);
  const spacing = Math.min(maxHeight, labelHeight + 24);
  const limit = (height - labelHeight) / 2;

  return slices.map((slice, index) => {
    const side = sides[slice.side > 0 ? 0 : 1] ?? [];
    const wanted = side.map(({ middle }) => -radius * PLAIN_RADIUS * Math.cos(middle));
    // Labels keep away from the heading when they have the room.
    const maxDistance = Math.min(limit, Math.max(limit - 40, (spacing * (side.length - 1)) / 2));
    const y = separateLabels(wanted, spacing, maxDistance)[side.indexOf(slice)] ?? 0;
    // With a side to itself, the highlighted slice gets a larger label.
    const large = slice.highlighted && stacked && side.length === 1 && Math.abs(Math.cos(slice.middle)) < 0.5;
    const name = large ? fit(slice.label, "body", { width: labelWidth, height: height * 0.2, max: 64 }) : names[index];
    const value = large
      ? fit(slice.valueText, "display", { width: labelWidth, max: height * 0.2, min: 1, maxLines: 1 })
      : values[index];
    return { slice, value, name, y, height: labelHeight, stacked };
  });
}

/** A slice's label and its leader line. They come in as the sweep passes the slice. */
function Label({ label, ring, curved }: { label: SliceLabel; ring: Ring; curved: boolean }): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const { slice, value, name, y, height, stacked } = label;
  const { side, middle, highlighted } = slice;
  const { turns, flip, radius, centre, leaderEnd } = ring;
  const at = 0.25 + (SWEEP_SECONDS * 0.6 * middle) / (2 * Math.PI * turns);
  // The line is worked out on the first side of the ring, and mirrored for the second.
  const span: [number, number] =
    side > 0
      ? [slice.from, Math.min(Math.PI, slice.to)]
      : [2 * Math.PI - slice.to, Math.min(Math.PI, 2 * Math.PI - slice.from)];
  const rim = radius * (highlighted ? 1 : PLAIN_RADIUS) + 8;
  const line = leaderLine(span, rim, radius, [leaderEnd, y], height * 0.3, curved);
  const points = line.map(([dx, dy]): Point => [centre.x + flip * side * dx, centre.y + dy]);
  const edge = Math.round((turns === 1 ? centre.x : 0) + leaderEnd + 16);
  const align = side > 0 ? "start" : "end";
  return (
    <div>
      <Connector
        points={points}
        drawn={motion.enter(at)}
        weight={Math.min(3, shape.stroke)}
        bend={Math.min(8, shape.radius)}
        color={highlighted ? colors.accentText : colors.muted}
      />
      <div
        style={{
          position: "absolute",
          [side > 0 ? "insetInlineStart" : "insetInlineEnd"]: edge,
          top: Math.round(centre.y + y - height / 2),
          height,
          display: "flex",
          ...(stacked
            ? { flexDirection: "column", alignItems: align, justifyContent: "center" }
            : { alignItems: "center", gap: 16 }),
        }}
      >
        {value && <Text fit={value} at={at + 0.15} color={highlighted ? colors.accentText : colors.text} />}
        {name && <Text fit={name} at={at + 0.22} align={align} color={highlighted ? colors.text : colors.muted} />}
      </div>
    </div>
  );
}

export default defineScene({
  description: "A ring cut into labelled parts, with the one that matters in the accent and its share at the centre.",
  use: "Parts of one whole: a budget, market share, survey answers. In portrait and square frames it is a half ring.",
  avoid: "More than six parts, or values that do not add up: use bar-chart. One share: use progress-ring.",
  holds: "3 to 5 parts with labels of one to three words.",
  keywords: [
    "donut",
    "doughnut",
    "pie",
    "pie chart",
    "share",
    "breakdown",
    "proportion",
    "split",
    "budget",
    "composition",
  ],
  role: "scene",
  artboard: true,
  props: z
    .object({
      ...pageProps,
      data: z
        .array(z.object({ label: z.string().min(1).max(28), value: z.number().min(0) }))
        .min(2)
        .max(6)
        .describe("The parts, in order."),
      highlight: z
        .string()
        .max(28)
        .optional()
        .describe("The label of the part that matters. The default is the largest."),
      ...shortNumberProps,
    })
    .refine(({ data }) => data.every(({ label }) => textLength(label) <= 32), {
      path: ["data"],
      message: "A label is too wide. Cut it to 16 CJK letters or emoji",
    }),
  example: {
    title: "Rent takes the biggest bite",
    emphasis: "Rent",
    data: [
      { label: "Rent", value: 1260 },
      { label: "Food", value: 620 },
      { label: "Savings", value: 480 },
      { label: "Transport", value: 340 },
      { label: "Going out", value: 300 },
    ],
    prefix: "$",
  },
  duration: ({ title, subtitle, data }) => 1.8 + readingTime(title, subtitle, ...data.map(({ label }) => label)),
  component: ({ data, highlight, ...props }) => {
    const { orientation } = useLayout();
    const { colors } = useStyle();
    const motion = useMotion();
    const page = usePage(props, { rtl: isRightToLeft(data.map(({ label }) => label).join(" ")) });
    const { width, height } = page.body;
    const values = data.map(({ value }) => value);
    const format = useNumberFormat(values, props);
    // Values are divided by the largest, so that the sum of huge ones does not overflow.
    const maxValue = Math.max(...values) || 1;
    const sumOfFirst = (count: number): number =>
      values.slice(0, count).reduce((sum, value) => sum + value / maxValue, 0);
    const total = sumOfFirst(values.length) || 1;
    const named = data.find(({ label }) => label.trim().toLowerCase() === highlight?.trim().toLowerCase());
    const highlighted = named ?? data.find(({ value }) => value === maxValue);

    // A narrow frame has room for one column of labels, so it gets a half ring whose slices all face that column.
    const whole = orientation === "landscape";
    const turns = whole ? 1 : 0.5;
    const slices = data.map((datum, index): Slice => {
      const from = (2 * Math.PI * turns * sumOfFirst(index)) / total;
      const to = (2 * Math.PI * turns * sumOfFirst(index + 1)) / total;
      return {
        label: datum.label,
        valueText: format(datum.value),
        from,
        to,
        middle: (from + to) / 2,
        side: from + to > 2 * Math.PI ? -1 : 1,
        highlighted: datum === highlighted,
      };
    });
    const ring = useRing(slices, turns, page.body, page.rtl);
    const { radius, centre, flip } = ring;
    const labels = useSliceLabels(slices, ring, page.body);
    // Level leader lines from thin slices at the top or the bottom would run together.
    const curved = slices.some(({ from, to, middle }) => to - from < 0.25 * turns && Math.abs(Math.cos(middle)) > 0.9);

    const exactPercent = ((highlighted?.value ?? 0) / maxValue / total) * 100;
    const roundedPercent = Number(exactPercent.toFixed(exactPercent < 1 || exactPercent > 99 ? 1 : 0));
    // Percentages are shown as given, or the centre could disagree with the label.
    const givenAsPercent = props.unit?.trim() === "%" && Math.abs(total * maxValue - 100) < 2;
    const percent = givenAsPercent ? (highlighted?.value ?? 0) : roundedPercent;
    const hole = radius * HOLE_RADIUS;
    const centreAmount = useAmount(
      { value: percent, unit: "%" },
      { width: hole * (whole ? 1.5 : 0.86), max: hole * 0.8 },
    );
    const swept = motion.progress(-0.1, SWEEP_SECONDS, SWEEP_EASING);
    return (
      <Page page={page}>
        <Layer
          clip={swept < 1 && sweep(flip * turns * swept)}
          style={{ position: "absolute", left: centre.x - radius, top: centre.y - radius }}
        >
          <Slices slices={slices} radius={radius} flip={flip} />
        </Layer>
        <div
          style={{
            position: "absolute",
            top: 0,
            height,
            width,
            display: "flex",
            alignItems: "center",
            justifyContent: whole ? "center" : "start",
          }}
        >
          <Amount amount={centreAmount} at={0.2} color={colors.accentText} />
        </div>
        {labels.map((label, index) => (
          <Label key={index} label={label} ring={ring} curved={curved} />
        ))}
      </Page>
    );
  },
});
