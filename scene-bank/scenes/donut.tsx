import type { ReactElement } from "react";
import {
  Amount,
  arcPath,
  Connector,
  defineScene,
  Easing,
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
  /** Radians from twelve o'clock, in reading direction. */
  from: number;
  to: number;
  marked: boolean;
}

const SWEEP = Easing.bezier(0.4, 0.1, 0.2, 1);
const SWEEP_BEATS = 1.5;
/** As fractions of the radius. */
const HOLE = 0.6;
const PLAIN_RIM = 0.92;
/** The room outside the ring in which a leader turns towards its label. */
const ELBOW = 26;
/** The height from which a label sets its name beneath its figure. */
const STACKS = 116;

/** Centres for labels in order from the top, moved apart so that none overlaps or goes further than `reach` from 0. */
function separate(wanted: number[], pitch: number, reach: number): number[] {
  const centres: number[] = [];
  for (const [index, y] of wanted.entries()) {
    const lowest = reach - (wanted.length - 1 - index) * pitch;
    centres.push(Math.min(lowest, Math.max(y, (centres.at(-1) ?? -reach - pitch) + pitch)));
  }
  return centres;
}

/** From the rim out to the height `y`, round the ring. */
function curve(angle: number, rim: number, radius: number, y: number): Point[] {
  const end = Math.acos(Math.max(-1, Math.min(1, -y / (radius + ELBOW))));
  return Array.from({ length: 13 }, (_, index) => {
    const [turn, out] = [angle + (end - angle) * (index / 12) ** 2, rim + ((radius + ELBOW - rim) * index) / 12];
    return [out * Math.sin(turn), -out * Math.cos(turn)];
  });
}

/**
 * Straight strokes from a slice's rim to its label at `[x, y]`, on the side of the ring where x is positive. It leaves
 * from the part of the slice that is most nearly level with the label, and is level if it ends within `slack` of `y`.
 */
function leader(
  [from, to]: [number, number],
  rim: number,
  radius: number,
  [x, y]: Point,
  slack: number,
  curved: boolean,
): Point[] {
  const margin = Math.min((to - from) / 2, 0.2);
  const level = Math.acos(Math.max(-1, Math.min(1, -y / rim)));
  const angle = Math.max(from + margin, Math.min(to - margin, level));
  const start: Point = [rim * Math.sin(angle), -rim * Math.cos(angle)];
  const rise = y - start[1];
  if (Math.abs(rise) < (curved ? 4 : slack)) return [start, [x, start[1]]];
  if (rise * start[1] > 0) return [start, [Math.min(x - 12, start[0] + Math.abs(rise) * 0.7), y], [x, y]];
  if (curved) return [...curve(angle, rim, radius, y), [x, y]];
  return [start, [radius + 12, start[1]], [x - 12, y], [x, y]];
}

function Slices({ slices, radius, flip }: { slices: Slice[]; radius: number; flip: number }): ReactElement {
  const { colors, shape } = useStyle();
  const outline = shape.panel === "outline" ? shape.stroke : 0;
  const arc = arcPath()
    .cornerRadius(Math.min(shape.radius, radius * 0.05))
    .padRadius(radius);
  const plain = slices.filter(({ marked }) => !marked);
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
              innerRadius: radius * HOLE,
              outerRadius: radius * (slice.marked ? 1 : PLAIN_RIM) - outline,
              padAngle: Math.min((7 + outline) / radius, (slice.to - slice.from) / 3),
            }) ?? ""
          }
          fill={
            slice.marked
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
    const { orientation, smallest } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const [fit, fitAll] = [useFit(), useFitAll()];
    const page = usePage(props, { rtl: isRightToLeft(data.map(({ label }) => label).join(" ")) });
    const { width, height } = page.body;
    const values = data.map(({ value }) => value);
    const format = useNumberFormat(values, props);
    const most = Math.max(...values) || 1;
    const total = values.reduce((sum, value) => sum + value / most, 0) || 1;
    const named = data.find(({ label }) => label.trim().toLowerCase() === highlight?.trim().toLowerCase());
    const chosen = named ?? data.find(({ value }) => value === most);

    // A narrow frame has room for one column of labels, so every slice must face it.
    const whole = orientation === "landscape";
    const turns = whole ? 1 : 0.5;
    const flip = page.rtl ? -1 : 1;
    const angleAt = (count: number): number =>
      (2 * Math.PI * turns * values.slice(0, count).reduce((sum, value) => sum + value / most, 0)) / total;
    const slices = data.map((datum, index) => {
      const [from, to] = [angleAt(index), angleAt(index + 1)];
      return { from, to, middle: (from + to) / 2, side: from + to > 2 * Math.PI ? -1 : 1, marked: datum === chosen };
    });
    const longest = Math.max(
      ...values.map((value) => fit(format(value), "display", { width, max: smallest.label }).width),
    );
    const longestWord = Math.max(
      ...data
        .flatMap(({ label }) => words(label))
        .map((word) => fit(word, "body", { width, max: smallest.label }).width),
    );
    const labels =
      height / data.length < STACKS ? longest + Math.max(300, longestWord) : Math.max(longest, longestWord);
    const radius = Math.floor(
      Math.min(height / 2 - 8, width * (whole ? 0.25 : 0.52), Math.max(200, width - labels - 96)),
    );
    const centre = { x: whole ? width / 2 : page.rtl ? width : 0, y: Math.round(height / 2) };
    const inset = radius + ELBOW + (whole ? 64 : 28);
    const column = (whole ? width / 2 : width) - inset - 16;

    const sides = [slices.filter(({ side }) => side > 0), slices.filter(({ side }) => side < 0).reverse()];
    const slot = Math.min(height, 2 * radius + 120) / Math.max(...sides.map(({ length }) => length));
    const stacked = slot >= STACKS;
    const figures = fitAll(
      values.map((value) => format(value)),
      "display",
      {
        width: stacked ? column : Math.max(longest + 1, column * 0.48),
        max: Math.min(72, slot * (stacked ? 0.34 : 0.5)),
        min: 1,
        maxLines: 1,
      },
    );
    const [figureWidth, figureHeight] = [
      Math.max(...figures.map((one) => one.width)),
      Math.max(...figures.map((one) => one.height)),
    ];
    const names = fitAll(
      data.map(({ label }) => label),
      "body",
      {
        width: stacked ? column : column - figureWidth - 16,
        min: smallest.label,
        height: slot - (stacked ? figureHeight + 4 : 4),
        max: Math.max(smallest.label, Math.min(42, slot * (stacked ? 0.23 : 0.42))),
      },
    );
    const nameHeight = Math.max(...names.map((one) => one.height));
    const tall = stacked ? figureHeight + nameHeight : Math.max(figureHeight, nameHeight);
    const pitch = Math.min(slot, tall + 24);
    const heights = sides.map((side) =>
      separate(
        side.map(({ middle }) => -radius * PLAIN_RIM * Math.cos(middle)),
        pitch,
        // Labels keep away from the heading when they have the room.
        Math.min((height - tall) / 2, Math.max((height - tall) / 2 - 40, (pitch * (side.length - 1)) / 2)),
      ),
    );

    // Level leaders from slivers at the top or the bottom would run together.
    const curved = slices.some(({ from, to, middle }) => to - from < 0.25 * turns && Math.abs(Math.cos(middle)) > 0.9);

    const exact = ((chosen?.value ?? 0) / most / total) * 100;
    const share = Number(exact.toFixed(exact < 1 || exact > 99 ? 1 : 0));
    // Percentages are shown as given, or the centre could disagree with the label.
    const percent = props.unit?.trim() === "%" && Math.abs(total * most - 100) < 2 ? (chosen?.value ?? 0) : share;
    const hole = radius * HOLE;
    const figure = useAmount({ value: percent, unit: "%" }, { width: hole * (whole ? 1.5 : 0.86), max: hole * 0.8 });
    const swept = motion.progress(-0.1, SWEEP_BEATS, SWEEP);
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
          <Amount amount={figure} at={0.2} color={colors.accentText} />
        </div>
        {slices.map((slice, index) => {
          const { side, middle, marked } = slice;
          const group = side > 0 ? 0 : 1;
          // With a side to itself, the part that matters takes the room.
          const large = marked && stacked && sides[group]?.length === 1 && Math.abs(Math.cos(middle)) < 0.5;
          const name = large
            ? fit(data[index]?.label, "body", { width: column, height: height * 0.2, max: 64 })
            : names[index];
          const amount = large
            ? fit(format(values[index] ?? 0), "display", { width: column, max: height * 0.2, min: 1, maxLines: 1 })
            : figures[index];
          const y = heights[group]?.[sides[group]?.indexOf(slice) ?? 0] ?? 0;
          const at = 0.25 + (SWEEP_BEATS * 0.6 * middle) / (2 * Math.PI * turns);
          const span: [number, number] =
            side > 0
              ? [slice.from, Math.min(Math.PI, slice.to)]
              : [2 * Math.PI - slice.to, Math.min(Math.PI, 2 * Math.PI - slice.from)];
          const points = leader(
            span,
            radius * (marked ? 1 : PLAIN_RIM) + 8,
            radius,
            [inset, y],
            tall * 0.3,
            curved,
          ).map(([dx, dy]): Point => [centre.x + flip * side * dx, centre.y + dy]);
          const edge = Math.round((whole ? width / 2 : 0) + inset + 16);
          const align = side > 0 ? "start" : "end";
          return (
            <div key={index}>
              <Connector
                points={points}
                drawn={motion.enter(at)}
                weight={Math.min(3, shape.stroke)}
                bend={Math.min(8, shape.radius)}
                color={marked ? colors.accentText : colors.muted}
              />
              <div
                style={{
                  position: "absolute",
                  [side > 0 ? "insetInlineStart" : "insetInlineEnd"]: edge,
                  top: Math.round(centre.y + y - tall / 2),
                  height: tall,
                  display: "flex",
                  ...(stacked
                    ? { flexDirection: "column", alignItems: align, justifyContent: "center" }
                    : { alignItems: "center", gap: 16 }),
                }}
              >
                {amount && <Text fit={amount} at={at + 0.15} color={marked ? colors.accentText : colors.text} />}
                {name && <Text fit={name} at={at + 0.22} align={align} color={marked ? colors.text : colors.muted} />}
              </div>
            </div>
          );
        })}
      </Page>
    );
  },
});
