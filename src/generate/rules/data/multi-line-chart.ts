import { formatAmount } from "../../../media/tables/amounts.ts";
import { isValidScene, type SceneSpec, scene } from "../../plan/proposal.ts";
import { truncate } from "../../text/shorten.ts";
import { categoriesOf } from "./categories.ts";
import { isOrdered, withGaps } from "./chart-scenes.ts";
import type { DataColumn, MeasureColumn } from "./columns.ts";
import { buildSeries, type DataSeries, describeTimeSpan, rowKeys, withoutGaps } from "./series.ts";

const MAX_LINES = 4;
const MAX_POINTS = 60;
const MAX_CATEGORIES = 24;

/** The last value minus the first. */
export function netChange({ data }: DataSeries): number {
  const measured = withoutGaps(data);
  return (measured.at(-1)?.value ?? 0) - (measured[0]?.value ?? 0);
}

export function maxMagnitude({ data }: DataSeries): number {
  return withoutGaps(data).reduce((max, { value }) => Math.max(max, Math.abs(value)), 0);
}

/** Two series can share a chart if they have the same unit and a similar magnitude. */
function canShareChart(one: DataSeries, other: DataSeries): boolean {
  const a = one.measure;
  const b = other.measure;
  const maxRatio = a.prefix || a.unit ? 20 : 5;
  const isSimilarSize =
    maxMagnitude(one) <= maxRatio * maxMagnitude(other) && maxMagnitude(other) <= maxRatio * maxMagnitude(one);
  return isSimilarSize && a.prefix === b.prefix && a.unit === b.unit && a.isAdditive === b.isAdditive;
}

/** Splits a table that has a row for each time and category into one series for each category. */
export function seriesByCategory(time: DataColumn, category: DataColumn, measure: MeasureColumn): DataSeries[] {
  const categories = categoriesOf(category.texts);
  const names = [...new Set(categories)].filter((name) => name !== undefined);
  if (names.length > MAX_CATEGORIES) return [];
  return names
    .map((name) => {
      const values = measure.values.map((value, row) => (categories[row] === name ? value : null));
      return { ...buildSeries(rowKeys(time), { ...measure, values }), name };
    })
    .filter(({ data }) => withoutGaps(data).length >= Math.max(3, data.length / 2));
}

/**
 * One line chart of the comparable series that change most, headed by the first of them. `measureName` is what they all
 * measure.
 */
export function buildMultiLineChart(
  all: DataSeries[],
  measureName?: string,
): { chart: SceneSpec; shown: DataSeries[] } | undefined {
  const ranked = all
    .filter(({ data }) => withoutGaps(data).length > 1 && data.length <= MAX_POINTS)
    .toSorted((one, other) => Math.abs(netChange(other)) - Math.abs(netChange(one)));
  const shown = ranked
    .map((lead) => ranked.filter((other) => canShareChart(lead, other)).slice(0, MAX_LINES))
    .find(({ length }) => length > 1);
  const [main, ...others] = shown ?? [];
  if (!shown || !main) return undefined;
  const measured = withoutGaps(main.data);
  const from = formatAmount({ ...main.measure, value: measured[0]?.value ?? 0 });
  const to = formatAmount({ ...main.measure, value: measured.at(-1)?.value ?? 0 });
  const name = truncate(main.name, 20);
  const heading =
    from !== to && measured.every(isOrdered)
      ? {
          title: `${truncate(main.name, 36)} ${netChange(main) > 0 ? "rose" : "fell"} from ${from} to ${to}`,
          emphasis: truncate(main.name, 36),
          subtitle: [measureName, describeTimeSpan(measured)].filter(Boolean).join(", "),
        }
      : {
          title: new Intl.ListFormat("en-GB").format(shown.map((line) => truncate(line.name, 20))),
          subtitle: measureName,
        };
  const chart = scene("line-chart", {
    ...heading,
    name,
    data: withGaps(main.data).map(({ label, value }) => ({ label, value })),
    series: others.map((line) => ({
      name: truncate(line.name, 20),
      values: withGaps(line.data).map(({ value }) => value),
    })),
    prefix: main.measure.prefix,
    unit: main.measure.unit,
  });
  return isValidScene(chart) ? { chart, shown } : undefined;
}
