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
  /** Set if the column holds dates or periods. */
  timeLabels?: (TimeLabel | undefined)[];
  /** Set if the column holds amounts that all have the same unit. */
  values?: (number | null)[];
  /** Set if the column holds amounts, whether or not their units agree. */
  amounts?: (Amount | undefined)[];
  prefix?: string;
  unit?: string;
  /** Whether adding up the values means anything. It does for sales, and does not for prices. */
  isAdditive?: boolean;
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

/**
 * Transposes a table whose header is a run of times, such as "shop,2024,2025,2026", so that the times become a column.
 */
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
  const totalRows = table.rows.map(labelOf).filter((label) => TOTAL.test(label));
  if (totalRows.length === 0 || totalRows.length === table.rows.length) return table;
  notices.push(`Left out the row ${quoteList(totalRows)}, which sums up the others.`);
  return { ...table, rows: table.rows.filter((row) => !TOTAL.test(labelOf(row))) };
}

/** Works out what each column holds: times, amounts or text. Total rows and empty columns are left out. */
export function parseColumns(given: DataTable, notices: string[]): DataColumn[] {
  const rows = given.rows.map((row) => row.map(cleanCell)).filter((row) => row.some((cell) => cell !== ""));
  const table = withoutTotals(transposeIfTimesAcross(withoutTotals({ ...given, rows }, notices)), notices);
  const totalRows =
    table.header === given.header
      ? rows.findLast((row) => TOTAL.test(String(row.find((cell) => cell !== ""))))
      : undefined;
  const tableMark = detectDecimalMark(table.rows.slice(0, 500).flat());
  const columns = table.header.flatMap((heading, index): DataColumn[] => {
    const cells = table.rows.map((row) => row[index] ?? "");
    if (cells.every(isMissing)) return [];
    const column = { name: humanize(heading), texts: cells.map(String) };
    if (IDENTIFIER.test(column.name)) return [column];
    // An amount can look like a year. Plain digits count as years only in the first column, or under a heading such as
    // "Year".
    const isDigitsOnly = cells.every((cell) => isMissing(cell) || /^\d+$/.test(String(cell)));
    const mayHoldYears =
      /^(year|date|period|jahr|année|año|season|fy)$/i.test(column.name) ||
      (index === 0 && !ADDITIVE.test(column.name));
    const days = /\b(date|day|datum)$/i.test(column.name)
      ? parseNumberedDays(column.texts, column.name, notices)
      : undefined;
    const timeLabels =
      days || !isDigitsOnly || mayHoldYears ? parseTimeColumn(days ?? column.texts, column.name, notices) : undefined;
    if (timeLabels) return [{ ...column, timeLabels }];
    const parsed = { ...column, ...parseAmounts(cells, column.name, tableMark, table.mark ?? ".", notices) };
    const declared = parseAmount(totalRows?.[index] ?? "", detectDecimalMark(cells) ?? tableMark ?? table.mark ?? ".");
    return [declared && addsUpTo(parsed, declared.value) ? { ...parsed, isAdditive: true } : parsed];
  });
  return withSubject(columns, given.subject ?? "");
}

/** Whether a "Total" row holds this column's sum, which shows that the column is additive. */
function addsUpTo({ name, values, unit }: DataColumn, total: number): boolean {
  if (!values || unit === "%" || NOT_ADDITIVE.test(name)) return false;
  return Math.abs(values.reduce<number>((sum, value) => sum + (value ?? 0), 0) - total) <= Math.abs(total) / 1000;
}

/**
 * Uses the table's title to tell what its columns measure. Under "Sales by region", North, South and Total hold sales.
 */
function withSubject(columns: DataColumn[], subject: string): DataColumn[] {
  const quantity = NOT_ADDITIVE.test(subject) ? undefined : ADDITIVE.exec(subject)?.[0].toLowerCase();
  const measures = columns.filter(isMeasure);
  const total = measures.find(({ name }) => /^total$/i.test(name));
  const sameUnit = measures.every(
    ({ name, prefix, unit }) =>
      prefix === total?.prefix && unit === total?.unit && unit !== "%" && !NOT_ADDITIVE.test(name),
  );
  if (!quantity || !total || !sameUnit || measures.some(({ name }) => ADDITIVE.test(name))) return columns;
  return columns.map((column) =>
    isMeasure(column)
      ? { ...column, isAdditive: true, name: column === total ? `Total ${quantity}` : column.name }
      : column,
  );
}

function parseAmounts(
  cells: TableCell[],
  name: string,
  tableMark: DecimalMark | undefined,
  defaultMark: DecimalMark,
  notices: string[],
): Partial<DataColumn> {
  const proven = detectDecimalMark(cells) ?? tableMark;
  const mark = proven ?? defaultMark;
  const amounts = cells.map((cell) => parseAmount(cell, mark));
  const parsed = amounts.filter((amount) => amount !== undefined);
  const unparsed = cells.filter((cell, row) => !amounts[row] && !isMissing(cell));
  if (parsed.length < Math.max(1, unparsed.length * 2)) return {};
  const ambiguous = proven ? undefined : cells.find(isAmbiguous);
  if (ambiguous !== undefined) {
    const explanation = `was read as ${parseAmount(ambiguous, mark)?.value}, with "${mark}" as the decimal mark`;
    notices.push(
      `In "${name}", ${ambiguous} ${explanation}. If that is wrong, write the numbers without thousands separators.`,
    );
  }
  if (unparsed.length > 0)
    notices.push(
      `In "${name}", ${quoteList(unparsed.map(String))} could not be read as a number, and counts as missing.`,
    );
  const units = new Set(parsed.map(({ prefix = "", unit = "" }) => prefix.trim() + unit.trim()).filter(Boolean));
  const withUnit = parsed.filter(({ prefix, unit }) => prefix || unit);
  if (units.size > 1 || (units.size === 1 && withUnit.length <= parsed.length / 2)) {
    notices.push(`"${name}" mixes units (${quoteList([...units])}), so its values are not compared.`);
    return { amounts };
  }
  const declared = /[([](?:in )?(\p{Sc}|%|[\p{L}°/]{1,6})[)\]]$|(%)$/u
    .exec(name.replace(/\b(percent(age)?|pct)$/i, "%"))
    ?.slice(1)
    .join("");
  const prefix =
    withUnit[0]?.prefix ?? (withUnit.length === 0 && declared && /\p{Sc}/u.test(declared) ? declared : undefined);
  const unit = withUnit[0]?.unit ?? (declared && !prefix ? (declared === "%" ? declared : ` ${declared}`) : undefined);
  const isAdditive = ADDITIVE.test(name) && !NOT_ADDITIVE.test(name) && unit !== "%";
  return { amounts, values: amounts.map((amount) => amount?.value ?? null), prefix, unit, isAdditive };
}
