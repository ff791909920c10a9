import type { CSSProperties, ReactElement } from "react";
import {
  areaPath,
  Connector,
  defineScene,
  Easing,
  type FittedText,
  Layer,
  linePath,
  mix,
  numberFormatProps,
  Page,
  Plate,
  pageProps,
  plateSize,
  Reveal,
  Rule,
  readable,
  readingTime,
  type Style,
  scaleLinear,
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
/** Subdued, so that the accent still leads. */
const HUES = ["#2f74c0", "#2c9168", "#a459b5", "#c08a1e"];
const CALLOUT = { padding: { x: 22, y: 12 }, clearance: 14, reach: 34 };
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

/** Tops for labels that want to start at `top`, moved apart so that none overlaps or leaves 0 to `floor`. */
function separate(labels: { y: number; top: number; height: number }[], floor: number): number[] {
  const placed = labels.map((label) => ({ ...label }));
  const sorted = [...placed].sort((one, other) => one.y - other.y);
  // A crowd first rises by half of its overlap, so that it spreads to both sides of its lines.
  let edge = Number.POSITIVE_INFINITY;
  for (const label of [...sorted].reverse()) {
    const raised = Math.min(label.top, edge - label.height);
    label.top = (label.top + raised) / 2;
    edge = raised - LABEL_GAP;
  }
  edge = 0;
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

/** The accent, a neutral, and then the hues that are least like either. All can be read as type. */
function lineColors({ colors }: Style): string[] {
  const channels = (color: string): number[] =>
    (mix(color, color, 0).match(/\w\w/g) ?? []).map((pair) => Number.parseInt(pair, 16));
  const taken = [colors.accentText, colors.muted].map(channels);
  const unlike = (color: string): number =>
    Math.min(...taken.map((other) => Math.hypot(...channels(color).map((part, index) => part - (other[index] ?? 0)))));
  const hues = HUES.map((hue) => readable(hue, [colors.background, colors.surface], 5.5));
  return [colors.accentText, colors.muted, ...hues.sort((one, other) => unlike(other) - unlike(one))];
}

/** The top left of the box within `bounds` that is nearest to `point` and touches no line, if there is one. */
function clearPlace(
  [px, py]: Point,
  { width, height }: { width: number; height: number },
  bounds: { left: number; right: number; top: number; bottom: number },
  lines: Point[][],
): Point | undefined {
  const { clearance, reach } = CALLOUT;
  let best: { place: Point; cost: number } | undefined;
  for (let shift = -12; shift <= 12; shift++) {
    const x = Math.round(Math.max(bounds.left, Math.min(bounds.right - width, px + (shift / 16 - 0.5) * width)));
    const [from, to] = [x - clearance, x + width + clearance];
    // Over any stretch, a line fills all the heights between its highest and its lowest point.
    const bands = lines.flatMap((points) => {
      const cut = [pointAt(points, from), ...points, pointAt(points, to)];
      const ys = cut.flatMap((point) => (point && point[0] >= from && point[0] <= to ? [point[1]] : []));
      return ys.length > 0 ? [{ top: Math.min(...ys) - clearance, bottom: Math.max(...ys) + clearance }] : [];
    });
    const aside = Math.max(0, x - px, px - x - width);
    if (aside < reach) bands.push({ top: py - reach, bottom: py + reach });
    for (const y of [py - height / 2, ...bands.flatMap(({ top, bottom }) => [top - height, bottom])]) {
      if (y < bounds.top || y + height > bounds.bottom) continue;
      if (bands.some(({ top, bottom }) => y < bottom - 0.5 && y + height > top + 0.5)) continue;
      const away = Math.max(0, y - py, py - y - height);
      const cost = away + 2 * aside + 0.3 * Math.abs(x + width / 2 - px) + (y > py ? 20 : 0);
      if (!best || cost < best.cost) best = { place: [x, Math.round(y)], cost };
    }
  }
  return best?.place;
}

function Dot({
  at: [x, y],
  radius,
  color,
  opacity,
  halo,
}: {
  at: Point;
  radius: number;
  color: string;
  opacity: number;
  halo: boolean;
}): ReactElement {
  const { background } = useStyle().colors;
  const box: CSSProperties = {
    position: "absolute",
    left: -radius,
    top: -radius,
    width: 2 * radius,
    height: 2 * radius,
  };
  const boxShadow = halo
    ? `0 0 0 4px ${background}, 0 0 0 ${radius}px ${withAlpha(color, 0.28)}`
    : `0 0 0 2px ${background}`;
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
  props: z
    .object({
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
      note: z.string().max(40).optional().describe('A few words on the highlighted point, such as "Web shop opens".'),
      ...numberFormatProps,
    })
    .refine(({ note, highlight }) => !note || highlight, {
      path: ["note"],
      message: "A note belongs to a point. Set highlight to that point's label.",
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
  duration: ({ kicker, title, subtitle, name, series, note }) =>
    3.2 + readingTime(kicker, title, subtitle, name, note, ...series.map((line) => line.name)) + series.length * 0.3,
  moment: 0.9,
  component: ({ data, name, series, highlight, note, ...props }) => {
    const { smallest, orientation, pick } = useLayout();
    const look = useStyle();
    const { colors, shape } = look;
    const motion = useMotion();
    const [fit, fitAll] = [useFit(), useFitAll()];
    const { page, notation, note: unitNote } = useUnitNote(usePage(props), props);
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
    const lead = series.length > 0 ? pick({ landscape: 88, portrait: 68, square: 68 }) : 52;
    const gutter = Math.max(...ends.flatMap((end) => [end.figure.width, end.name.width])) + lead;
    const right = width - (crowned ? 36 : gutter);
    const labels = fitAll(
      data.map(({ label }) => label),
      "body",
      { width: Math.max(300, (right - left) / 3.4), max: small + 2, min: smallest.label + 4, maxLines: 1 },
    );
    const floor = height - Math.max(...labels.map((label) => label.height)) - 28;
    const called = highlight ? data.findIndex(({ label }) => label.toLowerCase() === highlight.toLowerCase()) : -1;
    const crown = crowned ? Math.max(...ends.map((end) => end.figure.height + end.name.height)) + 20 : 0;
    const x = (index: number): number => left + (right - left) * (data.length > 1 ? index / (data.length - 1) : 1);
    const heightOf = (amount: number, ceiling: number): number => Math.round(floor - scale(amount) * (floor - ceiling));

    const callout = data[called]?.value ?? null;
    const calloutRoom = Math.min(420, right - left - 2 * CALLOUT.padding.x - 32);
    const calloutFit = fit(callout === null ? "" : format(callout), "label", { width: 480, max: 38, min: 1 });
    const noteFit = fit(callout === null ? "" : note, "body", {
      width: calloutRoom,
      max: smallest.label + 6,
      min: smallest.label + 2,
      maxLines: 1,
    });
    const content = {
      width: Math.max(calloutFit.width, noteFit.width),
      height: calloutFit.height + noteFit.height,
      padding: CALLOUT.padding,
    };
    const plate = plateSize(look, content);
    const placeUnder = (ceiling: number): Point | undefined =>
      clearPlace(
        [x(called), heightOf(callout ?? 0, ceiling)],
        plate,
        { left, right, top: crown, bottom: floor - 8 },
        all.map(({ values }) =>
          values.flatMap((amount, at): Point[] => (amount === null ? [] : [[x(at), heightOf(amount, ceiling)]])),
        ),
      );
    // The plot gives up height only when its lines leave no room for the callout.
    const ceiling = crown + (callout === null || placeUnder(crown + 28) ? 28 : plate.height + CALLOUT.reach);
    const [plateX, plateY] = placeUnder(ceiling) ?? [left, crown];
    const y = (amount: number): number => heightOf(amount, ceiling);
    const tickEvery = Math.ceil((1.2 * (tickFits[0]?.height ?? 1)) / Math.max(1, y(ticks[0] ?? 0) - y(ticks[1] ?? 1)));
    const labelWidth = Math.max(...labels.map((label) => label.width));
    // The last label is pushed inwards when the plot reaches the edge.
    const pitch = labelWidth + (series.length > 0 ? 22 : 32) + Math.max(0, right + labelWidth / 2 - width);
    const every = Math.max(1, Math.ceil((pitch * (data.length - 1)) / (right - left)));

    const palette = lineColors(look);
    const lines = all.map(({ values }, index) => {
      const gapped = values.map((amount, at): Point => [x(at), amount === null ? Number.NaN : y(amount)]);
      const color = palette[index] ?? colors.muted;
      return { gapped, points: gapped.filter(([, py]) => !Number.isNaN(py)), color, index };
    });
    const endY = (index: number): number => lines[index]?.points.at(-1)?.[1] ?? floor;
    const tops = separate(
      ends.map((end, index) => ({
        y: endY(index),
        top: endY(index) - end.figure.height / 2,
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
    const alone = series.length === 0;
    const marked: Point = [x(called), y(callout ?? 0)];
    const tether: Point = [
      Math.max(plateX + 24, Math.min(plateX + plate.width - 24, marked[0])),
      Math.max(plateY + 8, Math.min(plateY + plate.height - 8, marked[1])),
    ];
    const [calloutAt, endsAt] = [start + length * 0.75, start + length * 0.8];

    return (
      <Page page={page} style={{ direction: "ltr" }}>
        <UnitNote note={unitNote} />
        {tickFits.map(
          (tick, index) =>
            index % tickEvery === 0 && (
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
            ),
        )}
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
                <path d={trace(gapped) ?? ""} strokeWidth={index ? 5 : weight} strokeDasharray={DASHES[index]} />
              </g>
            ))}
          </svg>
        </Layer>
        {!alone &&
          lines.map(({ points, color, index }) => {
            const last = points.at(-1);
            const level = (tops[index] ?? 0) + Math.round((ends[index]?.figure.height ?? 0) / 2);
            // A line that stops early gets none, which would pass for more data.
            if (!last || last[0] < right - 1) return null;
            return (
              <Connector
                key={index}
                points={[last, [right + 16, last[1]], [right + lead - 28, level], [right + lead - 10, level]]}
                drawn={motion.enter(start + length * 0.9 + index * 0.08)}
                color={color}
                weight={2}
                bend={8}
              />
            );
          })}
        {lines.map(({ points, color, index }) => {
          const at = pointAt(points, head);
          // Smaller dots lie on larger ones, so lines that end together all show.
          const under = lines.slice(1, index).filter((line) => Math.abs(endY(line.index) - endY(index)) < 8).length;
          return (
            at && (
              <Dot
                key={index}
                at={at}
                radius={index ? 9 - 3 * under : 9 + weight}
                color={color}
                opacity={at[0] > head + 1 ? 0 : motion.enter(start - 0.15)}
                halo={alone}
              />
            )
          );
        })}
        {callout !== null && (
          <>
            <Connector points={[marked, tether]} drawn={motion.enter(calloutAt - 0.1)} color={colors.text} weight={2} />
            {head >= Math.floor(marked[0]) && (
              <Dot at={marked} radius={4 + weight} color={colors.text} opacity={1} halo={alone} />
            )}
            <Plate
              {...content}
              tone="inverse"
              at={calloutAt}
              style={{ position: "absolute", left: plateX, top: plateY }}
            >
              <Text fit={calloutFit} at={calloutAt + 0.1} align="center" />
              <Text fit={noteFit} at={calloutAt + 0.2} align="center" />
            </Plate>
          </>
        )}
        {ends.map((end, index) => (
          <Reveal
            key={index}
            at={endsAt + index * 0.08}
            distance={32}
            style={{
              position: "absolute",
              ...(crowned ? { right: 0 } : { left: right + lead }),
              top: crowned ? 0 : tops[index],
              display: "grid",
              justifyItems: crowned ? "end" : "start",
            }}
          >
            <Text fit={end.figure} color={palette[index]} />
            <Text fit={end.name} color={alone ? colors.text : palette[index]} />
          </Reveal>
        ))}
      </Page>
    );
  },
});
