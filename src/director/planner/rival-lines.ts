import { written } from "../../rows/amounts.ts";
import { categoriesOf } from "./categories.ts";
import { isOrdered, withGaps } from "./chart-scenes.ts";
import type { Column, Measure } from "./columns.ts";
import { fits, type Scene, scene } from "./draft.ts";
import { keysOf, measured, type Series, seriesOf, spanOf } from "./series.ts";
import { clipped } from "./shorten.ts";

const MOST_LINES = 4;
const MOST_POINTS = 60;
const MOST_KINDS = 24;

/** From the first value to the last. */
export function changeOf({ data }: Series): number {
  const known = measured(data);
  return (known.at(-1)?.value ?? 0) - (known[0]?.value ?? 0);
}

export function sizeOf({ data }: Series): number {
  return measured(data).reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
}

/** Measures share a chart only when they have one unit and are of a size. */
function isAlike(one: Series, other: Series): boolean {
  const [a, b] = [one.measure, other.measure];
  const most = a.prefix || a.unit ? 20 : 5;
  const sized = sizeOf(one) <= most * sizeOf(other) && sizeOf(other) <= most * sizeOf(one);
  return sized && a.prefix === b.prefix && a.unit === b.unit && a.adds === b.adds;
}

/** A table with a row for each time and kind, as a series for each kind. */
export function seriesByKind(time: Column, kind: Column, measure: Measure): Series[] {
  const kinds = categoriesOf(kind.texts);
  const names = [...new Set(kinds)].filter((name) => name !== undefined);
  if (names.length > MOST_KINDS) return [];
  return names
    .map((name) => {
      const values = measure.values.map((value, row) => (kinds[row] === name ? value : null));
      return { ...seriesOf(keysOf(time), { ...measure, values }), name };
    })
    .filter(({ data }) => measured(data).length >= Math.max(3, data.length / 2));
}

/** One chart of the series that change most, led by the first of them. `of` names what they all measure. */
export function rivalLines(all: Series[], of?: string): { chart: Scene; shown: Series[] } | undefined {
  const ranked = all
    .filter(({ data }) => measured(data).length > 1 && data.length <= MOST_POINTS)
    .toSorted((one, other) => Math.abs(changeOf(other)) - Math.abs(changeOf(one)));
  const shown = ranked
    .map((lead) => ranked.filter((other) => isAlike(lead, other)).slice(0, MOST_LINES))
    .find(({ length }) => length > 1);
  const [main, ...others] = shown ?? [];
  if (!shown || !main) return undefined;
  const known = measured(main.data);
  const [from, to] = [known[0], known.at(-1)].map((datum) => written({ ...main.measure, value: datum?.value ?? 0 }));
  const name = clipped(main.name, 20);
  const heading =
    from !== to && known.every(isOrdered)
      ? {
          title: `${clipped(main.name, 36)} ${changeOf(main) > 0 ? "rose" : "fell"} from ${from} to ${to}`,
          emphasis: clipped(main.name, 36),
          subtitle: [of, spanOf(known)].filter(Boolean).join(", "),
        }
      : { title: new Intl.ListFormat("en-GB").format(shown.map((line) => clipped(line.name, 20))), subtitle: of };
  const chart = scene("line-chart", {
    ...heading,
    name,
    data: withGaps(main.data).map(({ label, value }) => ({ label, value })),
    series: others.map((line) => ({
      name: clipped(line.name, 20),
      values: withGaps(line.data).map(({ value }) => value),
    })),
    prefix: main.measure.prefix,
    unit: main.measure.unit,
  });
  return fits(chart) ? { chart, shown } : undefined;
}
