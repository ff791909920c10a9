import { type Amount, written } from "../../rows/amounts.ts";
import { byMonth, calendarScenes, categoryScenes, comparisonScenes, isDaily, timeScenes } from "./chart-scenes.ts";
import { type Column, isMeasure, type Measure } from "./columns.ts";
import { type Draft, fits, listOf, scene } from "./draft.ts";
import { keysOf, nameOf, seriesOf, sumOf } from "./series.ts";
import { clipped, humanized, phrase } from "./shorten.ts";
import { tableScenes } from "./table-scenes.ts";

export type Stat = Amount & { label: string };

const MOST_MEASURES = 4;
const STAT_NAMES = /^(metric|measure|stat|statistic|kpi|indicator|key)s?$/i;

/** The first figure alone, and the rest in rows of two or three. */
export function statDrafts(all: Stat[], heading: string, weight: number): Draft[] {
  const stats = all.map(({ label, value, prefix, unit }) => ({ value, prefix, unit, label: clipped(label, 48) }));
  const groups = stats.length > 3 ? [stats.splice(0, 1)] : [];
  while (stats.length > 0) groups.push(stats.splice(0, stats.length === 4 ? 2 : 3));
  return groups.map((group, index) => ({
    options: [
      group.length === 1 && scene("count-up", { ...group[0], kicker: phrase(heading, 32) }),
      index % 3 < 2 && scene("stat-row", { title: phrase(heading, 60), stats: group }),
      scene("table", {
        title: phrase(heading, 60),
        columns: ["", ""],
        rows: group.map((stat) => [stat.label, written(stat)]),
      }),
      scene("bullet-list", {
        title: phrase(heading, 60),
        items: group.map((stat) => `${stat.label}: ${written(stat)}`),
      }),
    ],
    weight: weight * 0.88 ** index,
  }));
}

/** One row, or a column of names beside a column of unlike amounts, is a set of single figures. */
function statsOf(columns: Column[]): Stat[] {
  const [names, figures] = columns;
  if (names?.texts.length === 1)
    return columns
      .filter(isMeasure)
      .map((measure) => ({ ...measure, value: measure.values[0] ?? 0, label: nameOf(measure) }));
  if (!names || !figures?.amounts || names.moments || columns.length > 2) return [];
  if (figures.values && !STAT_NAMES.test(names.name)) return [];
  return figures.amounts.flatMap((amount, row) =>
    amount && names.texts[row] ? [{ ...amount, label: humanized(names.texts[row]) }] : [],
  );
}

function timeDrafts(time: Column, measure: Measure, weight: number, notices: string[]): Draft[] {
  const series = seriesOf(keysOf(time), measure);
  const unread = time.texts.filter((_, row) => !time.moments?.[row]);
  if (unread.length > 0)
    notices.push(`Left out of the charts over time the rows whose "${time.name}" is not a date: ${listOf(unread)}.`);
  if (!isDaily(series)) return [{ options: timeScenes(series), weight }];
  const line = timeScenes(series.data.length > 92 ? byMonth(series) : series);
  return [
    { options: calendarScenes(series), weight },
    { options: line, weight: weight * 0.7 },
  ];
}

function totalOf(measure: Measure): Stat[] {
  const whole = measure.adds && measure.values.length > 2 && !measure.values.includes(null);
  return whole
    ? [{ ...measure, value: sumOf(measure.values), label: `${nameOf(measure).replace(/ by \w+$/i, "")} in total` }]
    : [];
}

/** What a table of data has to say. `heading` names it where no finding does. */
export function dataDrafts(columns: Column[], heading: string, notices: string[]): Draft[] {
  const stats = statsOf(columns);
  if (stats.length > 0) return statDrafts(stats.slice(0, 24), "", 0.9);
  const rows = columns[0]?.texts.length ?? 0;
  const time = columns.find(({ moments }) => moments);
  const worded = columns.filter(
    ({ moments, amounts, texts }) => !moments && !amounts && texts.some((text) => /\p{L}/u.test(text)),
  );
  const kinds = ({ texts }: Column): number => new Set(texts).size;
  const repeating = worded.filter((column) => kinds(column) > 1 && kinds(column) <= rows * 0.7);
  const listed = time && kinds(time) === rows ? [] : worded.slice(0, 1);
  const found = columns.filter(isMeasure);
  const categories = [...new Set([...(found.length > 0 ? listed : []), ...repeating])].slice(0, 2);
  // With no words or dates to go by, the first column of numbers names the rows.
  const axis = !time && categories.length === 0 && found.length > 1 ? found.shift() : undefined;
  const tally: Measure = { name: "Count", texts: [], values: Array.from({ length: rows }, () => 1), adds: true };
  const isTotal = ({ name }: Measure): number => Number(/^total$/i.test(name));
  const measures = found.toSorted((one, other) => isTotal(other) - isTotal(one)).slice(0, MOST_MEASURES);
  const rivals =
    time && rows <= 60
      ? measures.filter((measure) => !isTotal(measure)).map((measure) => seriesOf(keysOf(time), measure))
      : [];
  const compared = { options: comparisonScenes(rivals), weight: 0.8 };

  const charts = (measures.length > 0 ? measures : [tally]).flatMap((measure, place) => {
    const weight = 0.92 * 0.8 ** place;
    const overTime = time && measure !== tally ? timeDrafts(time, measure, weight, notices) : [];
    const along = axis && { ...axis, texts: axis.texts.map((text) => text && `${axis.name} ${text}`) };
    const split = (place === 0 ? categories : categories.slice(0, time ? 0 : 1)).map((column, index) => {
      return {
        options: categoryScenes(seriesOf(keysOf(column), measure)),
        weight: weight * 0.9 ** (index + overTime.length),
      };
    });
    return [
      ...overTime,
      ...split,
      ...(along ? [{ options: timeScenes(seriesOf(keysOf(along), measure), nameOf(measure)), weight }] : []),
    ];
  });
  const drawn = charts.toSpliced(1, 0, compared).filter(({ options }) => options.some(fits));
  for (const { name, values } of drawn.length > 0 ? measures : []) {
    const missing = values.filter((value) => value === null).length;
    if (missing > 0)
      notices.push(`"${name}" has no value in ${missing} of ${rows} rows. They count as missing, not as zero.`);
  }
  const shortened: string[] = [];
  const tabled = drawn.length === 0 || (rows <= 6 && columns.length > 2);
  const table = tabled
    ? [{ options: tableScenes(columns, heading, shortened), weight: drawn.length > 0 ? 0.4 : 0.9 }]
    : [];
  const used = new Set([time, axis, ...categories, ...measures]);
  const unused = columns.filter((column) => !used.has(column)).map(({ name }) => name);
  if (shortened.length > 0)
    notices.push(`The table of "${heading}" shows only the first rows and the columns that fit.`);
  if (!tabled && unused.length > 0) notices.push(`Left out the columns ${listOf(unused)}.`);
  return [...statDrafts(measures.flatMap(totalOf).slice(0, 3), "", 0.78), ...drawn, ...table];
}
