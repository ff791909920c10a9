import { isMissing } from "../../../media/tables/amounts.ts";
import { isValidScene, quoteList, type SceneCandidate, type SceneProposal, scene } from "../../plan/proposal.ts";
import { capitalize, fitLabel } from "../../text/shorten.ts";
import { calendarScenes, categoryScenes, groupByMonth, isDaily, timeScenes } from "./chart-scenes.ts";
import type { ColumnRoles } from "./column-roles.ts";
import { presentCategories } from "./column-roles.ts";
import type { DataColumn, MeasureColumn } from "./columns.ts";
import { buildMultiLineChart, maxMagnitude, netChange, seriesByCategory } from "./multi-line-chart.ts";
import { buildSeries, nameWithoutUnit, rowKeys, sumOf } from "./series.ts";

export const MAX_MEASURES = 4;

export interface ChartProposals {
  proposals: SceneProposal[];
  /** The measures that get charts of their own. */
  measures: MeasureColumn[];
  /** Those, and the measures that share one line chart. */
  charted: MeasureColumn[];
  /** The categories for which the shared line chart has no room. */
  categoriesWithoutLine: string[];
  /** Whether the first column of remarks makes a timeline. */
  hasEvents: boolean;
}

/** A measure that is 1 in every row, so that its sum for a category is a count. */
export function countRows(rows: number): MeasureColumn {
  return { name: "Count", texts: [], values: Array.from({ length: rows }, () => 1), isAdditive: true };
}

function proposeTimeCharts(
  time: DataColumn,
  measure: MeasureColumn,
  weight: number,
  notices: string[],
): SceneProposal[] {
  const series = buildSeries(rowKeys(time), measure);
  const undated = time.texts.filter((_, row) => !time.timeLabels?.[row]);
  if (undated.length > 0)
    notices.push(
      `Left out of the charts over time the rows whose "${time.name}" is not a date: ${quoteList(undated)}.`,
    );
  if (!isDaily(series)) return [{ candidates: timeScenes(series), weight }];
  const line = timeScenes(series.data.length > 92 ? groupByMonth(series) : series);
  return [
    { candidates: calendarScenes(series), weight },
    { candidates: line, weight: weight * 0.7 },
  ];
}

/** A chart of how the total divides among the columns that add up to it. */
function shareScenes(totalColumn: MeasureColumn, parts: MeasureColumn[]): SceneCandidate[] {
  const data = parts.map((part) => ({
    label: nameWithoutUnit(part),
    name: nameWithoutUnit(part),
    value: sumOf(part.values),
  }));
  return totalColumn.isAdditive
    ? categoryScenes({ measure: totalColumn, name: nameWithoutUnit(totalColumn), data })
    : [];
}

/** A timeline of the remarks that stand beside a few of the times, such as "Shop opened". */
function eventScenes(time: DataColumn, { texts }: DataColumn): SceneCandidate[] {
  const events = texts.flatMap((text, row) => {
    const timeLabel = time.timeLabels?.[row];
    return timeLabel && !isMissing(text) ? [{ ...timeLabel, title: fitLabel(capitalize(text), 40) }] : [];
  });
  const ordered = events.toSorted((one, other) => (one.order ?? 0) - (other.order ?? 0));
  const props = { title: "Along the way", events: ordered.map(({ label, title }) => ({ date: label, title })) };
  return events.length > 1 ? [scene("timeline", props)] : [];
}

/**
 * The measures to chart. The first is always kept. If there are too many others, those that change most over time are
 * kept.
 */
function chooseMeasures(measures: MeasureColumn[], time: DataColumn | undefined): MeasureColumn[] {
  const [first, ...others] = measures;
  if (!time || !first || measures.length <= MAX_MEASURES) return measures.slice(0, MAX_MEASURES);
  const changes = others.map((measure) => {
    const series = buildSeries(rowKeys(time), measure);
    return { measure, share: Math.abs(netChange(series)) / (maxMagnitude(series) || 1) };
  });
  const largest = changes.sort((one, other) => other.share - one.share).slice(0, MAX_MEASURES - 1);
  return [first, ...largest.map(({ measure }) => measure)];
}

/** Charts of a table with `rows` rows: over time, by category, of several lines together, and of a total's shares. */
export function proposeCharts(roles: ColumnRoles, rows: number, notices: string[]): ChartProposals {
  const { time, hasUniqueTimes, labelColumn, categories, remarks, rankedMeasures, totalColumn, parts } = roles;
  const rowCounts = countRows(rows);

  const [category] = categories;
  const [main] = rankedMeasures;
  const byCategory = time && !hasUniqueTimes && category && main ? seriesByCategory(time, category, main) : [];
  const categoryLines = main && buildMultiLineChart(byCategory, nameWithoutUnit(main));
  const measureLines =
    time && !categoryLines
      ? buildMultiLineChart(parts.map((measure) => buildSeries(rowKeys(time), measure)))
      : undefined;
  const compared = categoryLines ?? measureLines;
  const isInSharedChart = (measure: MeasureColumn): boolean =>
    measureLines?.shown.some((line) => line.measure === measure) ?? false;
  // A measure in the shared chart gets no chart of its own. If the parts of a total share one, no other part gets one
  // either.
  const chartedAlone = rankedMeasures.filter(
    (measure) =>
      (measure === main && (categories.length > 0 || rows >= 28)) ||
      !(isInSharedChart(measure) || (measureLines && totalColumn && measure !== totalColumn)),
  );
  const measures = chooseMeasures(chartedAlone, time);

  const charts = (main ? measures : [rowCounts]).flatMap((measure, rank) => {
    const weight = 0.92 * 0.8 ** (rank + Number(measures[0] !== main));
    const overTime = time && measure !== rowCounts ? proposeTimeCharts(time, measure, weight, notices) : [];
    const labels = labelColumn && {
      ...labelColumn,
      texts: labelColumn.texts.map((text) => text && `${labelColumn.name} ${text}`),
    };
    const breakdowns = (rank === 0 ? categories : categories.slice(0, time ? 0 : 1)).map((column, index) => {
      const series = buildSeries(rowKeys(column), measure);
      return {
        candidates: categoryScenes(measure === rowCounts ? { ...series, name: column.name } : series),
        weight: weight * 0.9 ** (index + overTime.length),
      };
    });
    return [
      ...overTime,
      ...breakdowns,
      ...(labels
        ? [{ candidates: timeScenes(buildSeries(rowKeys(labels), measure), nameWithoutUnit(measure)), weight }]
        : []),
    ];
  });
  const shares = totalColumn ? shareScenes(totalColumn, parts).filter(isValidScene) : [];
  const events = time && hasUniqueTimes && remarks[0] ? eventScenes(time, remarks[0]).filter(isValidScene) : [];
  const plotted = [
    ...charts.toSpliced(Number(measures[0] === main), 0, { candidates: [compared?.chart], weight: 0.91 }),
    { candidates: shares, weight: 0.7 },
  ].filter(({ candidates }) => candidates.some(isValidScene));
  const proposals =
    plotted.length > 0 && events.length > 0 ? [...plotted, { candidates: events, weight: 0.5 }] : plotted;

  return {
    proposals,
    measures,
    charted: rankedMeasures.filter((measure) => measures.includes(measure) || isInSharedChart(measure)),
    categoriesWithoutLine:
      categoryLines && category
        ? presentCategories(category).filter((name) => !categoryLines.shown.some((line) => line.name === name))
        : [],
    hasEvents: events.length > 0,
  };
}
