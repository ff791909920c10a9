import {
  type FittedText,
  type NumberFormat,
  type NumberWriter,
  type Point,
  plateSize,
  scaleLinear,
  useFit,
  useFitAll,
  useLayout,
  useNumberFormat,
  useStyle,
} from "scenewright/scene";
import { CALLOUT_DISTANCE, END_LABEL_GAP, findClearPosition, separateLabels } from "./geometry.ts";

/** One line's data, with a value for each label. A missing value is null. */
export interface LineData {
  name?: string;
  values: (number | null)[];
}

export interface ChartInput {
  labels: string[];
  /** The main line comes first. */
  lines: LineData[];
  /** The label of the point to call out, and a few words on it. */
  highlight?: string;
  note?: string;
  notation: NumberFormat;
  width: number;
  height: number;
}

interface ValueAxis {
  /** A value as a fraction of the axis, from 0 at its bottom. */
  scale: (value: number) => number;
  /** Whether the axis leaves out zero. */
  truncated: boolean;
  ticks: number[];
  tickLabels: FittedText[];
}

/** A line's last value and its name. */
interface EndLabel {
  value: FittedText;
  name: FittedText;
  height: number;
}

interface CalloutContent {
  value: FittedText;
  note: FittedText;
  /** The props that size its `Plate`. */
  box: { width: number; height: number; padding: { x: number; y: number } };
  /** The size of that plate. */
  size: { width: number; height: number };
}

export interface PlacedCallout extends CalloutContent {
  point: Point;
  /** The plate's top left corner. */
  position: Point;
}

export interface PlacedLine {
  /** One for each label. The y of a missing value is NaN. */
  allPoints: Point[];
  /** Only those that have a value. */
  points: Point[];
  endY: number;
  endLabel: EndLabel;
  endLabelTop: number;
}

/** Where everything goes, in pixels from the top left of the page's body. */
export interface ChartLayout {
  width: number;
  height: number;
  /** The edges of the plot. */
  left: number;
  right: number;
  bottom: number;
  x: (index: number) => number;
  y: (value: number) => number;
  valueAxis: ValueAxis;
  labels: FittedText[];
  lines: PlacedLine[];
  /** Whether the end label is above the plot, and not to its right. */
  endLabelAbove: boolean;
  /** The distance from the plot to the end labels on its right. */
  endLabelOffset: number;
  callout?: PlacedCallout;
}

/** Between the plot and the labels of each axis. */
export const AXIS_GAP = { left: 24, bottom: 28 };
const TOP_PADDING = 28;
const CALLOUT_PADDING = { x: 22, y: 12 };

function useValueAxis(values: number[], { notation, width, height }: ChartInput): ValueAxis {
  const { smallest } = useLayout();
  const fitAll = useFitAll();
  const min = values.length > 0 ? Math.min(...values) : 0;
  const max = values.length > 0 ? Math.max(...values) : 1;
  // A line that stays far from zero would look flat on an axis that reaches it.
  const truncated = min !== max && (min > max * 0.6 || max < min * 0.6);
  const domain = truncated ? [min, max] : [Math.min(0, min), Math.max(0, max) || (min ? 0 : 1)];
  const scale = scaleLinear(domain, [0, 1]).nice(4);
  const ticks = scale.ticks(height < 520 ? 3 : 4);
  const format = useNumberFormat(ticks, {
    prefix: notation.prefix,
    unit: notation.unit?.trim() === "%" || notation.prefix ? notation.unit : undefined,
    compact: truncated ? false : (notation.compact ?? Math.max(max, -min) >= 1e4),
  });
  const texts = ticks.map((tick) => format(tick));
  const tickLabels = fitAll(texts, "body", { width: width * 0.26, max: smallest.label + 10, min: 1 });
  return { scale, truncated, ticks, tickLabels };
}

/** End labels get about a fifth of the width, and take more from the plot only to stay readable. */
function useEndLabels({ lines, width, height }: ChartInput, format: NumberWriter, above: boolean): EndLabel[] {
  const { smallest, pick } = useLayout();
  const fit = useFit();
  // The axis labels take about two lines beneath the plot.
  const maxHeight = (height - 2 * smallest.label - 16) / lines.length - END_LABEL_GAP;
  const fitWithin = (widthShare: number): EndLabel[] =>
    lines.map((line, index) => {
      const name = fit(line.name, "body", {
        width: width * widthShare,
        height: maxHeight - 1.25 * smallest.label,
        max: smallest.label + 12,
        min: smallest.label + 4,
        maxLines: 2,
      });
      const lastValue = line.values.findLast((value) => value !== null) ?? null;
      const value = fit(format(lastValue), "display", {
        width: width * widthShare,
        height: maxHeight - name.height,
        max: index ? 52 : pick({ landscape: 104, portrait: 132 }),
        min: 1,
      });
      return { value, name, height: value.height + name.height };
    });
  const narrow = fitWithin(above ? 0.7 : pick({ landscape: 0.2, portrait: 0.24, square: 0.24 }));
  const legible = narrow.every(({ value, name }) => Math.min(value.size, name.size) >= smallest.label);
  return legible ? narrow : fitWithin(above ? 1 : 0.36);
}

function useCalloutContent(valueText: string, noteText: string | undefined, plotWidth: number): CalloutContent {
  const { smallest } = useLayout();
  const style = useStyle();
  const fit = useFit();
  const value = fit(valueText, "label", { width: 480, max: 38, min: 1 });
  const note = fit(noteText, "body", {
    width: Math.min(420, plotWidth - 2 * CALLOUT_PADDING.x - 32),
    max: smallest.label + 6,
    min: smallest.label + 2,
    maxLines: 1,
  });
  const box = {
    width: Math.max(value.width, note.width),
    height: value.height + note.height,
    padding: CALLOUT_PADDING,
  };
  return { value, note, box, size: plateSize(style, box) };
}

/** Gives the labels around the plot their space, and then places the lines and the callout in what is left. */
export function useChartLayout(input: ChartInput): ChartLayout {
  const { smallest, orientation, pick } = useLayout();
  const fitAll = useFitAll();
  const { width, height, highlight } = input;
  const count = input.labels.length;
  const singleLine = input.lines.length === 1;
  const knownValues = input.lines.flatMap(({ values }) => values).filter((value) => value !== null);
  const format = useNumberFormat(knownValues, input.notation);

  const valueAxis = useValueAxis(knownValues, input);
  const left = Math.max(0, ...valueAxis.tickLabels.map((label) => label.width)) + AXIS_GAP.left;

  // A narrow frame has no width to spare, so a single line's last value stands above the plot.
  const endLabelAbove = orientation !== "landscape" && singleLine;
  const endLabels = useEndLabels(input, format, endLabelAbove);
  const endLabelOffset = singleLine ? 52 : pick({ landscape: 88, portrait: 68, square: 68 });
  const endLabelWidth = Math.max(...endLabels.flatMap(({ value, name }) => [value.width, name.width]));
  const right = width - (endLabelAbove ? 36 : endLabelWidth + endLabelOffset);
  const top = endLabelAbove ? Math.max(...endLabels.map((label) => label.height)) + 20 : 0;

  const labels = fitAll(input.labels, "body", {
    width: Math.max(300, (right - left) / 3.4),
    max: smallest.label + 12,
    min: smallest.label + 4,
    maxLines: 1,
  });
  const bottom = height - Math.max(...labels.map((label) => label.height)) - AXIS_GAP.bottom;

  const x = (index: number): number => left + (right - left) * (count > 1 ? index / (count - 1) : 1);
  const yWithPadding =
    (padding: number) =>
    (value: number): number =>
      Math.round(bottom - valueAxis.scale(value) * (bottom - (top + padding)));
  const pointsOf = ({ values }: LineData, y: ChartLayout["y"]): Point[] =>
    values.flatMap((value, index): Point[] => (value === null ? [] : [[x(index), y(value)]]));

  const calloutIndex = highlight
    ? input.labels.findIndex((label) => label.toLowerCase() === highlight.toLowerCase())
    : -1;
  const calloutValue = input.lines[0]?.values[calloutIndex] ?? null;
  const content = useCalloutContent(calloutValue === null ? "" : format(calloutValue), input.note, right - left);
  let y = yWithPadding(TOP_PADDING);
  let callout: PlacedCallout | undefined;
  if (calloutValue !== null) {
    const findPosition = (toY: ChartLayout["y"]): Point | undefined =>
      findClearPosition(
        [x(calloutIndex), toY(calloutValue)],
        content.size,
        { left, right, top, bottom: bottom - 8 },
        input.lines.map((line) => pointsOf(line, toY)),
      );
    // The plot gives up height only when its lines leave no room for the callout.
    if (!findPosition(y)) y = yWithPadding(content.size.height + CALLOUT_DISTANCE);
    callout = { ...content, point: [x(calloutIndex), y(calloutValue)], position: findPosition(y) ?? [left, top] };
  }

  const lines = endLabels.map((endLabel, lineIndex) => {
    const line = input.lines[lineIndex] ?? { values: [] };
    const allPoints = line.values.map((value, index): Point => [x(index), value === null ? Number.NaN : y(value)]);
    const points = allPoints.filter(([, pointY]) => !Number.isNaN(pointY));
    return { allPoints, points, endY: points.at(-1)?.[1] ?? bottom, endLabel };
  });
  const endLabelTops = separateLabels(
    lines.map(({ endY, endLabel }) => ({ y: endY, top: endY - endLabel.value.height / 2, height: endLabel.height })),
    bottom + 16,
  );
  return {
    width,
    height,
    left,
    right,
    bottom,
    x,
    y,
    valueAxis,
    labels,
    lines: lines.map((line, index) => ({ ...line, endLabelTop: endLabelTops[index] ?? 0 })),
    endLabelAbove,
    endLabelOffset,
    callout,
  };
}
