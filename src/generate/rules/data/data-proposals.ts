import { quoteList, type SceneProposal } from "../../plan/proposal.ts";
import { countRows, MAX_MEASURES, proposeCharts } from "./chart-proposals.ts";
import { assignColumnRoles, presentCategories } from "./column-roles.ts";
import type { DataColumn, MeasureColumn } from "./columns.ts";
import { buildSeries, describeTimeSpan, rowKeys } from "./series.ts";
import { findStats, proposeStats, totalStat } from "./stat-proposals.ts";
import { tableScenes } from "./table-scenes.ts";

/**
 * Proposals for a table of data: totals, charts, and the table itself. `heading` titles a scene that has no computed
 * headline.
 */
export function proposeForData(columns: DataColumn[], heading: string, notices: string[]): SceneProposal[] {
  const stats = findStats(columns);
  if (stats.length > 0) return proposeStats(stats.slice(0, 24), "", 0.9);
  const rows = columns[0]?.texts.length ?? 0;
  const roles = assignColumnRoles(columns);
  const { time, labelColumn, categories, remarks, rankedMeasures, totalColumn } = roles;
  const {
    proposals: charts,
    measures,
    charted,
    categoriesWithoutLine,
    hasEvents,
  } = proposeCharts(roles, rows, notices);
  const hasCharts = charts.length > 0;
  if (hasCharts) notices.push(...missingValueNotices(charted, categories, rows));

  const shortened: string[] = [];
  const needsTable = !hasCharts || (rows <= 6 && columns.length > 2);
  const table = needsTable
    ? [{ candidates: tableScenes(columns, heading, shortened), weight: hasCharts ? 0.4 : 0.9 }]
    : [];
  if (shortened.length > 0)
    notices.push(`The table of "${heading}" shows only the first rows and the columns that fit.`);

  const uncharted = time && hasCharts ? rankedMeasures.filter((measure) => !charted.includes(measure)) : [];
  const withoutLine = [...categoriesWithoutLine, ...uncharted.map(({ name }) => name)];
  if (withoutLine.length > 0)
    notices.push(`No line is drawn for ${quoteList(withoutLine)}: there is room only for the series that change most.`);
  const used = new Set([
    time,
    labelColumn,
    ...categories,
    ...(time ? rankedMeasures : measures),
    hasEvents && remarks[0],
  ]);
  const unused = columns.filter((column) => !used.has(column)).map(({ name }) => name);
  if (!needsTable && unused.length > 0)
    notices.push(
      `Left out the columns ${quoteList(unused)}: the charts take ${MAX_MEASURES} columns of numbers, and two of names or kinds.`,
    );

  const totals = (totalColumn ? [totalColumn] : charted).flatMap(totalStat).slice(0, 3);
  const span = time && describeTimeSpan(buildSeries(rowKeys(time), countRows(rows)).data);
  return [...proposeStats(totals, span ?? "", time ? 0.88 : 0.78), ...charts, ...table];
}

function missingValueNotices(measures: MeasureColumn[], categories: DataColumn[], rows: number): string[] {
  const describe = (name: string, missing: number, outcome: string): string[] =>
    missing > 0 ? [`"${name}" has no value in ${missing} of ${rows} rows${outcome}`] : [];
  return [
    ...measures.flatMap(({ name, values }) =>
      describe(name, values.filter((value) => value === null).length, ". They count as missing, not as zero."),
    ),
    ...categories.flatMap((column) =>
      describe(column.name, rows - presentCategories(column).length, ", which its chart leaves out."),
    ),
  ];
}
