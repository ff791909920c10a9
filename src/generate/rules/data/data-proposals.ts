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

/** The first figure alone, and the rest in rows of two or three. */
export function proposeStats(all: LabelledAmount[], heading: string, weight: number): SceneProposal[] {
  const stats = all.map(({ label, value, prefix, unit }) => ({ value, prefix, unit, label: truncate(label, 48) }));
  const groups = stats.length > 3 ? [stats.splice(0, 1)] : [];
  while (stats.length > 0) groups.push(stats.splice(0, stats.length === 4 ? 2 : 3));
  return groups.map((group, index) => ({
    options: [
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

/** One row, or a column of names beside a column of unlike amounts, is a set of single figures. */
function findStats(columns: DataColumn[]): LabelledAmount[] {
  const [names, figures] = columns;
  if (names?.texts.length === 1)
    return columns
      .filter(isMeasure)
      .map((measure) => ({ ...measure, value: measure.values[0] ?? 0, label: nameWithoutUnit(measure) }));
  if (!names || !figures?.amounts || names.moments || columns.length > 2) return [];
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
  const unread = time.texts.filter((_, row) => !time.moments?.[row]);
  if (unread.length > 0)
    notices.push(`Left out of the charts over time the rows whose "${time.name}" is not a date: ${quoteList(unread)}.`);
  if (!isDaily(series)) return [{ options: timeScenes(series), weight }];
  const line = timeScenes(series.data.length > 92 ? groupByMonth(series) : series);
  return [
    { options: calendarScenes(series), weight },
    { options: line, weight: weight * 0.7 },
  ];
}

function totalStat(measure: MeasureColumn): LabelledAmount[] {
  const whole = measure.adds && measure.values.length > 2 && !measure.values.includes(null);
  const name = nameWithoutUnit(measure).replace(/ by \w+$/i, "");
  return whole
    ? [{ ...measure, value: sumOf(measure.values), label: isTotal(measure) ? name : `${name} in total` }]
    : [];
}

/** How the whole divides among the columns that make it up. */
function shareScenes(whole: MeasureColumn, parts: MeasureColumn[]): SceneCandidate[] {
  const data = parts.map((part) => ({
    label: nameWithoutUnit(part),
    name: nameWithoutUnit(part),
    value: sumOf(part.values),
  }));
  return whole.adds ? categoryScenes({ measure: whole, name: nameWithoutUnit(whole), data }) : [];
}

/** Remarks beside a few of the times, such as "Shop opened", are events. */
function eventScenes(time: DataColumn, { texts }: DataColumn): SceneCandidate[] {
  const events = texts.flatMap((text, row) => {
    const moment = time.moments?.[row];
    return moment && !isMissing(text) ? [{ ...moment, title: fitLabel(capitalize(text), 40) }] : [];
  });
  const ordered = events.toSorted((one, other) => (one.order ?? 0) - (other.order ?? 0));
  const props = { title: "Along the way", events: ordered.map(({ label, title }) => ({ date: label, title })) };
  return events.length > 1 ? [scene("timeline", props)] : [];
}

/** The first measure is taken for the main one. Where there is no room for all the others, those that change most stay. */
function chooseMeasures(measures: MeasureColumn[], time: DataColumn | undefined): MeasureColumn[] {
  const [first, ...others] = measures;
  if (!time || !first || measures.length <= MAX_MEASURES) return measures.slice(0, MAX_MEASURES);
  const moves = others.map((measure) => {
    const series = buildSeries(rowKeys(time), measure);
    return { measure, share: Math.abs(netChange(series)) / (maxMagnitude(series) || 1) };
  });
  const most = moves.sort((one, other) => other.share - one.share).slice(0, MAX_MEASURES - 1);
  return [first, ...most.map(({ measure }) => measure)];
}

/** What a table of data has to say. `heading` names it where no finding does. */
export function proposeForData(columns: DataColumn[], heading: string, notices: string[]): SceneProposal[] {
  const stats = findStats(columns);
  if (stats.length > 0) return proposeStats(stats.slice(0, 24), "", 0.9);
  const rows = columns[0]?.texts.length ?? 0;
  const { time, oneRowEach, axis, categories, remarks, ranked, whole, parts } = assignColumnRoles(columns);
  const rowCounts: MeasureColumn = {
    name: "Count",
    texts: [],
    values: Array.from({ length: rows }, () => 1),
    adds: true,
  };

  const [kind] = categories;
  const [main] = ranked;
  const byKind = time && !oneRowEach && kind && main ? seriesByCategory(time, kind, main) : [];
  const split = main && buildMultiLineChart(byKind, nameWithoutUnit(main));
  const measureLines =
    time && !split ? buildMultiLineChart(parts.map((measure) => buildSeries(rowKeys(time), measure))) : undefined;
  const compared = split ?? measureLines;
  const shared = (measure: MeasureColumn): boolean =>
    measureLines?.shown.some((line) => line.measure === measure) ?? false;
  // A line that shares a chart is not drawn again, and once parts of a whole do, the others get none of their own.
  const alone = ranked.filter(
    (measure) =>
      (measure === main && (categories.length > 0 || rows >= 28)) ||
      !(shared(measure) || (measureLines && whole && measure !== whole)),
  );
  const measures = chooseMeasures(alone, time);

  const charts = (main ? measures : [rowCounts]).flatMap((measure, rank) => {
    const weight = 0.92 * 0.8 ** (rank + Number(measures[0] !== main));
    const overTime = time && measure !== rowCounts ? proposeTimeCharts(time, measure, weight, notices) : [];
    const along = axis && { ...axis, texts: axis.texts.map((text) => text && `${axis.name} ${text}`) };
    const divided = (rank === 0 ? categories : categories.slice(0, time ? 0 : 1)).map((column, index) => {
      const series = buildSeries(rowKeys(column), measure);
      return {
        options: categoryScenes(measure === rowCounts ? { ...series, name: column.name } : series),
        weight: weight * 0.9 ** (index + overTime.length),
      };
    });
    return [
      ...overTime,
      ...divided,
      ...(along
        ? [{ options: timeScenes(buildSeries(rowKeys(along), measure), nameWithoutUnit(measure)), weight }]
        : []),
    ];
  });
  const shares = whole ? shareScenes(whole, parts).filter(isValidScene) : [];
  const events = time && oneRowEach && remarks[0] ? eventScenes(time, remarks[0]).filter(isValidScene) : [];
  const plotted = [
    ...charts.toSpliced(Number(measures[0] === main), 0, { options: [compared?.chart], weight: 0.91 }),
    { options: shares, weight: 0.7 },
  ].filter(({ options }) => options.some(isValidScene));
  const drawn = plotted.length > 0 && events.length > 0 ? [...plotted, { options: events, weight: 0.5 }] : plotted;

  const charted = ranked.filter((measure) => measures.includes(measure) || shared(measure));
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
  const tabled = drawn.length === 0 || (rows <= 6 && columns.length > 2);
  const table = tabled
    ? [{ options: tableScenes(columns, heading, shortened), weight: drawn.length > 0 ? 0.4 : 0.9 }]
    : [];
  if (shortened.length > 0)
    notices.push(`The table of "${heading}" shows only the first rows and the columns that fit.`);
  const lineless = [
    ...(split && kind ? presentCategories(kind).filter((name) => !split.shown.some((line) => line.name === name)) : []),
    ...(time && drawn.length > 0 ? ranked.filter((measure) => !charted.includes(measure)).map(({ name }) => name) : []),
  ];
  if (lineless.length > 0)
    notices.push(`No line is drawn for ${quoteList(lineless)}: there is room only for the series that change most.`);
  const used = new Set([time, axis, ...categories, ...(time ? ranked : measures), events.length > 0 && remarks[0]]);
  const unused = columns.filter((column) => !used.has(column)).map(({ name }) => name);
  if (!tabled && unused.length > 0)
    notices.push(
      `Left out the columns ${quoteList(unused)}: the charts take ${MAX_MEASURES} columns of numbers, and two of names or kinds.`,
    );
  const totals = (whole ? [whole] : charted).flatMap(totalStat).slice(0, 3);
  const span = time && describeTimeSpan(buildSeries(rowKeys(time), rowCounts).data);
  return [...proposeStats(totals, span ?? "", time ? 0.88 : 0.78), ...drawn, ...table];
}
