/** A date or a period, parsed from a cell. */
export interface TimeLabel {
  /** The short form for an axis, such as "Mar 2026". */
  label: string;
  /** The long form for a sentence, such as "March 2026". */
  name: string;
  /** A timestamp to sort by. It is absent if the time is uncertain, as for "Jan" or "Q1". */
  order?: number;
  /** Set for a day, as 2026-03-14. */
  date?: string;
}

const MONTHS = "January February March April May June July August September October November December".split(" ");
const HALF_YEAR_MS = 185 * 86_400_000;
const PERIOD =
  /^(?:(?:(?:FY ?)?\d{2,4}[ -]?)?(?:Q[1-4]|H[12]|W\d\d?)(?:[ -]?(?:FY)?'?\d{2,4})?|(?:week|day|month|year) \d+|FY ?\d{2,4})$/i;
const NUMERIC_DAY = /^(\d\d?)([./-])(\d\d?)\2(\d{4}|\d\d)(?: \d\d?:.*)?$/;

function monthNumber(word = ""): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.toLowerCase().startsWith(word.toLowerCase())) + 1;
}

function fullYear(digits: string): number {
  return digits.length > 2 ? Number(digits) : Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
}

export function monthLabel(year: number, month: number): TimeLabel | undefined {
  const name = MONTHS[month - 1];
  return name
    ? { label: `${name.slice(0, 3)} ${year}`, name: `${name} ${year}`, order: Date.UTC(year, month - 1) }
    : undefined;
}

function dayLabel(year: number, month: number, day: number): TimeLabel | undefined {
  const time = new Date(Date.UTC(year, month - 1, day));
  const name = MONTHS[month - 1];
  if (!name || time.getUTCDate() !== day || year < 1000) return undefined;
  const date = time.toISOString().slice(0, 10);
  return { label: `${day} ${name.slice(0, 3)} ${year}`, name: `${day} ${name} ${year}`, order: time.getTime(), date };
}

export function parseTimeLabel(text: string, dayFirst = true): TimeLabel | undefined {
  const iso = /^(\d{4})[-/.](\d\d?)(?:[-/.](\d\d?)(?:[T ]\d\d?:.*)?)?$/.exec(text);
  if (iso?.[3]) return dayLabel(Number(iso[1]), Number(iso[2]), Number(iso[3]));
  if (iso) return text.includes(".") ? undefined : monthLabel(Number(iso[1]), Number(iso[2]));
  const [, one, , other, year] = NUMERIC_DAY.exec(text) ?? [];
  if (year) return dayLabel(fullYear(year), Number(dayFirst ? other : one), Number(dayFirst ? one : other));
  const monthAndYear = /^(\d\d?)\/(\d{4})$/.exec(text);
  if (monthAndYear) return monthLabel(Number(monthAndYear[2]), Number(monthAndYear[1]));
  const [, before, word, after, tail] =
    /^(?:(\d\d?)\w{0,2}\.?[ -])?([a-z]+)\.?(?:[ -](\d\d?)\w{0,2},?(?= ))?(?:,?[ -](\d{4}|\d\d?))?$/i.exec(text) ?? [];
  const month = monthNumber(word);
  const day = before ?? after;
  if (month && day && tail) return dayLabel(fullYear(tail), month, Number(day));
  if (month && tail?.length === 4) return monthLabel(Number(tail), month);
  if (month) return { label: text, name: day || tail ? text : (MONTHS[month - 1] ?? text) };
  if (/^(1[89]|2[01])\d\d$/.test(text)) return { label: text, name: text, order: Date.UTC(Number(text), 0) };
  return PERIOD.test(text) ? { label: text, name: text } : undefined;
}

/** Converts a column of dates saved as 20260314, or as a spreadsheet's day numbers, to the form 2026-03-14. */
export function parseNumberedDays(texts: readonly string[], column: string, notices: string[]): string[] | undefined {
  if (texts.every((text) => /^((19|20)\d{6})?$/.test(text)))
    return texts.map((text) => text.replace(/^(....)(..)/, "$1-$2-"));
  if (!texts.every((text) => /^([34]\d{4}(\.\d+)?)?$/.test(text)) || !/date|datum/i.test(column)) return undefined;
  const days = texts.map((text) => text && new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10));
  notices.push(
    `In "${column}", ${texts.find(Boolean)} was read as a spreadsheet's number for the day ${days.find(Boolean)}.`,
  );
  return days;
}

/**
 * Reads "Jan-26" as January 2026 if the column's months follow each other. On its own it could be the 26th of January.
 */
function parseShortYearMonths(texts: readonly string[]): (TimeLabel | undefined)[] | undefined {
  const labels = texts.map((text) => {
    const [, word, year] = /^([a-z]+)\.?(?:-| ?['’])(?!01)(\d\d)$/i.exec(text) ?? [];
    return year ? monthLabel(fullYear(year), monthNumber(word)) : undefined;
  });
  const times = [...new Set(labels.flatMap((timeLabel) => timeLabel?.order ?? []))].sort((one, other) => one - other);
  const areConsecutive = times.slice(1).every((time, index) => time - (times[index] ?? 0) < HALF_YEAR_MS);
  return times.length > 1 && areConsecutive && labels.filter(Boolean).length >= texts.filter(Boolean).length * 0.8
    ? labels
    : undefined;
}

/** Parses a column as times, if at least 80% of its filled cells are. The other rows get `undefined`. */
export function parseTimeColumn(
  texts: readonly string[],
  column: string,
  notices: string[],
): (TimeLabel | undefined)[] | undefined {
  const shortened = parseShortYearMonths(texts);
  if (shortened) return shortened;
  const filledCount = texts.filter(Boolean).length;
  if (!texts.slice(0, 20).some((text) => parseTimeLabel(text) ?? parseTimeLabel(text, false))) return undefined;
  const dayFirst = texts.map((text) => parseTimeLabel(text, true));
  const monthFirst = texts.map((text) => parseTimeLabel(text, false));
  const days = dayFirst.filter(Boolean).length;
  const months = monthFirst.filter(Boolean).length;
  if (Math.max(days, months) < filledCount * 0.8) return undefined;
  const ambiguous =
    days === months && texts.find((text, row) => !text.includes(".") && dayFirst[row]?.date !== monthFirst[row]?.date);
  if (ambiguous) {
    notices.push(
      `In "${column}", ${ambiguous} could have the day or the month first, so the dates are shown as written, in the file's order. Write them as 2026-03-14.`,
    );
    return texts.map((text, row) => dayFirst[row] && { label: text, name: text });
  }
  const labels = days >= months ? dayFirst : monthFirst;
  const monthly = labels.every((timeLabel) => !timeLabel || timeLabel.date?.endsWith("-01")) && new Set(texts).size > 1;
  return monthly
    ? labels.map((timeLabel) =>
        timeLabel?.date
          ? monthLabel(Number(timeLabel.date.slice(0, 4)), Number(timeLabel.date.slice(5, 7)))
          : undefined,
      )
    : labels;
}
