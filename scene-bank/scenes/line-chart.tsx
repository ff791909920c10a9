import type { CSSProperties, ReactElement } from "react";
import {
  areaPath,
  defineScene,
  Easing,
  type FittedText,
  Layer,
  linePath,
  numberFormatProps,
  Page,
  pageProps,
  Reveal,
  Rule,
  readingTime,
  scaleLinear,
  Tag,
  Text,
  textLength,
  UnitNote,
  useFit,
  useFitAll,
  useLayout,
  useMotion,
  useNumberFormat,
  usePage,
  useStyle,
  useUnitNote,
  withAlpha,
  z,
} from "scenewright/scene";

type Point = [x: number, y: number];

const DRAW = Easing.bezier(0.4, 0.1, 0.2, 1);
const LABEL_GAP = 10;
const DASHES = [undefined, undefined, "14 12", "2 12"];
const lineName = z
  .string()
  .max(20)
  .refine((name) => textLength(name) <= 20, "Cut the name to 20 letters, or 10 wide ones.");
const value = z.number().nullable().describe("null when it is missing.");

/** Where a line through `points` is at `x`, stopping at its ends. */
function pointAt(points: Point[], x: number): Point | undefined {
  const next = points.findIndex(([px]) => px >= x);
  const [from, to] = [points[next - 1], points.at(next)];
  return from && to ? [x, from[1] + ((to[1] - from[1]) * (x - from[0])) / (to[0] - from[0])] : to;
}

/** Tops for labels that would be centred on `y`, moved apart so that none overlaps or leaves 0 to `floor`. */
function separate(labels: { y: number; height: number }[], floor: number): number[] {
  const placed = labels.map(({ y, height }) => ({ y, height, top: y - height / 2 }));
  const sorted = [...placed].sort((one, other) => one.y - other.y);
  let edge = 0;
  for (const label of sorted) {
    label.top = Math.max(label.top, edge);
    edge = label.top + label.height + LABEL_GAP;
  }
  edge = floor;
  for (const label of sorted.reverse()) {
    label.top = Math.min(label.top, edge - label.height);
    edge = label.top - LABEL_GAP;
  }
  return placed.map(({ top }) => Math.round(top));
}

function Dot({
  at: [x, y],
  radius,
  color,
  opacity,
}: {
  at: Point;
  radius: number;
  color: string;
  opacity: number;
}): ReactElement {
  const { background } = useStyle().colors;
  const box: CSSProperties = {
    position: "absolute",
    left: -radius,
    top: -radius,
    width: 2 * radius,
    height: 2 * radius,
  };
  const boxShadow = `0 0 0 4px ${background}, 0 0 0 ${radius}px ${withAlpha(color, 0.28)}`;
  return <Layer x={x} y={y} opacity={opacity} style={{ ...box, borderRadius: radius, background: color, boxShadow }} />;
}

export default defineScene({
  description:
    "A line that draws itself behind a leading dot and ends on its last value. More lines are labelled directly.",
  use: "A trend over time, alone or against up to three others.",
  avoid: "Categories with no order: use bar-chart.",
  holds: "4 to 60 points with short labels, and 1 to 3 lines.",
  keywords: ["line", "chart", "graph", "trend", "growth", "time series", "data", "area", "price", "history"],
  role: "scene",
  artboard: true,
  props: z.object({
    ...pageProps,
    data: z
      .array(z.object({ label: z.string().max(20), value }))
      .min(1)
      .max(400)
      .describe("The main line's points, evenly spaced."),
    name: lineName.optional().describe("What the main line is called."),
    series: z
      .array(z.object({ name: lineName, values: z.array(value).max(400).describe("One for each point of data.") }))
      .max(3)
      .default([])
      .describe("Other lines to compare it with."),
    highlight: z.string().max(20).optional().describe("The label of a point whose value is called out."),
    ...numberFormatProps,
  }),
  example: {
    title: "Sign-ups took off in May",
    emphasis: "took off",
    data: [
      { label: "Jan", value: 1200 },
      { label: "Feb", value: 1650 },
      { label: "Mar", value: 1480 },
      { label: "Apr", value: 2100 },
      { label: "May", value: 4300 },
      { label: "Jun", value: 5150 },
      { label: "Jul", value: 7900 },
    ],
    source: "Source: product analytics",
  },
  duration: ({ kicker, title, subtitle, name, series }) =>
    3.2 + readingTime(kicker, title, subtitle, name, ...series.map((line) => line.name)) + series.length * 0.3,
  moment: 0.9,
  component: ({ data, name, series, highlight, ...props }) => {
    const { smallest, orientation, pick } = useLayout();
    const { colors, shape } = useStyle();
    const motion = useMotion();
    const [fit, fitAll] = [useFit(), useFitAll()];
    const { page, notation, note } = useUnitNote(usePage(props), props);
    const { width, height } = page.body;
    const all = [{ name, values: data.map((datum) => datum.value) }, ...series].map((line) => ({
      ...line,
      values: data.map((_, index) => line.values[index] ?? null),
    }));
    const known = all.flatMap(({ values }) => values).filter((amount) => amount !== null);
    const format = useNumberFormat(known, notation);

    // A line that stays far from zero would look flat on an axis that reaches it.
    const [low, high] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 1];
    const far = low !== high && (low > high * 0.6 || high < low * 0.6);
    const scale = scaleLinear(far ? [low, high] : [Math.min(0, low), Math.max(0, high) || (low ? 0 : 1)], [0, 1]).nice(
      4,
    );
    const ticks = scale.ticks(height < 520 ? 3 : 4);
    const formatTick = useNumberFormat(ticks, {
      prefix: notation.prefix,
      unit: notation.unit?.trim() === "%" || notation.prefix ? notation.unit : undefined,
      compact: far ? false : (props.compact ?? Math.max(high, -low) >= 1e4),
    });
    const small = smallest.label + 10;
    const tickFits = fitAll(
      ticks.map((tick) => formatTick(tick)),
      "body",
      { width: width * 0.26, max: small, min: 1 },
    );

    // A narrow frame has no width to spare, so a lone line's last value stands above the plot.
    const crowned = orientation !== "landscape" && series.length === 0;
    // The axis labels take about two lines beneath the plot.
    const share = (height - 2 * smallest.label - 16) / all.length - LABEL_GAP;
    const endsIn = (endWidth: number): { figure: FittedText; name: FittedText }[] =>
      all.map((line, index) => {
        const room = { width: endWidth, height: share - 1.25 * smallest.label };
        const called = fit(line.name, "body", { ...room, max: small + 2, min: smallest.label + 4, maxLines: 2 });
        const figure = fit(format(line.values.findLast((amount) => amount !== null) ?? null), "display", {
          width: endWidth,
          height: share - called.height,
          max: index ? 52 : pick({ landscape: 104, portrait: 132 }),
          min: 1,
        });
        return { figure, name: called };
      });
    // The ends take width from the plot only to stay readable.
    const narrow = endsIn(width * (crowned ? 0.7 : pick({ landscape: 0.2, portrait: 0.24, square: 0.24 })));
    const legible = narrow.every((end) => Math.min(end.figure.size, end.name.size) >= smallest.label);
    const ends = legible ? narrow : endsIn(width * (crowned ? 1 : 0.36));
    const left = Math.max(0, ...tickFits.map((tick) => tick.width)) + 24;
    const gutter = Math.max(...ends.flatMap((end) => [end.figure.width, end.name.width])) + 52;
    const right = width - (crowned ? 36 : gutter);
    const labels = fitAll(
      data.map(({ label }) => label),
      "body",
      { width: Math.max(300, (right - left) / 3.4), max: small + 2, min: smallest.label + 4, maxLines: 1 },
    );
    const floor = height - Math.max(...labels.map((label) => label.height)) - 28;
    const called = highlight ? data.findIndex(({ label }) => label.toLowerCase() === highlight.toLowerCase()) : -1;
    const crown = crowned ? Math.max(...ends.map((end) => end.figure.height + end.name.height)) + 20 : 0;
    const ceiling = crown + (called < 0 ? 28 : 90);
    const x = (index: number): number => left + (right - left) * (data.length > 1 ? index / (data.length - 1) : 1);
    const y = (amount: number): number => Math.round(floor - scale(amount) * (floor - ceiling));
    const labelWidth = Math.max(...labels.map((label) => label.width));
    // The last label is pushed inwards when the plot reaches the edge.
    const pitch = labelWidth + 32 + Math.max(0, right + labelWidth / 2 - width);
    const every = Math.max(1, Math.ceil((pitch * (data.length - 1)) / (right - left)));

    const lines = all.map(({ values }, index) => {
      const gapped = values.map((amount, at): Point => [x(at), amount === null ? Number.NaN : y(amount)]);
      const color = index ? colors.muted : colors.accentText;
      return { gapped, points: gapped.filter(([, py]) => !Number.isNaN(py)), color, index };
    });
    const tops = separate(
      ends.map((end, index) => ({
        y: lines[index]?.points.at(-1)?.[1] ?? floor,
        height: end.figure.height + end.name.height,
      })),
      floor + 16,
    );
    const [start, length] = [0.3, Math.min(2.4, Math.max(1.2, motion.total * 0.4))];
    const drawn = motion.progress(start, length, DRAW);
    const head = Math.round(left + (right - left) * drawn);
    const weight = (data.length > 80 ? 2 : 6) + shape.stroke;
    const trace = linePath().defined(([, py]) => !Number.isNaN(py));
    const main = lines[0];
    const callout = data[called]?.value ?? null;
    const calloutFit = fit(callout === null ? "" : format(callout), "label", { width: 480, max: 38, min: 1 });

    return (
      <Page page={page} style={{ direction: "ltr" }}>
        <UnitNote note={note} />
        {tickFits.map((tick, index) => (
          <div key={index} style={{ position: "absolute", top: y(ticks[index] ?? 0) - 1 }}>
            <Text
              fit={tick}
              at={index * 0.05}
              enter="fade"
              align="end"
              color={colors.muted}
              style={{ position: "absolute", width: left - 24, top: -tick.height / 2 }}
            />
            <Rule
              length={right - left}
              weight={2}
              color={ticks[index] === 0 ? colors.muted : withAlpha(colors.line, 0.55)}
              at={index * 0.05}
              style={{ marginLeft: left }}
            />
          </div>
        ))}
        {labels.map(
          (label, index) =>
            (data.length - 1 - index) % every === 0 && (
              <Text
                key={index}
                fit={label}
                at={0.15 + (0.7 * index) / data.length}
                align="center"
                color={colors.muted}
                style={{
                  position: "absolute",
                  top: floor + 28,
                  left: Math.max(0, Math.min(width - label.width, x(index) - label.width / 2)),
                }}
              />
            ),
        )}
        <Layer
          clip={drawn < 1 && { top: -20, bottom: -20, right: width - head }}
          opacity={Math.ceil(drawn)}
          style={{ position: "absolute", inset: 0 }}
        >
          <svg
            width={width}
            height={height}
            aria-hidden="true"
            fill="none"
            strokeLinecap="round"
            strokeLinejoin="round"
          >
            {main && !far && series.length === 0 && (
              <path
                d={
                  areaPath()
                    .y0(y(0))
                    .y1(([, py]) => py)(main.points) ?? ""
                }
                fill={withAlpha(colors.accent, 0.13)}
              />
            )}
            {[...lines].reverse().map(({ gapped, points, color, index }) => (
              <g key={index} stroke={color}>
                {points.length < gapped.length && (
                  <path d={trace(points) ?? ""} strokeWidth={3} strokeDasharray="1 9" />
                )}
                <path d={trace(gapped) ?? ""} strokeWidth={index ? 4 : weight} strokeDasharray={DASHES[index]} />
              </g>
            ))}
          </svg>
        </Layer>
        {[...lines].reverse().map(({ points, color, index }) => {
          const at = pointAt(points, head);
          return (
            at && (
              <Dot
                key={index}
                at={at}
                radius={index ? 8 : 9 + weight}
                color={color}
                opacity={at[0] > head + 1 ? 0 : motion.enter(start - 0.15)}
              />
            )
          );
        })}
        {callout !== null && head >= Math.floor(x(called)) && (
          <Dot at={[x(called), y(callout)]} radius={4 + weight} color={colors.text} opacity={1} />
        )}
        {callout !== null && (
          <Tag
            fit={calloutFit}
            at={start + length * 0.75}
            style={{
              position: "absolute",
              top: y(callout) - 88,
              left: Math.max(left, Math.min(right - calloutFit.width - 60, x(called) - calloutFit.width / 2 - 23)),
            }}
          />
        )}
        {ends.map((end, index) => (
          <Reveal
            key={index}
            at={start + length * 0.8 + index * 0.08}
            distance={32}
            style={{
              position: "absolute",
              ...(crowned ? { right: 0 } : { left: right + 52 }),
              top: crowned ? 0 : tops[index],
              display: "grid",
              justifyItems: crowned ? "end" : "start",
            }}
          >
            <Text fit={end.figure} color={index ? colors.text : colors.accentText} />
            <Text fit={end.name} color={index ? colors.muted : colors.text} />
          </Reveal>
        ))}
      </Page>
    );
  },
});
