import { formatAmount } from "../../../media/tables/amounts.ts";
import { monthLabel } from "../../../media/tables/dates.ts";
import { type SceneCandidate, scene } from "../../plan/proposal.ts";
import { fitLabel, truncate } from "../../text/shorten.ts";
import { buildSeries, type DataSeries, type Datum, sumOf, withoutGaps } from "./series.ts";

const DAY_MS = 86_400_000;
const MAX_POINTS = 400;
export const MAX_BARS = 8;
const LESS_IS_BETTER = /\b(time|latency|duration|errors?|size|ms)\b/i;

interface ChartHeadline {
  title?: string;
  emphasis?: string;
  subtitle?: string;
}

/** A chart's title, subtitle and unit. A document's own heading is used as it is, in place of the computed headline. */
function headingProps(
  headline: ChartHeadline,
  { name, measure: { prefix, unit } }: DataSeries,
  heading?: string,
): object {
  const subtitle =
    name === "Value" || heading?.toLowerCase().includes(name.toLowerCase()) ? undefined : fitLabel(name, 80);
  const words = heading
    ? { title: fitLabel(heading, 70), subtitle }
    : headline.title
      ? { subtitle, ...headline }
      : { title: subtitle };
  return { ...words, prefix, unit };
}

/** The highest value, or the lowest if `sign` is -1. It is undefined for a tie. */
function findExtreme(data: Datum[], sign = 1): (Datum & { value: number }) | undefined {
  const [best, next] = withoutGaps(data).sort((one, other) => sign * (other.value - one.value));
  return best && next && best.value !== next.value ? best : undefined;
}

/**
 * Whether a point's position in time can be trusted. Unparsed dates such as "01/02" may run either way in a file, but
 * "Jan" and "Q1" are nearly always in order.
 */
export function isOrdered({ order, label }: Datum): boolean {
  return order !== undefined || !/^\d/.test(label);
}

function describeTrend({ data, name, measure }: DataSeries): ChartHeadline & { highlight?: string } {
  const measured = withoutGaps(data);
  const first = measured[0];
  const last = measured.at(-1);
  const peak = findExtreme(data);
  if (!first || !last || !peak) return {};
  const fell = peak.label === first.label && findExtreme(data, -1)?.label === last.label;
  if (!isOrdered(last) || !(fell || peak.label === last.label))
    return {
      title: `${truncate(peak.name, 30)} was the peak`,
      emphasis: truncate(peak.name, 30),
      highlight: peak.label,
    };
  const figure = formatAmount({ ...measure, value: last.value });
  const at = last.date ? "on" : "in";
  return {
    // The title names the time, or the last value would read as the total.
    title: `${truncate(name, 36)} ${fell ? "fell" : "rose"} to ${figure} ${at} ${last.name}`,
    emphasis: figure,
    subtitle: `From ${formatAmount({ ...measure, value: first.value })} ${at} ${first.name}`,
    highlight: last.label,
  };
}

/** Adds a null point for each month or year that has no row, because a line chart spaces its points evenly. */
export function withGaps(data: Datum[]): Datum[] {
  const months = data.map(({ order, date }) => {
    const time = new Date(order ?? Number.NaN);
    return date ? Number.NaN : time.getUTCFullYear() * 12 + time.getUTCMonth();
  });
  const intervals = months.slice(1).map((month, index) => month - (months[index] ?? 0));
  const interval = Math.min(...intervals);
  if (
    !(interval > 0) ||
    intervals.some((each) => each % interval !== 0) ||
    sumOf(intervals) / interval > 2 * data.length
  )
    return data;
  return data.flatMap((datum, index) => {
    const gaps = Array.from({ length: (intervals[index] ?? interval) / interval - 1 }, (_, gap) => {
      const month = (months[index] ?? 0) + (gap + 1) * interval;
      const year = Math.floor(month / 12);
      const label = /^\d+$/.test(datum.label) ? String(year) : (monthLabel(year, (month % 12) + 1)?.label ?? "");
      return { label, name: label, value: null };
    });
    return [datum, ...gaps];
  });
}

export function timeScenes(fullSeries: DataSeries, heading?: string): SceneCandidate[] {
  const isTruncated = fullSeries.data.length > MAX_POINTS;
  const series = isTruncated
    ? { ...fullSeries, name: `${fullSeries.name}, last ${MAX_POINTS} points`, data: fullSeries.data.slice(-MAX_POINTS) }
    : fullSeries;
  if (withoutGaps(series.data).length < 2) return [];
  const { highlight, ...headline } = describeTrend(series);
  const props = { ...headingProps(headline, series, heading), highlight };
  const pointsOf = (data: Datum[]): object[] => data.map(({ label, value }) => ({ label, value }));
  const bars = series.data.length <= 12 && scene("bar-chart", { ...props, data: pointsOf(series.data) });
  // A line chart labels its last point anyway.
  const lineHighlight = highlight === series.data.at(-1)?.label ? undefined : highlight;
  const lines = [withGaps(series.data), series.data].map((data) =>
    scene("line-chart", { ...props, highlight: lineHighlight, data: pointsOf(data) }),
  );
  return series.data.length <= 4 ? [bars, ...lines] : [...lines, bars];
}

export function isDaily({ data }: DataSeries): boolean {
  const span = ((data.at(-1)?.order ?? 0) - (data[0]?.order ?? 0)) / DAY_MS;
  return data.length >= 28 && data.every(({ date }) => date) && span < data.length * 4;
}

export function calendarScenes(series: DataSeries): SceneCandidate[] {
  const end = series.data.at(-1)?.order ?? 0;
  const days = withoutGaps(series.data).filter(({ order = 0 }) => order > end - 366 * DAY_MS);
  const name = days.length < withoutGaps(series.data).length ? `${series.name}, in the latest year` : series.name;
  const peak = findExtreme(days);
  const headline = peak ? { title: `${peak.name} was the top day`, emphasis: peak.name } : {};
  const data = days.map(({ date, value }) => ({ date, value }));
  return [scene("calendar-heatmap", { ...headingProps(headline, { ...series, name }), data, highlight: peak?.date })];
}

export function groupByMonth({ data, measure }: DataSeries): DataSeries {
  const keys = data.map(({ date = "" }) => monthLabel(Number(date.slice(0, 4)), Number(date.slice(5, 7))));
  const series = buildSeries(keys, { ...measure, values: data.map(({ value }) => value) });
  return { ...series, name: `${series.name}, by month` };
}

export function categoryScenes(series: DataSeries, heading?: string): SceneCandidate[] {
  const { measure } = series;
  const measured = withoutGaps(series.data);
  if (measured.length < 2) return [];
  const sign = LESS_IS_BETTER.test(measure.name) || /^ ?m?s$/.test(measure.unit ?? "") ? -1 : 1;
  const best = findExtreme(measured, sign);
  const isTruncated = series.data.length > MAX_BARS;
  const top = measured.toSorted((one, other) => sign * (other.value - one.value)).slice(0, MAX_BARS);
  const pointsOf = (data: Datum[], maxLength: number): object[] =>
    data.map(({ label, value }) => ({ label: truncate(label, maxLength), value }));
  const leader = best && truncate(best.name, 32);
  const headline = { title: leader && `${leader} ${sign > 0 ? "ranks highest" : "ranks lowest"}`, emphasis: leader };
  const name = isTruncated
    ? `${series.name}: the ${sign > 0 ? "highest" : "lowest"} ${top.length}${heading ? "" : ` of ${measured.length}`}`
    : series.name;
  const props = headingProps(headline, { ...series, name }, heading);

  const total = sumOf(measured.map(({ value }) => value));
  const percentages = measure.unit === "%" && Math.abs(total - 100) <= 1;
  const isPartsOfWhole =
    (percentages || (measure.isAdditive && !heading)) &&
    measured.length === series.data.length &&
    measured.every(({ value }) => value > 0);
  const shareHeadline = leader && sign > 0 ? { title: `${leader} has the largest share`, emphasis: leader } : headline;
  const donut =
    isPartsOfWhole &&
    measured.length <= 5 &&
    scene("donut", { ...headingProps(shareHeadline, series, heading), data: pointsOf(measured, 28) });
  const ranked = scene("ranked-bars", { ...props, data: pointsOf(top, 28), best: sign > 0 ? undefined : "lowest" });
  const bars = scene("bar-chart", {
    ...props,
    data: pointsOf(isTruncated ? top : series.data, 24),
    highlight: best && truncate(best.label, 24),
  });
  return [
    donut,
    ...(measured.length > 5 && measured.every(({ value }) => value >= 0) ? [ranked, bars] : [bars, ranked]),
  ];
}
