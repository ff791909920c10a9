import { type Amount, formatAmount, isMissing } from "../../../media/tables/amounts.ts";
import { isValidScene, quoteList, type SceneCandidate, type SceneProposal, scene } from "../../plan/proposal.ts";
import { capitalize, fitLabel, humanize, truncate } from "../../text/shorten.ts";
import { calendarScenes, categoryScenes, groupByMonth, isDaily, timeScenes } from "./chart-scenes.ts";
import { assignColumnRoles, presentCategories } from "./column-roles.ts";
import { type DataColumn, isMeasure, isTotal, type MeasureColumn } from "./columns.ts";
import { buildMultiLineChart, maxMagnitude, netChange, seriesByCategory } from "./multi-line-chart.ts";
import { buildSeries, describeTimeSpan, nameWithoutUnit, rowKeys, sumOf } from "./series.ts";
import { tableScenes } from "./table-scenes.ts";

export type LabelledAmount = Amount & { label: string };

const MAX_MEASURES = 4;
const STAT_NAMES = /^(metric|measure|stat|statistic|kpi|indicator|key)s?$/i;

/**
 * Proposals for single figures, in rows of two or three. Of more than three figures, the first gets a scene of its own.
 */
export function proposeStats(all: LabelledAmount[], heading: string, weight: number): SceneProposal[] {
  const stats = all.map(({ label, value, prefix, unit }) => ({ value, prefix, unit, label: truncate(label, 48) }));
  const groups = stats.length > 3 ? [stats.splice(0, 1)] : [];
  while (stats.length > 0) groups.push(stats.splice(0, stats.length === 4 ? 2 : 3));
  return groups.map((group, index) => ({
    candidates: [
      group.length === 1 && scene("count-up", { ...group[0], kicker: fitLabel(heading, 32) }),
      index % 3 < 2 && scene("stat-row", { title: fitLabel(heading, 60), stats: group }),
      scene("table", {
        title: fitLabel(heading, 60),
        columns: ["", ""],
        rows: group.map((stat) => [stat.label, formatAmount(stat)]),
      }),
      scene("bullet-list", {
        title: fitLabel(heading, 60),
        items: group.map((stat) => `${stat.label}: ${formatAmount(stat)}`),
      }),
    ],
    weight: weight * 0.88 ** index,
  }));
}

/**
 * The figures of a table that is not for charts: one with a single row, or with names beside amounts of different
 * kinds.
 */
function findStats(columns: DataColumn[]): LabelledAmount[] {
  const [names, figures] = columns;
  if (names?.texts.length === 1)
    return columns
      .filter(isMeasure)
      .map((measure) => ({ ...measure, value: measure.values[0] ?? 0, label: nameWithoutUnit(measure) }));
  if (!names || !figures?.amounts || names.timeLabels || columns.length > 2) return [];
  if (figures.values && !STAT_NAMES.test(names.name)) return [];
  return figures.amounts.flatMap((amount, row) =>
    amount && names.texts[row] ? [{ ...amount, label: humanize(names.texts[row]) }] : [],
  );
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

function totalStat(measure: MeasureColumn): LabelledAmount[] {
  const hasTotal = measure.isAdditive && measure.values.length > 2 && !measure.values.includes(null);
  const name = nameWithoutUnit(measure).replace(/ by \w+$/i, "");
  return hasTotal
    ? [{ ...measure, value: sumOf(measure.values), label: isTotal(measure) ? name : `${name} in total` }]
    : [];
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

/**
 * Proposals for a table of data: totals, charts, and the table itself. `heading` titles a scene that has no computed
 * headline.
 */
export function proposeForData(columns: DataColumn[], heading: string, notices: string[]): SceneProposal[] {
  const stats = findStats(columns);
  if (stats.length > 0) return proposeStats(stats.slice(0, 24), "", 0.9);
  const rows = columns[0]?.texts.length ?? 0;
  const { time, hasUniqueTimes, labelColumn, categories, remarks, rankedMeasures, totalColumn, parts } =
    assignColumnRoles(columns);
  const rowCounts: MeasureColumn = {
    name: "Count",
    texts: [],
    values: Array.from({ length: rows }, () => 1),
    isAdditive: true,
  };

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
  const drawn = plotted.length > 0 && events.length > 0 ? [...plotted, { candidates: events, weight: 0.5 }] : plotted;

  const charted = rankedMeasures.filter((measure) => measures.includes(measure) || isInSharedChart(measure));
  for (const { name, values } of drawn.length > 0 ? charted : []) {
    const missing = values.filter((value) => value === null).length;
    if (missing > 0)
      notices.push(`"${name}" has no value in ${missing} of ${rows} rows. They count as missing, not as zero.`);
  }
  for (const column of drawn.length > 0 ? categories : []) {
    const missing = rows - presentCategories(column).length;
    if (missing > 0)
      notices.push(`"${column.name}" has no value in ${missing} of ${rows} rows, which its chart leaves out.`);
  }
  const shortened: string[] = [];
  const needsTable = drawn.length === 0 || (rows <= 6 && columns.length > 2);
  const table = needsTable
    ? [{ candidates: tableScenes(columns, heading, shortened), weight: drawn.length > 0 ? 0.4 : 0.9 }]
    : [];
  if (shortened.length > 0)
    notices.push(`The table of "${heading}" shows only the first rows and the columns that fit.`);
  const withoutLine = [
    ...(categoryLines && category
      ? presentCategories(category).filter((name) => !categoryLines.shown.some((line) => line.name === name))
      : []),
    ...(time && drawn.length > 0
      ? rankedMeasures.filter((measure) => !charted.includes(measure)).map(({ name }) => name)
      : []),
  ];
  if (withoutLine.length > 0)
    notices.push(`No line is drawn for ${quoteList(withoutLine)}: there is room only for the series that change most.`);
  const used = new Set([
    time,
    labelColumn,
    ...categories,
    ...(time ? rankedMeasures : measures),
    events.length > 0 && remarks[0],
  ]);
  const unused = columns.filter((column) => !used.has(column)).map(({ name }) => name);
  if (!needsTable && unused.length > 0)
    notices.push(
      `Left out the columns ${quoteList(unused)}: the charts take ${MAX_MEASURES} columns of numbers, and two of names or kinds.`,
    );
  const totals = (totalColumn ? [totalColumn] : charted).flatMap(totalStat).slice(0, 3);
  const span = time && describeTimeSpan(buildSeries(rowKeys(time), rowCounts).data);
  return [...proposeStats(totals, span ?? "", time ? 0.88 : 0.78), ...drawn, ...table];
}
