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

interface ChartBar {
  label: string;
  valueText: string;
  /** The value as a signed fraction of the whole axis. */
  share: number;
  highlighted: boolean;
  /** When the bar starts to grow. */
  at: number;
}

interface Chart {
  bars: ChartBar[];
  /** The fractions of the axis that lie above zero and below it. They add up to 1. */
  positiveShare: number;
  negativeShare: number;
  width: number;
  height: number;
  rtl: boolean;
}

/** A label and a value for each bar, fitted to the space that it has. */
interface BarTexts {
  labels: FittedText[];
  values: FittedText[];
}

const GROW_SECONDS = 1;
/** A value that is not zero always shows. */
const MIN_BAR_LENGTH = 4;
const MAX_COLUMN_THICKNESS = 360;
const MAX_ROW_HEIGHT = 260;
/** The gaps from a column to its value, and from the plot to the labels beneath it. */
const COLUMN_GAP = { value: 18, label: 20 };
/** The gaps from a row's bar to its value, to a label beside it, and to a label above it. */
const ROW_GAP = { value: 22, labelBeside: 28, labelAbove: 8 };
const MAX_ENLARGED_SIZE = 68;
/** The highlighted value is enlarged only if that makes it this many times the size of the others. */
const MIN_ENLARGEMENT = 1.3;

function maxHeight(fits: FittedText[]): number {
  return Math.max(...fits.map(({ height }) => height));
}

function maxWidth(fits: FittedText[]): number {
  return Math.max(...fits.map(({ width }) => width));
}

function barLength(share: number, axisLength: number): number {
  return share ? Math.max(MIN_BAR_LENGTH, Math.round(Math.abs(share) * axisLength)) : 0;
}

/** What is left of the plot for the columns, when each side of zero that has any keeps `valueSpace` for their values. */
function columnAxisLength(chart: Chart, plotHeight: number, valueSpace: number): number {
  return plotHeight - (chart.positiveShare ? valueSpace : 0) - (chart.negativeShare ? valueSpace : 0);
}

interface EnlargedValue {
  fit: FittedText;
  /** How far it sticks out on each side of its column. */
  overhang: number;
  /** How far it is moved sideways. */
  shift: number;
  /** How far it is lifted to clear its neighbours' values. */
  lift: number;
  /** The height that it takes from the plot. */
  extraSpace: number;
}

/**
 * Narrow columns have small values, so the highlighted one is set larger, and may be wider than its column.
 * Returns nothing when that would gain little, or when the value would end up too far from its bar.
 */
function useEnlargedValue(chart: Chart, values: FittedText[], plotHeight: number): EnlargedValue | undefined {
  const fitOne = useFit();
  const { bars } = chart;
  const index = bars.findIndex(({ highlighted }) => highlighted);
  const highlightCount = bars.filter(({ highlighted }) => highlighted).length;
  if (highlightCount !== 1 || (chart.positiveShare && chart.negativeShare)) return undefined;

  const columnWidth = chart.width / bars.length;
  const fit = fitOne(bars[index]?.valueText, "display", {
    width: columnWidth * 1.9,
    max: MAX_ENLARGED_SIZE,
    min: 1,
    maxLines: 1,
  });
  if (fit.size < (values[index]?.size ?? fit.size) * MIN_ENLARGEMENT) return undefined;

  const overhang = Math.max(0, (fit.width - columnWidth) / 2);
  const valueSpace = maxHeight(values) + COLUMN_GAP.value;
  const usualAxisLength = columnAxisLength(chart, plotHeight, valueSpace);
  const ownShare = Math.abs(bars[index]?.share ?? 0);
  const previousShare = Math.abs(bars[index - 1]?.share ?? 0);
  const nextShare = Math.abs(bars[index + 1]?.share ?? 0);

  // Centred, it hangs over both neighbours. Shifted to one side, it has only that neighbour to clear.
  const centred = { direction: 0, neighbourShare: Math.max(previousShare, nextShare) };
  const backward = { direction: -1, neighbourShare: previousShare };
  const forward = { direction: 1, neighbourShare: nextShare };
  const placements = index === 0 ? [forward] : index === bars.length - 1 ? [backward] : [centred, backward, forward];
  const liftOver = (neighbourShare: number, axisLength: number): number =>
    overhang ? Math.max(0, Math.round((neighbourShare - ownShare) * axisLength + valueSpace - 10)) : 0;
  const maxLift = valueSpace * 1.5;
  const placement = placements.find(({ neighbourShare }) => liftOver(neighbourShare, usualAxisLength) <= maxLift);
  if (!placement) return undefined;

  const topEdge = Math.max(ownShare, placement.neighbourShare) * usualAxisLength + fit.height + 8;
  const extraSpace = topEdge > usualAxisLength ? fit.height + 8 : 0;
  const lift = liftOver(placement.neighbourShare, columnAxisLength(chart, plotHeight, valueSpace + extraSpace));
  return { fit, overhang, shift: placement.direction * overhang, lift, extraSpace };
}

/** Upright bars, with their labels beneath the plot. */
function Columns({ chart, labels, values }: { chart: Chart } & BarTexts): ReactElement {
  const { colors, shape } = useStyle();
  const motion = useMotion();
  const columnWidth = chart.width / chart.bars.length;
  const thickness = Math.round(Math.min(columnWidth * 0.76, MAX_COLUMN_THICKNESS));
  const plotHeight = chart.height - maxHeight(labels) - COLUMN_GAP.label;
  const enlargedValue = useEnlargedValue(chart, values, plotHeight);
  const valueSpace = maxHeight(values) + COLUMN_GAP.value + (enlargedValue?.extraSpace ?? 0);
  const axisLength = columnAxisLength(chart, plotHeight, valueSpace);
  const zeroY = Math.round((chart.positiveShare ? valueSpace : 0) + chart.positiveShare * axisLength);
  return (
    <>
      {chart.bars.map(({ share, highlighted, at }, index) => {
        const enlarged = highlighted ? enlargedValue : undefined;
        const label = labels[index];
        const value = enlarged?.fit ?? values[index];
        const valueGap = COLUMN_GAP.value + (enlarged?.lift ?? 0);
        const valueHeight = enlarged?.fit.height ?? maxHeight(values);
        const length = barLength(share, axisLength);
        const grown = motion.land(at, GROW_SECONDS);
        const downward = share < 0 || chart.positiveShare === 0;
        const columnX = index * columnWidth;
        const barX = Math.round(columnX + (columnWidth - thickness) / 2);
        const column: CSSProperties = {
          position: "absolute",
          insetInlineStart: Math.round(columnX),
          width: columnWidth,
        };
        return (
          <div key={index}>
            <Bar
              length={length}
              thickness={thickness}
              grown={grown}
              direction={downward ? "down" : "up"}
              color={highlighted ? colors.accent : colors.line}
              style={{ position: "absolute", insetInlineStart: barX, top: downward ? zeroY : zeroY - length }}
            />
            <Layer
              y={(downward ? 1 : -1) * length * grown}
              opacity={motion.progress(at + 0.1, 0.25)}
              style={{
                ...column,
                top: downward ? zeroY + valueGap : zeroY - valueGap - valueHeight,
                ...(enlarged && {
                  insetInlineStart: Math.round(columnX - enlarged.overhang + enlarged.shift),
                  width: columnWidth + 2 * enlarged.overhang,
                }),
              }}
            >
              {value && <Text fit={value} align="center" color={highlighted ? colors.accentText : colors.text} />}
            </Layer>
            {label && (
              <Text
                fit={label}
                at={at - 0.1}
                align="center"
                color={highlighted ? colors.text : colors.muted}
                style={{ ...column, top: plotHeight + COLUMN_GAP.label }}
              />
            )}
          </div>
        );
      })}
      <Rule
        length={chart.width}
        color={shape.panel === "fill" ? colors.line : colors.text}
        style={{ position: "absolute", top: zeroY - 1 }}
      />
    </>
  );
}

function useColumnTexts({ bars, width }: Chart): BarTexts {
  const fitAll = useFitAll();
  const columnWidth = width / bars.length;
  const labels = bars.map(({ label }) => label);
  const values = bars.map(({ valueText }) => valueText);
  return {
    labels: fitAll(labels, "body", { width: columnWidth * 0.92, height: 104, max: 44, min: 32, maxLines: 1 }),
    values: fitAll(values, "display", { width: columnWidth * 0.86, max: 76, min: 1, maxLines: 1 }),
  };
}

/** Labels get a third of the width beside their bars, and take more from the bars only to stay readable. */
function useRowLabels(chart: Chart, rowHeight: number, labelsAbove: boolean): FittedText[] {
  const { smallest } = useLayout();
  const fitAll = useFitAll();
  const texts = chart.bars.map(({ label }) => label);
  const fitWithin = (widthShare: number): FittedText[] =>
    fitAll(texts, "body", {
      width: chart.width * widthShare,
      height: labelsAbove ? Math.max(rowHeight * 0.42, rowHeight - 64) : rowHeight,
      max: Math.min(48, Math.max(smallest.label, rowHeight * (labelsAbove ? 0.32 : 0.62))),
      min: 32,
      maxLines: 1,
    });
  const narrow = fitWithin(labelsAbove ? (chart.negativeShare ? 0.6 : 1) : 0.34);
  const legible = narrow.every(({ size }) => size >= smallest.label + 4);
  return legible ? narrow : fitWithin(labelsAbove ? 1 : 0.48);
}

/** Values get about a fifth of the width, or more if they would be too small to read. */
function useRowValues(chart: Chart, rowHeight: number, thickness: number): FittedText[] {
  const { smallest } = useLayout();
  const fitAll = useFitAll();
  const texts = chart.bars.map(({ valueText }) => valueText);
  const maxSize = Math.min(76, Math.max(thickness * 0.78, rowHeight * 0.3), rowHeight * 0.8);
  const narrow = fitAll(texts, "display", { width: chart.width * 0.22, max: maxSize, min: 1 });
  const size = Math.max(smallest.label, Math.min(...narrow.map((fit) => fit.size)));
  return fitAll(texts, "display", { width: chart.width, max: size, min: 1 });
}

/** The length of the horizontal axis and the position of its zero, after `labelSpace` and the values at both ends. */
function rowAxis(chart: Chart, values: FittedText[], labelSpace: number): { axisLength: number; zeroX: number } {
  const negativeValues = values.filter((_, index) => (chart.bars[index]?.share ?? 0) < 0);
  const otherValues = values.filter((value) => !negativeValues.includes(value));
  const spaceBefore = Math.max(0, maxWidth(negativeValues) + 24);
  const spaceAfter = Math.max(0, maxWidth(otherValues) + 24);
  const axisLength = chart.width - labelSpace - spaceBefore - spaceAfter;
  const shareBeforeZero = chart.positiveShare ? chart.negativeShare : 1;
  return { axisLength, zeroX: Math.round(labelSpace + spaceBefore + shareBeforeZero * axisLength) };
}

/** Horizontal bars. Their labels go beside them, or above them in a narrow frame that has the height. */
function Rows({ chart }: { chart: Chart }): ReactElement {
  const { colors, shape } = useStyle();
  const { orientation } = useLayout();
  const motion = useMotion();
  const { bars, width, height, rtl } = chart;
  const rowHeight = Math.min(height / bars.length, MAX_ROW_HEIGHT);
  const top = (height - rowHeight * bars.length) / 2;

  const labelsAbove = orientation !== "landscape" && rowHeight >= 116;
  const labels = useRowLabels(chart, rowHeight, labelsAbove);
  const spaceAbove = labelsAbove ? maxHeight(labels) + ROW_GAP.labelAbove : 0;
  const spaceBeside = labelsAbove ? 0 : maxWidth(labels) + ROW_GAP.labelBeside;

  const thickness = Math.round(labelsAbove ? (rowHeight - spaceAbove) * 0.7 : Math.min(150, rowHeight * 0.72));
  const values = useRowValues(chart, rowHeight, thickness);
  const { axisLength, zeroX } = rowAxis(chart, values, spaceBeside);
  // With negative values, a label above its bar starts at the zero line if it fits there.
  const labelIndent = chart.negativeShare && zeroX + 16 + maxWidth(labels) <= width ? zeroX + 16 : 0;
  return (
    <>
      {bars.map(({ share, highlighted, at }, index) => {
        const label = labels[index];
        const value = values[index];
        const length = barLength(share, axisLength);
        const grown = motion.land(at, GROW_SECONDS);
        const negative = share < 0;
        const growsRight = negative === rtl;
        const y = Math.round(top + index * rowHeight + (labelsAbove ? spaceAbove : (rowHeight - thickness) / 2));
        const row: CSSProperties = {
          position: "absolute",
          top: y,
          height: thickness,
          display: "flex",
          alignItems: "center",
        };
        const labelBox = labelsAbove
          ? { top: y - spaceAbove, height: maxHeight(labels), insetInlineStart: labelIndent }
          : { width: maxWidth(labels), justifyContent: "end" };
        const valueBox = negative
          ? { insetInlineEnd: width - zeroX + ROW_GAP.value }
          : { insetInlineStart: zeroX + ROW_GAP.value };
        return (
          <div key={index}>
            <div style={{ ...row, ...labelBox }}>
              {label && (
                <Text
                  fit={label}
                  at={at - 0.1}
                  align={labelsAbove ? "start" : "end"}
                  color={highlighted ? colors.text : colors.muted}
                />
              )}
            </div>
            <Bar
              length={length}
              thickness={thickness}
              grown={grown}
              direction={growsRight ? "right" : "left"}
              color={highlighted ? colors.accent : colors.line}
              style={{ position: "absolute", top: y, insetInlineStart: negative ? zeroX - length : zeroX }}
            />
            <Layer
              x={(growsRight ? 1 : -1) * length * grown}
              opacity={motion.progress(at + 0.1, 0.25)}
              style={{ ...row, ...valueBox }}
            >
              {value && <Text fit={value} color={highlighted ? colors.accentText : colors.text} />}
            </Layer>
          </div>
        );
      })}
      {(!labelsAbove || labelIndent > 0) && (
        <Rule
          vertical
          length={Math.round(rowHeight * bars.length)}
          color={shape.panel === "fill" ? colors.line : colors.text}
          style={{ position: "absolute", top, insetInlineStart: zeroX - 1 }}
        />
      )}
    </>
  );
}

/** Draws columns where their text can be read, and otherwise rows. */
function Plot({ chart, layout }: { chart: Chart; layout: "auto" | "columns" | "rows" }): ReactElement {
  const { portrait, smallest } = useLayout();
  const { labels, values } = useColumnTexts(chart);
  const minSize = Math.min(...[...labels, ...values].map(({ size }) => size));
  const wrapsWell = labels.every(({ lines }, index) => {
    const wordCount = chart.bars[index]?.label.split(" ").length ?? 1;
    return lines.length <= Math.min(2, wordCount);
  });
  const fitsWell = minSize >= 30 && wrapsWell && (!portrait || chart.bars.length <= 4);
  const asColumns = layout === "auto" ? fitsWell : layout === "columns" && minSize >= smallest.label;
  return asColumns ? <Columns chart={chart} labels={labels} values={values} /> : <Rows chart={chart} />;
}

/** Puts values on an axis that includes zero. For 30 and -10, the shares are 0.75 and -0.25. */
function scaleToAxis(values: number[]): { shares: number[]; positiveShare: number; negativeShare: number } {
  // Dividing by the largest magnitude first keeps the range of huge values from overflowing.
  const magnitude = Math.max(...values.map(Math.abs)) || 1;
  const max = Math.max(0, ...values) / magnitude;
  const min = Math.min(0, ...values) / magnitude;
  const range = max - min || 1;
  const negativeShare = -min / range;
  return { shares: values.map((value) => value / magnitude / range), positiveShare: 1 - negativeShare, negativeShare };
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
    const motion = useMotion();
    const rtl = isRightToLeft(data.map(({ label }) => label).join(" "));
    const { page, notation, note } = useUnitNote(usePage(props, { rtl }), props);
    const { width, height } = page.body;
    const format = useNumberFormat(
      data.map(({ value }) => value),
      notation,
    );
    const values = data.map(({ value }) => value ?? 0);
    const { shares, positiveShare, negativeShare } = scaleToAxis(values);

    const named = data.find(({ label }) => label.trim().toLowerCase() === highlight?.trim().toLowerCase());
    const peak = values.some((value) => value > 0) ? Math.max(...values) : Math.min(...values);
    const firstBarAt = page.heading.height ? 0.3 : 0;
    const bars = data.map((datum, index) => ({
      label: datum.label,
      valueText: format(datum.value),
      share: shares[index] ?? 0,
      highlighted: named ? datum === named : datum.value === peak,
      at: firstBarAt + 1.4 * motion.stagger(index, data.length),
    }));
    return (
      <Page page={page}>
        <UnitNote note={note} />
        <Plot chart={{ bars, positiveShare, negativeShare, width, height, rtl: page.rtl }} layout={layout} />
      </Page>
    );
  },
});
