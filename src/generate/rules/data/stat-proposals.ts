import { type Amount, formatAmount } from "../../../media/tables/amounts.ts";
import { type SceneProposal, scene } from "../../plan/proposal.ts";
import { fitLabel, humanize, truncate } from "../../text/shorten.ts";
import { type DataColumn, isMeasure, isTotal, type MeasureColumn } from "./columns.ts";
import { nameWithoutUnit, sumOf } from "./series.ts";

export type LabelledAmount = Amount & { label: string };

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
export function findStats(columns: DataColumn[]): LabelledAmount[] {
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

/** The sum of a measure as a single figure, if it is additive and has more than two values, none of them missing. */
export function totalStat(measure: MeasureColumn): LabelledAmount[] {
  const hasTotal = measure.isAdditive && measure.values.length > 2 && !measure.values.includes(null);
  const name = nameWithoutUnit(measure).replace(/ by \w+$/i, "");
  return hasTotal
    ? [{ ...measure, value: sumOf(measure.values), label: isTotal(measure) ? name : `${name} in total` }]
    : [];
}
