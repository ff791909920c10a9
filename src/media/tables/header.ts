import { fail, quote } from "../../core/errors/problem.ts";
import { nearest } from "../../core/errors/suggest.ts";
import { cellText } from "./cell-value.ts";
import { normalizeHeader, type RawRow, type TableRow } from "./row.ts";

/** How many rows are searched for the header. Titles, dates and notes may stand above it. */
const MAX_ROWS_ABOVE = 50;
const TOTAL = /^((grand |sub-?)?total[es]?|sum(me)?|gesamt|totaal|итого|合計|合计):?$/i;

export interface TableHeader {
  line: number;
  keys: string[];
  /** How many of the keys name a variable. */
  matches: number;
}

/** Finds the row that has the most of `wanted`, which are normalised headers. */
export async function findHeader(rows: AsyncIterable<RawRow>, wanted: ReadonlySet<string>): Promise<TableHeader> {
  const countFilled = (keys: string[]): number => keys.filter(Boolean).length;
  let best: TableHeader = { line: 0, keys: [], matches: 0 };
  let rowsSeen: number = 0;
  for await (const { line, cells } of rows) {
    const keys = cells.map(cellText);
    if (countFilled(keys) === 0) continue;
    const matches = new Set(keys.map(normalizeHeader).filter((key) => wanted.has(key))).size;
    // A title can match a variable's name too. On a tie, a row with more cells beats a row with one.
    const fuller = matches === best.matches && countFilled(best.keys) < 2 && countFilled(keys) > countFilled(best.keys);
    if (matches > best.matches || fuller) best = { line, keys, matches };
    if (++rowsSeen === MAX_ROWS_ABOVE) break;
  }
  return best;
}

export function failNoHeader(path: string, { keys }: TableHeader, names: string[]): never {
  if (keys.length === 0)
    fail("no-rows", path, "it is empty.", `Write a header, such as ${names.join(",")}, and a row for each video.`);
  const misspelt = keys.map((word) => [word, nearest(word, names)]).find(([, name]) => name);
  const message = `no header names a variable. The first cells are ${keys.filter(Boolean).slice(0, 6).map(quote).join(", ")}.`;
  const hint = misspelt
    ? `Rename the column ${quote(misspelt[0])} to "${misspelt[1]}".`
    : `Add a header with any of: ${names.join(", ")}.`;
  return fail("no-header", path, message, hint);
}

/** The rows beneath a header, without blank rows, repeats of the header, or the closing fence of a Markdown block. */
export async function* rowsBelowHeader(
  { line: top, keys }: TableHeader,
  rows: AsyncIterable<RawRow>,
  delimiter?: string,
): AsyncGenerator<TableRow> {
  // Each row is held back until the next arrives, because the last one may be a total or a note.
  let pending: TableRow | undefined;
  let sawBlank: boolean = false;
  let followsBlank: boolean = false;
  for await (const row of rows) {
    if (row.line <= top) continue;
    const texts = row.cells.map(cellText);
    const width = texts.findLastIndex(Boolean) + 1;
    const repeated = keys.length > 1 && keys.every((key, index) => key === (texts[index] ?? ""));
    if (!row.fault && (width === 0 || repeated || texts.join("") === "```")) {
      sawBlank = true;
      continue;
    }
    if (pending) yield pending;
    pending = { ...row, keys };
    followsBlank = sawBlank;
    sawBlank = false;
    if (delimiter && width > keys.length) {
      const message = `this row has ${width} cells, and the header has ${keys.length}.`;
      pending.fault = { code: "bad-csv", message, hint: `Put quotes around any cell that holds ${quote(delimiter)}.` };
    }
  }
  if (pending) yield { ...pending, fault: pending.fault ?? footerFault(pending, followsBlank) };
}

/** The fault for a last row that is a total or a note, which would otherwise get a video of its own. */
function footerFault({ cells, keys }: TableRow, followsBlank: boolean): TableRow["fault"] {
  const [first = "", ...others] = cells.map(cellText).filter(Boolean);
  const isNote = followsBlank && others.length === 0 && keys.length > 1 && /\s\S+\s\S+\s|:/.test(first);
  if (!isNote && !TOTAL.test(first)) return undefined;
  const message = `${quote(first)} looks like a ${isNote ? "note" : "total"} beneath the table.`;
  return { code: "not-a-row", message, hint: "Delete it. If it is a row, move it up from the last place." };
}
