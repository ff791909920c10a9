/** Dates and weeks, as `scenewright/scene/calendar`. Dates are in UTC, and a month is counted from January of year 0. */

/** Months as one run of weeks. `week` and `weekday` count from 0. */
export interface Band {
  days: { date: Date; week: number; weekday: number }[];
  months: { date: Date; week: number }[];
  weeks: number;
}

const DAY_MS = 86_400_000;

/** The month of a date such as 2026-03-14. */
export function monthOf(date: string): number {
  return Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
}

export function isoDate(date: Date): string {
  return date.toISOString().slice(0, 10);
}

export function dateOf(month: number, day: number): Date {
  return new Date(new Date(0).setUTCFullYear(0, month, day));
}

export function monthsOf(data: { date: string }[]): { first: number; count: number } {
  const months = data.map(({ date }) => monthOf(date));
  return { first: Math.min(...months), count: Math.max(...months) - Math.min(...months) + 1 };
}

/** 1 is Monday and 7 is Sunday. */
export function firstWeekday(tag: string): number {
  const locale: Intl.Locale & { getWeekInfo?: () => { firstDay: number } } = new Intl.Locale(tag);
  return locale.getWeekInfo?.().firstDay ?? 1;
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** The grid is Gregorian, so its names must be, whatever calendar the locale prefers. */
export function writeDate(date: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify([locale, options]);
  const formatter =
    formatters.get(key) ?? new Intl.DateTimeFormat(locale, { ...options, calendar: "gregory", timeZone: "UTC" });
  formatters.set(key, formatter);
  return formatter.format(date);
}

/** The months of a band as one run of weeks, with the week in which each month's name stands. */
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
