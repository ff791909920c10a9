// Dates and weeks, as `scenewright/scene/calendar`. Dates are in UTC. A month is one number, counted from January of
// year 0, so that adding 1 gives the next month.

/**
 * Some months laid out as one run of weeks, as `bandOf` returns them.
 * `week` and `weekday` count from 0.
 *
 * @example
 * const gridWidth = (band: Band, cellSize: number) => band.weeks * cellSize;
 */
export interface Band {
  days: { date: Date; week: number; weekday: number }[];
  months: { date: Date; week: number }[];
  weeks: number;
}

const DAY_MS = 86_400_000;

/**
 * The month number of an ISO date: its year times 12, plus 0 for January to 11 for December.
 *
 * @example
 * monthOf("2026-03-14"); // => 2026 * 12 + 2
 */
export function monthOf(date: string): number {
  return Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
}

/**
 * Writes a date as YYYY-MM-DD, in UTC.
 *
 * @example
 * isoDate(new Date(Date.UTC(2026, 2, 14))); // => "2026-03-14"
 */
export function isoDate(date: Date): string {
  return date.toISOString().slice(0, 10);
}

/**
 * The `Date`, at midnight UTC, of a day in a month from `monthOf`.
 *
 * @example
 * isoDate(dateOf(monthOf("2026-03-14") + 1, 1)); // => "2026-04-01"
 */
export function dateOf(month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(0, month, day));
}

/**
 * The first month of some dated entries, and the number of months that they span.
 *
 * @example
 * monthsOf([{ date: "2026-01-20" }, { date: "2026-03-02" }]); // => { first: 2026 * 12, count: 3 }
 */
export function monthsOf(data: { date: string }[]): { first: number; count: number } {
  const months = data.map(({ date }) => monthOf(date));
  return { first: Math.min(...months), count: Math.max(...months) - Math.min(...months) + 1 };
}

/**
 * The day on which the week starts in a locale, where 1 is Monday and 7 is Sunday.
 *
 * @example
 * const weekday = firstWeekday(useVideoConfig().locale);
 */
export function firstWeekday(tag: string): number {
  const locale: Intl.Locale & { getWeekInfo?: () => { firstDay: number } } = new Intl.Locale(tag);
  return locale.getWeekInfo?.().firstDay ?? 1;
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/**
 * Writes a date in a locale, with the options of `Intl.DateTimeFormat`.
 * It always uses the Gregorian calendar, whatever the locale prefers, so that the names match the grid of `bandOf`.
 *
 * @example
 * writeDate(new Date("2026-03-14"), "de", { month: "long" }); // => "März"
 */
export function writeDate(date: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([locale, options]);
  const formatter =
    formatters.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", timeZone: "UTC" });
  formatters.set(key, formatter);
  return formatter.format(date);
}

/**
 * Lays out `count` months from the month `first` as one run of weeks that start on `weekday`.
 * It also gives the week above which each month's name goes.
 *
 * @example
 * const { days } = bandOf(monthOf("2026-01-01"), 3, 1);
 * const cells = days.map(({ week, weekday }) => ({ x: 40 * week, y: 40 * weekday }));
 */
export function bandOf(first: number, count: number, weekday: number): Band {
  const offset = (dateOf(first, 1).getUTCDay() + 7 - weekday) % 7;
  const firstDayIndex = (month: number): number =>
    offset + (dateOf(month, 1).getTime() - dateOf(first, 1).getTime()) / DAY_MS;
  const days = Array.from({ length: firstDayIndex(first + count) - offset }, (_, index) => ({
    date: dateOf(first, index + 1),
    week: Math.floor((offset + index) / 7),
    weekday: (offset + index) % 7,
  }));
  const months = Array.from({ length: count }, (_, index) => ({
    date: dateOf(first + index, 1),
    week: index && Math.round(firstDayIndex(first + index) / 7),
  }));
  return { days, months, weeks: Math.ceil(firstDayIndex(first + count) / 7) };
}
