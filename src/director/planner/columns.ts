import {
  type Amount,
  amountOf,
  type Cell,
  type DecimalMark,
  isAmbiguous,
  isMissing,
  provenMark,
} from "../../rows/amounts.ts";
import { listOf } from "./draft.ts";
import { type Moment, momentOf, momentsOf, numberedDays } from "./moments.ts";
import { humanized } from "./shorten.ts";

export interface Grid {
  header: string[];
  rows: Cell[][];
  /** The decimal mark to assume where no cell proves one. */
  mark?: DecimalMark;
  /** What the table is of, such as its title. */
  subject?: string;
}

export interface Column {
  name: string;
  texts: string[];
  /** Set when it holds times. */
  moments?: (Moment | undefined)[];
  /** Set when it holds amounts in one unit. */
  values?: (number | null)[];
  /** Set when it holds amounts, in whatever units. */
  amounts?: (Amount | undefined)[];
  prefix?: string;
  unit?: string;
  /** Whether its sum means anything, as it does for sales and does not for prices. */
  adds?: boolean;
}

export type Measure = Column & { values: (number | null)[] };

const TOTAL =
  /^((grand |sub-?)?totals?|sum|summe|gesamt|insgesamt|totale?|totaal|average|mean|合計|合计|итого)( ?\(.*\)| \d{4})?:?$/i;
const IDENTIFIER =
  /^(#|no\.?|nr|rank|index|row|table|room|seat|zip|postcode|phone|version|code|sku|port|status|lat|lon|lng|latitude|longitude)$|\bid$/i;
const FLOW =
  /\b(revenue|sales|income|profit|orders|downloads|installs|visits|views|clicks|sign-? ?ups|commits|contributions|distance|km|miles|steps|costs?|spend|spent|expenses|budget|units|amount|count|quantity|qty|hours|minutes|tickets|votes|plays|sold|donations)\b/i;
const LEVEL =
  /\b(average|avg|mean|median|rate|ratio|per|price|cumulative|running|ytd|recurring|balance|unit|max|min|margin)\b|%|\//i;

export function isTotal({ name }: Column): boolean {
  return /^((grand )?total|sum|summe|gesamt|合計)( \p{L}+)?( ?\(.*\))?$/iu.test(name);
}

export function isMeasure(column: Column): column is Measure {
  return column.values !== undefined;
}

export function clean(cell: Cell): Cell {
  return typeof cell === "number"
    ? cell
    : cell
        .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
        .replace(/[０-９％．＄]/g, (wide) => wide.normalize("NFKC"))
        .replace(/[\s\p{Cc}]+/gu, " ")
        .trim();
}

/** Times that run across the header become a column, and each row a series. */
function upright(grid: Grid): Grid {
  const times = grid.header.slice(1).filter((name) => !TOTAL.test(name));
  const numeric = grid.rows.every((row) =>
    row.slice(1).every((cell) => isMissing(cell) || amountOf(cell, ".") || amountOf(cell, ",")),
  );
  if (times.length < 3 || grid.rows.length > 12 || !numeric || !times.every((name) => momentOf(name))) return grid;
  const rows = grid.header.slice(1).map((name, index) => [name, ...grid.rows.map((row) => row[index + 1] ?? "")]);
  return { ...grid, header: ["Period", ...grid.rows.map((row) => String(row[0] ?? ""))], rows };
}

function withoutTotals(grid: Grid, notices: string[]): Grid {
  const labelOf = (row: Cell[]): string => String(row.find((cell) => cell !== "") ?? "");
  const totals = grid.rows.map(labelOf).filter((label) => TOTAL.test(label));
  if (totals.length === 0 || totals.length === grid.rows.length) return grid;
  notices.push(`Left out the row ${listOf(totals)}, which sums up the others.`);
  return { ...grid, rows: grid.rows.filter((row) => !TOTAL.test(labelOf(row))) };
}

export function columnsOf(given: Grid, notices: string[]): Column[] {
  const rows = given.rows.map((row) => row.map(clean)).filter((row) => row.some((cell) => cell !== ""));
  const grid = withoutTotals(upright(withoutTotals({ ...given, rows }, notices)), notices);
  const totals =
    grid.header === given.header
      ? rows.findLast((row) => TOTAL.test(String(row.find((cell) => cell !== ""))))
      : undefined;
  const shared = provenMark(grid.rows.slice(0, 500).flat());
  const columns = grid.header.flatMap((heading, index): Column[] => {
    const cells = grid.rows.map((row) => row[index] ?? "");
    if (cells.every(isMissing)) return [];
    const column = { name: humanized(heading), texts: cells.map(String) };
    if (IDENTIFIER.test(column.name)) return [column];
    // Amounts can look like years, so bare years count only at the start or under a heading that says so.
    const bare = cells.every((cell) => isMissing(cell) || /^\d+$/.test(String(cell)));
    const timely =
      /^(year|date|period|jahr|année|año|season|fy)$/i.test(column.name) || (index === 0 && !FLOW.test(column.name));
    const days = /\b(date|day|datum)$/i.test(column.name)
      ? numberedDays(column.texts, column.name, notices)
      : undefined;
    const moments = days || !bare || timely ? momentsOf(days ?? column.texts, column.name, notices) : undefined;
    if (moments) return [{ ...column, moments }];
    const read = { ...column, ...amountsIn(cells, column.name, shared, grid.mark ?? ".", notices) };
    const stated = amountOf(totals?.[index] ?? "", provenMark(cells) ?? shared ?? grid.mark ?? ".");
    return [stated && addsUpTo(read, stated.value) ? { ...read, adds: true } : read];
  });
  return withSubject(columns, given.subject ?? "");
}

/** A total row that holds a column's sum shows that its author adds it up. */
function addsUpTo({ name, values, unit }: Column, total: number): boolean {
  if (!values || unit === "%" || LEVEL.test(name)) return false;
  return Math.abs(values.reduce<number>((sum, value) => sum + (value ?? 0), 0) - total) <= Math.abs(total) / 1000;
}

/** Under the title "Sales by region", columns called North, South and Total hold sales. */
function withSubject(columns: Column[], subject: string): Column[] {
  const flow = LEVEL.test(subject) ? undefined : FLOW.exec(subject)?.[0].toLowerCase();
  const measures = columns.filter(isMeasure);
  const total = measures.find(({ name }) => /^total$/i.test(name));
  const alike = measures.every(
    ({ name, prefix, unit }) => prefix === total?.prefix && unit === total?.unit && unit !== "%" && !LEVEL.test(name),
  );
  if (!flow || !total || !alike || measures.some(({ name }) => FLOW.test(name))) return columns;
  return columns.map((column) =>
    isMeasure(column) ? { ...column, adds: true, name: column === total ? `Total ${flow}` : column.name } : column,
  );
}

function amountsIn(
  cells: Cell[],
  name: string,
  shared: DecimalMark | undefined,
  usual: DecimalMark,
  notices: string[],
): Partial<Column> {
  const proven = provenMark(cells) ?? shared;
  const mark = proven ?? usual;
  const amounts = cells.map((cell) => amountOf(cell, mark));
  const read = amounts.filter((amount) => amount !== undefined);
  const unread = cells.filter((cell, row) => !amounts[row] && !isMissing(cell));
  if (read.length < Math.max(1, unread.length * 2)) return {};
  const doubtful = proven ? undefined : cells.find(isAmbiguous);
  if (doubtful !== undefined) {
    const reading = `was read as ${amountOf(doubtful, mark)?.value}, with "${mark}" as the decimal mark`;
    notices.push(
      `In "${name}", ${doubtful} ${reading}. If that is wrong, write the numbers without thousands separators.`,
    );
  }
  if (unread.length > 0)
    notices.push(`In "${name}", ${listOf(unread.map(String))} could not be read as a number, and counts as missing.`);
  const signs = new Set(read.map(({ prefix = "", unit = "" }) => prefix.trim() + unit.trim()).filter(Boolean));
  const signed = read.filter(({ prefix, unit }) => prefix || unit);
  if (signs.size > 1 || (signs.size === 1 && signed.length <= read.length / 2)) {
    notices.push(`"${name}" mixes units (${listOf([...signs])}), so its values are not compared.`);
    return { amounts };
  }
  const stated = /[([](?:in )?(\p{Sc}|%|[\p{L}°/]{1,6})[)\]]$|(%)$/u
    .exec(name.replace(/\b(percent(age)?|pct)$/i, "%"))
    ?.slice(1)
    .join("");
  const prefix = signed[0]?.prefix ?? (signed.length === 0 && stated && /\p{Sc}/u.test(stated) ? stated : undefined);
  const unit = signed[0]?.unit ?? (stated && !prefix ? (stated === "%" ? stated : ` ${stated}`) : undefined);
  const adds = FLOW.test(name) && !LEVEL.test(name) && unit !== "%";
  return { amounts, values: amounts.map((amount) => amount?.value ?? null), prefix, unit, adds };
}
