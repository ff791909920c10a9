import { written } from "../../rows/amounts.ts";
import { type Candidate, scene } from "./draft.ts";
import { monthMoment } from "./moments.ts";
import { type Datum, measured, type Series, seriesOf, sumOf } from "./series.ts";
import { clipped, phrase } from "./shorten.ts";

const DAY = 86_400_000;
const MOST_POINTS = 400;
export const MOST_BARS = 8;
const LESS_IS_BETTER = /\b(time|latency|duration|errors?|size|ms)\b/i;

interface Finding {
  title?: string;
  emphasis?: string;
  subtitle?: string;
}

/** In a document the author's heading leads, and no figure is worked out. */
function headed(finding: Finding, { name, measure: { prefix, unit } }: Series, heading?: string): object {
  const subtitle =
    name === "Value" || heading?.toLowerCase().includes(name.toLowerCase()) ? undefined : phrase(name, 80);
  const words = heading
    ? { title: phrase(heading, 70), subtitle }
    : finding.title
      ? { subtitle, ...finding }
      : { title: subtitle };
  return { ...words, prefix, unit };
}

/** The one highest or lowest value. A tie has none. */
function extreme(data: Datum[], sign = 1): (Datum & { value: number }) | undefined {
  const [best, next] = measured(data).sort((one, other) => sign * (other.value - one.value));
  return best && next && best.value !== next.value ? best : undefined;
}

/** Labels with no year may run either way in a file, but months and quarters are all but always in order. */
export function isOrdered({ order, label }: Datum): boolean {
  return order !== undefined || !/^\d/.test(label);
}

function trendOf({ data, name, measure }: Series): Finding & { highlight?: string } {
  const known = measured(data);
  const [first, last, peak] = [known[0], known.at(-1), extreme(data)];
  if (!first || !last || !peak) return {};
  const fell = peak.label === first.label && extreme(data, -1)?.label === last.label;
  if (!isOrdered(last) || !(fell || peak.label === last.label))
    return { title: `${clipped(peak.name, 30)} was the peak`, emphasis: clipped(peak.name, 30), highlight: peak.label };
  const figure = written({ ...measure, value: last.value });
  const at = last.date ? "on" : "in";
  return {
    // Without its time, the last value would read as the total.
    title: `${clipped(name, 36)} ${fell ? "fell" : "rose"} to ${figure} ${at} ${last.name}`,
    emphasis: figure,
    subtitle: `From ${written({ ...measure, value: first.value })} ${at} ${first.name}`,
    highlight: last.label,
  };
}

/** A line's points are evenly spaced, so a month or a year with no row must be a gap. */
export function withGaps(data: Datum[]): Datum[] {
  const months = data.map(({ order, date }) => {
    const time = new Date(order ?? Number.NaN);
    return date ? Number.NaN : time.getUTCFullYear() * 12 + time.getUTCMonth();
  });
  const steps = months.slice(1).map((month, index) => month - (months[index] ?? 0));
  const step = Math.min(...steps);
  if (!(step > 0) || steps.some((each) => each % step !== 0) || sumOf(steps) / step > 2 * data.length) return data;
  return data.flatMap((datum, index) => {
    const gaps = Array.from({ length: (steps[index] ?? step) / step - 1 }, (_, gap) => {
      const month = (months[index] ?? 0) + (gap + 1) * step;
      const year = Math.floor(month / 12);
      const label = /^\d+$/.test(datum.label) ? String(year) : (monthMoment(year, (month % 12) + 1)?.label ?? "");
      return { label, name: label, value: null };
    });
    return [datum, ...gaps];
  });
}

export function timeScenes(whole: Series, heading?: string): Candidate[] {
  const cut = whole.data.length > MOST_POINTS;
  const series = cut
    ? { ...whole, name: `${whole.name}, last ${MOST_POINTS} points`, data: whole.data.slice(-MOST_POINTS) }
    : whole;
  if (measured(series.data).length < 2) return [];
  const { highlight, ...finding } = trendOf(series);
  const props = { ...headed(finding, series, heading), highlight };
  const pointsOf = (data: Datum[]): object[] => data.map(({ label, value }) => ({ label, value }));
  const bars = series.data.length <= 12 && scene("bar-chart", { ...props, data: pointsOf(series.data) });
  // A line labels its last point anyway.
  const called = highlight === series.data.at(-1)?.label ? undefined : highlight;
  const lines = [withGaps(series.data), series.data].map((data) =>
    scene("line-chart", { ...props, highlight: called, data: pointsOf(data) }),
  );
  return series.data.length <= 4 ? [bars, ...lines] : [...lines, bars];
}

export function isDaily({ data }: Series): boolean {
  const span = ((data.at(-1)?.order ?? 0) - (data[0]?.order ?? 0)) / DAY;
  return data.length >= 28 && data.every(({ date }) => date) && span < data.length * 4;
}

export function calendarScenes(series: Series): Candidate[] {
  const end = series.data.at(-1)?.order ?? 0;
  const days = measured(series.data).filter(({ order = 0 }) => order > end - 366 * DAY);
  const name = days.length < measured(series.data).length ? `${series.name}, in the latest year` : series.name;
  const peak = extreme(days);
  const finding = peak ? { title: `${peak.name} was the top day`, emphasis: peak.name } : {};
  const data = days.map(({ date, value }) => ({ date, value }));
  return [scene("calendar-heatmap", { ...headed(finding, { ...series, name }), data, highlight: peak?.date })];
}

export function byMonth({ data, measure }: Series): Series {
  const keys = data.map(({ date = "" }) => monthMoment(Number(date.slice(0, 4)), Number(date.slice(5, 7))));
  const series = seriesOf(keys, { ...measure, values: data.map(({ value }) => value) });
  return { ...series, name: `${series.name}, by month` };
}

export function categoryScenes(series: Series, heading?: string): Candidate[] {
  const { measure } = series;
  const known = measured(series.data);
  if (known.length < 2) return [];
  const sign = LESS_IS_BETTER.test(measure.name) || /^ ?m?s$/.test(measure.unit ?? "") ? -1 : 1;
  const best = extreme(known, sign);
  const cut = series.data.length > MOST_BARS;
  const top = known.toSorted((one, other) => sign * (other.value - one.value)).slice(0, MOST_BARS);
  const pointsOf = (data: Datum[], most: number): object[] =>
    data.map(({ label, value }) => ({ label: clipped(label, most), value }));
  const leader = best && clipped(best.name, 32);
  const finding = { title: leader && `${leader} ${sign > 0 ? "ranks highest" : "ranks lowest"}`, emphasis: leader };
  const name = cut
    ? `${series.name}: the ${sign > 0 ? "highest" : "lowest"} ${top.length}${heading ? "" : ` of ${known.length}`}`
    : series.name;
  const props = headed(finding, { ...series, name }, heading);

  const total = sumOf(known.map(({ value }) => value));
  const percentages = measure.unit === "%" && Math.abs(total - 100) <= 1;
  const parts =
    (percentages || (measure.adds && !heading)) &&
    known.length === series.data.length &&
    known.every(({ value }) => value > 0);
  const slice = leader && sign > 0 ? { title: `${leader} has the largest share`, emphasis: leader } : finding;
  const donut =
    parts && known.length <= 5 && scene("donut", { ...headed(slice, series, heading), data: pointsOf(known, 28) });
  const ranked = scene("ranked-bars", { ...props, data: pointsOf(top, 28), best: sign > 0 ? undefined : "lowest" });
  const bars = scene("bar-chart", {
    ...props,
    data: pointsOf(cut ? top : series.data, 24),
    highlight: best && clipped(best.label, 24),
  });
  return [donut, ...(known.length > 5 && known.every(({ value }) => value >= 0) ? [ranked, bars] : [bars, ranked])];
}
