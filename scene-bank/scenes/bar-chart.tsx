import type { CSSProperties, ReactElement } from "react";
import {
  Bar,
  defineScene,
  type FittedText,
  isRightToLeft,
  Layer,
  numberFormatProps,
  Page,
  pageProps,
  Rule,
  readingTime,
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
  z,
} from "scenewright/scene";

interface Chart {
  /** `share` is the value as a signed fraction of the whole axis. */
  bars: { label: string; figure: string; share: number; marked: boolean; at: number }[];
  /** The fractions of the axis on each side of zero. */
  above: number;
  below: number;
  width: number;
  height: number;
  rtl: boolean;
}

const GROWTH = 1;
/** The size that the marked figure reaches for when the others are small. */
const LEADING_FIGURE = 68;
const tallest = (fits: FittedText[]): number => Math.max(...fits.map(({ height }) => height));
const widest = (fits: FittedText[]): number => Math.max(...fits.map(({ width }) => width));
/** A value that is not zero always shows. */
const lengthOf = (share: number, axis: number): number => (share ? Math.max(4, Math.round(Math.abs(share) * axis)) : 0);

function Columns({
  bars,
  above,
  below,
  width,
  height,
  labels,
  figures,
}: Chart & Record<"labels" | "figures", FittedText[]>): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const slot = width / bars.length;
  const thickness = Math.round(Math.min(slot * 0.76, 360));
  const fit = useFit();
  const floor = height - tallest(labels) - 20;
  // The figure that matters may be wider than its column, and then stands clear of its neighbours' figures.
  const chosen = bars.filter(({ marked }) => marked).length === 1 ? bars.findIndex(({ marked }) => marked) : -1;
  const large = fit(bars[chosen]?.figure, "display", { width: slot * 1.9, max: LEADING_FIGURE, min: 1, maxLines: 1 });
  const overhang = Math.max(0, (large.width - slot) / 2);
  const plainClearance = tallest(figures) + 18;
  const plainAxis = floor - (above ? plainClearance : 0) - (below ? plainClearance : 0);
  const shareAt = (index: number): number => Math.abs(bars[index]?.share ?? 0);
  /** Leaning to one side, it passes over that neighbour alone. */
  const highestUnder = (lean: number): number =>
    Math.max(lean > 0 ? 0 : shareAt(chosen - 1), lean < 0 ? 0 : shareAt(chosen + 1));
  const liftOn = (axis: number, lean: number): number =>
    overhang && Math.max(0, Math.round((highestUnder(lean) - shareAt(chosen)) * axis + plainClearance - 10));
  const leans = chosen === 0 ? [1] : chosen === bars.length - 1 ? [-1] : [0, -1, 1];
  // Lifted further, it would no longer read as its bar's.
  const lean = leans.find((side) => liftOn(plainAxis, side) <= plainClearance * 1.5);
  const leads = lean !== undefined && !(above && below) && large.size >= (figures[chosen]?.size ?? large.size) * 1.3;
  const reach = Math.max(shareAt(chosen), highestUnder(lean ?? 0)) * plainAxis + large.height + 8;
  const clearance = plainClearance + (leads && reach > plainAxis ? large.height + 8 : 0);
  const axis = floor - (above ? clearance : 0) - (below ? clearance : 0);
  const zero = Math.round((above ? clearance : 0) + above * axis);
  const [lift, nudge] = [liftOn(axis, lean ?? 0), (lean ?? 0) * overhang];
  return (
    <>
      {bars.map(({ share, marked, at }, index) => {
        const raised = leads && marked;
        const [label, figure] = [labels[index], raised ? large : figures[index]];
        const offset = 18 + (raised ? lift : 0);
        const [length, grown] = [lengthOf(share, axis), motion.land(at, GROWTH)];
        const down = share < 0 || above === 0;
        const cell: CSSProperties = { position: "absolute", insetInlineStart: Math.round(index * slot), width: slot };
        const start = Math.round(index * slot + (slot - thickness) / 2);
        return (
          <div key={index}>
            <Bar
              length={length}
              thickness={thickness}
              grown={grown}
              direction={down ? "down" : "up"}
              color={marked ? colors.accent : colors.line}
              style={{ position: "absolute", insetInlineStart: start, top: down ? zero : zero - length }}
            />
            <Layer
              y={(down ? 1 : -1) * length * grown}
              opacity={motion.progress(at + 0.1, 0.25)}
              style={{
                ...cell,
                top: down ? zero + offset : zero - offset - (raised ? large.height : tallest(figures)),
                ...(raised && {
                  insetInlineStart: Math.round(index * slot - overhang + nudge),
                  width: slot + 2 * overhang,
                }),
              }}
            >
              {figure && <Text fit={figure} align="center" color={marked ? colors.accentText : colors.text} />}
            </Layer>
            {label && (
              <Text
                fit={label}
                at={at - 0.1}
                align="center"
                color={marked ? colors.text : colors.muted}
                style={{ ...cell, top: floor + 20 }}
              />
            )}
          </div>
        );
      })}
      <Rule
        length={width}
        color={shape.panel === "fill" ? colors.line : colors.text}
        style={{ position: "absolute", top: zero - 1 }}
      />
    </>
  );
}

function Rows({ bars, above, below, width, height, rtl }: Chart): ReactElement {
  const { colors, shape } = useStyle();
  const { orientation, smallest } = useLayout();
  const motion = useMotion();
  const fitAll = useFitAll();
  const slot = Math.min(height / bars.length, 260);
  const stacked = orientation !== "landscape" && slot >= 116;
  const names = bars.map(({ label }) => label);
  const labelsIn = (share: number): FittedText[] =>
    fitAll(names, "body", {
      width: width * share,
      height: stacked ? Math.max(slot * 0.42, slot - 64) : slot,
      max: Math.min(48, Math.max(smallest.label, slot * (stacked ? 0.32 : 0.62))),
      min: 32,
      maxLines: 1,
    });
  // Labels take width from the bars only to stay readable.
  const narrow = labelsIn(stacked ? (below ? 0.6 : 1) : 0.34);
  const labels = narrow.every(({ size }) => size >= smallest.label + 4) ? narrow : labelsIn(stacked ? 1 : 0.48);
  const lead = stacked ? tallest(labels) + 8 : 0;
  const thickness = Math.round(stacked ? (slot - lead) * 0.7 : Math.min(150, slot * 0.72));
  const written = bars.map(({ figure }) => figure);
  const largest = Math.min(76, Math.max(thickness * 0.78, slot * 0.3), slot * 0.8);
  const sizes = fitAll(written, "display", { width: width * 0.22, max: largest, min: 1 }).map(({ size }) => size);
  const figures = fitAll(written, "display", { width, max: Math.max(smallest.label, Math.min(...sizes)), min: 1 });
  const negative = figures.filter((_, index) => (bars[index]?.share ?? 0) < 0);
  const roomFor = (fits: FittedText[]): number => Math.max(0, widest(fits) + 24);
  const gutter = stacked ? 0 : widest(labels) + 28;
  const axis = width - gutter - roomFor(negative) - roomFor(figures.filter((figure) => !negative.includes(figure)));
  const zero = Math.round(gutter + roomFor(negative) + (above ? below : 1) * axis);
  // A label above its bar starts at zero, where there is room for it.
  const indent = below && zero + 16 + widest(labels) <= width ? zero + 16 : 0;
  const top = (height - slot * bars.length) / 2;
  return (
    <>
      {bars.map(({ share, marked, at }, index) => {
        const [label, figure] = [labels[index], figures[index]];
        const [length, grown] = [lengthOf(share, axis), motion.land(at, GROWTH)];
        const back = share < 0;
        const y = Math.round(top + index * slot + (stacked ? lead : (slot - thickness) / 2));
        const row: CSSProperties = {
          position: "absolute",
          top: y,
          height: thickness,
          display: "flex",
          alignItems: "center",
        };
        return (
          <div key={index}>
            <div
              style={{
                ...row,
                ...(stacked
                  ? { top: y - lead, height: lead - 8, insetInlineStart: indent }
                  : { width: gutter - 28, justifyContent: "end" }),
              }}
            >
              {label && (
                <Text
                  fit={label}
                  at={at - 0.1}
                  align={stacked ? "start" : "end"}
                  color={marked ? colors.text : colors.muted}
                />
              )}
            </div>
            <Bar
              length={length}
              thickness={thickness}
              grown={grown}
              direction={back === rtl ? "right" : "left"}
              color={marked ? colors.accent : colors.line}
              style={{ position: "absolute", top: y, insetInlineStart: back ? zero - length : zero }}
            />
            <Layer
              x={(back === rtl ? 1 : -1) * length * grown}
              opacity={motion.progress(at + 0.1, 0.25)}
              style={{ ...row, ...(back ? { insetInlineEnd: width - zero + 22 } : { insetInlineStart: zero + 22 }) }}
            >
              {figure && <Text fit={figure} color={marked ? colors.accentText : colors.text} />}
            </Layer>
          </div>
        );
      })}
      {(!stacked || indent > 0) && (
        <Rule
          vertical
          length={Math.round(slot * bars.length)}
          color={shape.panel === "fill" ? colors.line : colors.text}
          style={{ position: "absolute", top, insetInlineStart: zero - 1 }}
        />
      )}
    </>
  );
}

export default defineScene({
  description: "Bars that grow from zero, each labelled with its value, and one of them in the accent.",
  use: "Compares amounts between categories or periods. Long labels, and over four bars in portrait, get horizontal bars.",
  avoid: "A trend over many points: use line-chart. One figure: use count-up.",
  holds: "3 to 8 bars with labels of one to three words.",
  keywords: ["bars", "columns", "chart", "graph", "compare", "ranking", "data", "histogram", "sales", "survey"],
  role: "scene",
  artboard: true,
  props: z.object({
    ...pageProps,
    data: z
      .array(z.object({ label: z.string().max(48), value: z.number().nullable().describe("null when it is missing.") }))
      .min(1)
      .max(12)
      .refine(
        (bars) => bars.every(({ label }) => textLength(label) <= (bars.length > 6 ? 24 : 48)),
        "Cut each label to 48 letters, or to 24 with more than six bars. Chinese, Japanese and Korean letters count twice.",
      )
      .describe("The bars, in order."),
    highlight: z.string().max(48).optional().describe("The label of the bar that matters. The default is the largest."),
    layout: z
      .enum(["auto", "columns", "rows"])
      .default("auto")
      .describe("auto takes columns when their labels fit well. Columns that could not be read become rows."),
    ...numberFormatProps,
  }),
  example: {
    title: "Revenue doubled in a year",
    emphasis: "doubled",
    data: [
      { label: "Q1", value: 2.1 },
      { label: "Q2", value: 2.6 },
      { label: "Q3", value: 3.2 },
      { label: "Q4", value: 4.4 },
    ],
    prefix: "$",
    unit: "M",
    source: "Source: company accounts",
  },
  duration: ({ kicker, title, subtitle, data }) =>
    1.5 + readingTime(kicker, title, subtitle, ...data.map(({ label }) => label)),
  component: ({ data, highlight, layout, ...props }) => {
    const { portrait, smallest } = useLayout();
    const motion = useMotion();
    const rtl = isRightToLeft(data.map(({ label }) => label).join(" "));
    const { page, notation, note } = useUnitNote(usePage(props, { rtl }), props);
    const { width, height } = page.body;
    const format = useNumberFormat(
      data.map(({ value }) => value),
      notation,
    );
    const values = data.map(({ value }) => value ?? 0);
    const most = Math.max(...values.map(Math.abs)) || 1;
    const [high, low] = [Math.max(0, ...values) / most, Math.min(0, ...values) / most];
    const span = high - low || 1;
    const named = highlight?.trim().toLowerCase();
    const chosen = data.find(({ label }) => label.trim().toLowerCase() === named);
    const peak = high > 0 ? Math.max(...values) : Math.min(...values);
    const bars = data.map((datum, index) => ({
      label: datum.label,
      figure: format(datum.value),
      share: (datum.value ?? 0) / most / span,
      marked: chosen ? datum === chosen : datum.value === peak,
      at: (page.heading.height ? 0.3 : 0) + 1.4 * motion.stagger(index, data.length),
    }));
    const chart = { bars, below: -low / span, above: 1 + low / span, width, height, rtl: page.rtl };

    const slot = width / data.length;
    const fitAll = useFitAll();
    const labels = fitAll(
      data.map(({ label }) => label),
      "body",
      { width: slot * 0.92, height: 104, max: 44, min: 32, maxLines: 1 },
    );
    const figures = fitAll(
      bars.map(({ figure }) => figure),
      "display",
      { width: slot * 0.86, max: 76, min: 1, maxLines: 1 },
    );
    const least = Math.min(...[...labels, ...figures].map(({ size }) => size));
    const unbroken = labels.every(
      ({ lines }, index) => lines.length <= Math.min(2, data[index]?.label.split(" ").length ?? 1),
    );
    const roomy = least >= 30 && unbroken && (!portrait || data.length <= 4);
    const columns = layout === "auto" ? roomy : layout === "columns" && least >= smallest.label;
    return (
      <Page page={page}>
        <UnitNote note={note} />
        {columns ? <Columns {...chart} labels={labels} figures={figures} /> : <Rows {...chart} />}
      </Page>
    );
  },
});
