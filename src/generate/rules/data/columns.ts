import {
  type Amount,
  type DecimalMark,
  detectDecimalMark,
  isAmbiguous,
  isMissing,
  parseAmount,
  type TableCell,
} from "../../../media/tables/amounts.ts";
import { cleanCell } from "../../../media/tables/cell-value.ts";
import { parseNumberedDays, parseTimeColumn, parseTimeLabel, type TimeLabel } from "../../../media/tables/dates.ts";
import { quoteList } from "../../plan/proposal.ts";
import { humanize } from "../../text/shorten.ts";

export interface DataTable {
  header: string[];
  rows: TableCell[][];
  /** The decimal mark to assume where no cell proves one. */
  mark?: DecimalMark;
  /** What the table is about, such as its title. */
  subject?: string;
}

export interface DataColumn {
  name: string;
  /** Each cell as it was written. */
  texts: readonly string[];
  /** Set when it holds times. */
  moments?: (TimeLabel | undefined)[];
  /** Set when it holds amounts in one unit. */
  values?: (number | null)[];
  /** Set when it holds amounts, in whatever units. */
  amounts?: (Amount | undefined)[];
  prefix?: string;
  unit?: string;
  /** Whether its sum means anything, as it does for sales and does not for prices. */
  adds?: boolean;
}

export type MeasureColumn = DataColumn & { values: (number | null)[] };

const TOTAL =
  /^((grand |sub-?)?totals?|sum|summe|gesamt|insgesamt|totale?|totaal|average|mean|合計|合计|итого)( ?\(.*\)| \d{4})?:?$/i;
const IDENTIFIER =
  /^(#|no\.?|nr|rank|index|row|table|room|seat|zip|postcode|phone|version|code|sku|port|status|lat|lon|lng|latitude|longitude)$|\bid$/i;
const ADDITIVE =
  /\b(revenue|sales|income|profit|orders|downloads|installs|visits|views|clicks|sign-? ?ups|commits|contributions|distance|km|miles|steps|costs?|spend|spent|expenses|budget|units|amount|count|quantity|qty|hours|minutes|tickets|votes|plays|sold|donations)\b/i;
const NOT_ADDITIVE =
  /\b(average|avg|mean|median|rate|ratio|per|price|cumulative|running|ytd|recurring|balance|unit|max|min|margin)\b|%|\//i;

export function isTotal({ name }: DataColumn): boolean {
  return /^((grand )?total|sum|summe|gesamt|合計)( \p{L}+)?( ?\(.*\))?$/iu.test(name);
}

export function isMeasure(column: DataColumn): column is MeasureColumn {
  return column.values !== undefined;
}

/** Times that run across the header become a column, and each row a series. */
function transposeIfTimesAcross(table: DataTable): DataTable {
  const times = table.header.slice(1).filter((name) => !TOTAL.test(name));
  const numeric = table.rows.every((row) =>
    row.slice(1).every((cell) => isMissing(cell) || parseAmount(cell, ".") || parseAmount(cell, ",")),
  );
  if (times.length < 3 || table.rows.length > 12 || !numeric || !times.every((name) => parseTimeLabel(name)))
    return table;
  const rows = table.header.slice(1).map((name, index) => [name, ...table.rows.map((row) => row[index + 1] ?? "")]);
  return { ...table, header: ["Period", ...table.rows.map((row) => String(row[0] ?? ""))], rows };
}

function withoutTotals(table: DataTable, notices: string[]): DataTable {
  const labelOf = (row: TableCell[]): string => String(row.find((cell) => cell !== "") ?? "");
  const totals = table.rows.map(labelOf).filter((label) => TOTAL.test(label));
  if (totals.length === 0 || totals.length === table.rows.length) return table;
  notices.push(`Left out the row ${quoteList(totals)}, which sums up the others.`);
  return { ...table, rows: table.rows.filter((row) => !TOTAL.test(labelOf(row))) };
}

export function parseColumns(given: DataTable, notices: string[]): DataColumn[] {
  const rows = given.rows.map((row) => row.map(cleanCell)).filter((row) => row.some((cell) => cell !== ""));
  const table = withoutTotals(transposeIfTimesAcross(withoutTotals({ ...given, rows }, notices)), notices);
  const totals =
    table.header === given.header
      ? rows.findLast((row) => TOTAL.test(String(row.find((cell) => cell !== ""))))
      : undefined;
  const shared = detectDecimalMark(table.rows.slice(0, 500).flat());
  const columns = table.header.flatMap((heading, index): DataColumn[] => {
    const cells = table.rows.map((row) => row[index] ?? "");
    if (cells.every(isMissing)) return [];
    const column = { name: humanize(heading), texts: cells.map(String) };
    if (IDENTIFIER.test(column.name)) return [column];
    // Amounts can look like years, so bare years count only at the start or under a heading that says so.
    const bare = cells.every((cell) => isMissing(cell) || /^\d+$/.test(String(cell)));
    const mayHoldYears =
      /^(year|date|period|jahr|année|año|season|fy)$/i.test(column.name) ||
      (index === 0 && !ADDITIVE.test(column.name));
    const days = /\b(date|day|datum)$/i.test(column.name)
      ? parseNumberedDays(column.texts, column.name, notices)
      : undefined;
    const moments =
      days || !bare || mayHoldYears ? parseTimeColumn(days ?? column.texts, column.name, notices) : undefined;
    if (moments) return [{ ...column, moments }];
    const read = { ...column, ...parseAmounts(cells, column.name, shared, table.mark ?? ".", notices) };
    const stated = parseAmount(totals?.[index] ?? "", detectDecimalMark(cells) ?? shared ?? table.mark ?? ".");
    return [stated && addsUpTo(read, stated.value) ? { ...read, adds: true } : read];
  });
  return withSubject(columns, given.subject ?? "");
}

/** A total row that holds a column's sum shows that its author adds it up. */
function addsUpTo({ name, values, unit }: DataColumn, total: number): boolean {
  if (!values || unit === "%" || NOT_ADDITIVE.test(name)) return false;
  return Math.abs(values.reduce<number>((sum, value) => sum + (value ?? 0), 0) - total) <= Math.abs(total) / 1000;
}

/** Under the title "Sales by region", columns called North, South and Total hold sales. */
function withSubject(columns: DataColumn[], subject: string): DataColumn[] {
  const flow = NOT_ADDITIVE.test(subject) ? undefined : ADDITIVE.exec(subject)?.[0].toLowerCase();
  const measures = columns.filter(isMeasure);
  const total = measures.find(({ name }) => /^total$/i.test(name));
  const alike = measures.every(
    ({ name, prefix, unit }) =>
      prefix === total?.prefix && unit === total?.unit && unit !== "%" && !NOT_ADDITIVE.test(name),
  );
  if (!flow || !total || !alike || measures.some(({ name }) => ADDITIVE.test(name))) return columns;
  return columns.map((column) =>
    isMeasure(column) ? { ...column, adds: true, name: column === total ? `Total ${flow}` : column.name } : column,
  );
}

function parseAmounts(
  cells: TableCell[],
  name: string,
  shared: DecimalMark | undefined,
  usual: DecimalMark,
  notices: string[],
): Partial<DataColumn> {
  const proven = detectDecimalMark(cells) ?? shared;
  const mark = proven ?? usual;
  const amounts = cells.map((cell) => parseAmount(cell, mark));
  const read = amounts.filter((amount) => amount !== undefined);
  const unread = cells.filter((cell, row) => !amounts[row] && !isMissing(cell));
  if (read.length < Math.max(1, unread.length * 2)) return {};
  const ambiguous = proven ? undefined : cells.find(isAmbiguous);
  if (ambiguous !== undefined) {
    const reading = `was read as ${parseAmount(ambiguous, mark)?.value}, with "${mark}" as the decimal mark`;
    notices.push(
      `In "${name}", ${ambiguous} ${reading}. If that is wrong, write the numbers without thousands separators.`,
    );
  }
  if (unread.length > 0)
    notices.push(
      `In "${name}", ${quoteList(unread.map(String))} could not be read as a number, and counts as missing.`,
    );
  const signs = new Set(read.map(({ prefix = "", unit = "" }) => prefix.trim() + unit.trim()).filter(Boolean));
  const signed = read.filter(({ prefix, unit }) => prefix || unit);
  if (signs.size > 1 || (signs.size === 1 && signed.length <= read.length / 2)) {
    notices.push(`"${name}" mixes units (${quoteList([...signs])}), so its values are not compared.`);
    return { amounts };
  }
  const stated = /[([](?:in )?(\p{Sc}|%|[\p{L}°/]{1,6})[)\]]$|(%)$/u
    .exec(name.replace(/\b(percent(age)?|pct)$/i, "%"))
    ?.slice(1)
    .join("");
  const prefix = signed[0]?.prefix ?? (signed.length === 0 && stated && /\p{Sc}/u.test(stated) ? stated : undefined);
  const unit = signed[0]?.unit ?? (stated && !prefix ? (stated === "%" ? stated : ` ${stated}`) : undefined);
  const adds = ADDITIVE.test(name) && !NOT_ADDITIVE.test(name) && unit !== "%";
  return { amounts, values: amounts.map((amount) => amount?.value ?? null), prefix, unit, adds };
}
