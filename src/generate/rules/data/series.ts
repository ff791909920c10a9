import type { TimeLabel } from "../../../media/tables/dates.ts";
import { categoriesOf } from "./categories.ts";
import type { DataColumn, MeasureColumn } from "./columns.ts";

export type Datum = TimeLabel & { value: number | null };

/** One measure, with one value for each label. */
export interface DataSeries {
  measure: MeasureColumn;
  /** What the values are, such as "Average price". */
  name: string;
  data: Datum[];
}

export function sumOf(values: (number | null)[]): number {
  return Number(values.reduce<number>((sum, value) => sum + (value ?? 0), 0).toPrecision(14));
}

/** A column's name without its unit, as "Price" for "Price (EUR)", since the figures show the unit. */
export function nameWithoutUnit({ name, prefix, unit }: DataColumn): string {
  return (prefix || unit ? name.replace(/ ?[([][^()[\]]{1,9}[)\]]$| ?%$/, "") : name) || "Value";
}

/**
 * A series with one value for each key. Rows with the same key are summed if the measure is additive, and otherwise
 * averaged.
 */
export function buildSeries(keys: (TimeLabel | undefined)[], measure: MeasureColumn): DataSeries {
  const groups = new Map<string, { key: TimeLabel; values: number[] }>();
  for (const [row, key] of keys.entries()) {
    if (!key) continue;
    const group = groups.get(key.label) ?? { key, values: [] };
    const value = measure.values[row];
    if (typeof value === "number") group.values.push(value);
    groups.set(key.label, group);
  }
  const data = Array.from(groups.values(), ({ key, values }) => {
    const merged = measure.isAdditive ? sumOf(values) : Number((sumOf(values) / values.length).toPrecision(6));
    return { ...key, value: values.length > 1 ? merged : (values[0] ?? null) };
  });
  if (data.every(({ order }) => order !== undefined)) data.sort((one, other) => (one.order ?? 0) - (other.order ?? 0));
  const averaged = !measure.isAdditive && [...groups.values()].some(({ values }) => values.length > 1);
  return { measure, name: averaged ? `${nameWithoutUnit(measure)}, on average` : nameWithoutUnit(measure), data };
}

export function rowKeys({ timeLabels, texts }: DataColumn): (TimeLabel | undefined)[] {
  return timeLabels ?? categoriesOf(texts).map((text) => (text ? { label: text, name: text } : undefined));
}

export function withoutGaps(data: Datum[]): (TimeLabel & { value: number })[] {
  return data.flatMap(({ value, ...key }) => (value === null ? [] : [{ ...key, value }]));
}

/** A span such as "March to December 2026". It is undefined for fewer than two times. */
export function describeTimeSpan(times: TimeLabel[]): string | undefined {
  const first = times[0]?.name;
  const last = times.at(-1)?.name;
  if (!first || !last || times.length < 2) return undefined;
  const year = / \d{4}$/.exec(last)?.[0];
  return `${year && first.endsWith(year) ? first.slice(0, -year.length) : first} to ${last}`;
}
