/**
 * Finds the table in CSV or TSV text whose column names are not known beforehand, from the shape of its rows. A batch
 * knows its columns from the template's variables, and so uses header.ts.
 */
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { type DecimalMark, parseAmount } from "./amounts.ts";
import { cleanCell } from "./cell-value.ts";
import { parseTimeLabel } from "./dates.ts";
import { findDeclaredDelimiter, guessDelimiter, splitDelimitedRows } from "./delimited.ts";

export interface InferredTable {
  /** The first line above the header, if there is one. */
  title?: string;
  header: string[];
  /** False if the text has none, so that the names in `header` are made up. */
  hasHeader: boolean;
  rows: string[][];
  /** The lines beneath the table, such as "Source: our shop". */
  footnotes: string[];
  /** The decimal mark that goes with the delimiter, to assume where no cell proves one. */
  mark: DecimalMark;
}

interface FilledRow {
  /** Its position among all rows, blank ones included. It differs from `line` after a cell of several lines. */
  index: number;
  line: number;
  cells: string[];
  /** The cells that are not empty. */
  filled: string[];
}

const MAX_HEADER_CANDIDATES = 8;
/** A cell in a row of units beneath the header, such as "(EUR)" or "kg". */
const UNIT = /^([([][^()[\]\d]{1,8}[)\]]|\p{Sc}|%|EUR|USD|GBP|kg|km|ms?|s|°C|-)$/u;

/** `name` is the file's, for errors. The text's lines must end in \n. */
export function inferTable(text: string, name: string): InferredTable {
  const declared = findDeclaredDelimiter(text);
  const delimiter = declared ?? guessDelimiter(text);
  // The sep= line is emptied and not removed, so that errors name the file's own lines.
  const all = readFilledRows(declared ? text.replace(/\S.*/, "") : text, delimiter, name);
  // In a table of several columns, a row with one cell is a title or a note.
  const minCells = all.some(({ filled }) => filled.length > 1) ? 2 : 1;
  const isTableRow = ({ filled }: FilledRow): boolean => filled.length >= minCells;
  const tableRows = all.filter(isTableRow);

  const header = findHeaderRow(tableRows) ?? (minCells > 1 ? findCornerHeader(all, tableRows) : undefined);
  const top = header ?? tableRows[0];
  const names =
    header?.cells ?? (top?.cells ?? []).map((_, at) => (at === 0 && minCells > 1 ? "Item" : `Value ${at || 1}`));
  const topIndex = top?.index ?? 0;
  // A paged export repeats its header.
  const body = all.filter(({ index, cells }) => index >= topIndex && cells.join() !== names.join());
  const lastIndex = body.findLast(isTableRow)?.index ?? -1;
  // A date alone is a row whose values have not been filled in yet.
  const isFootnote = ({ index, filled: [first = ""] }: FilledRow): boolean =>
    index > lastIndex && !parseTimeLabel(first);
  const units = header && body[0]?.filled.every((cell) => UNIT.test(cell)) ? body[0] : undefined;
  const rows = body.filter((row) => row !== units && !isFootnote(row));

  if (rows.length === 0)
    fail("empty-source", name, "it has no rows of data.", "Give a header, and at least one row beneath it.");
  const tooWide = rows.find(({ cells }) => cells.slice(names.length).some(Boolean));
  if (tooWide) {
    const message = `this row has ${tooWide.cells.length} cells, and the header has ${names.length}.`;
    const hint = `Put quotes around any cell that holds "${delimiter}", such as "1${delimiter}200".`;
    fail("bad-csv", `${name}:${tooWide.line}`, message, hint);
  }
  return {
    title: all.find(({ index }) => index < topIndex)?.filled.join(", "),
    header: names.map((heading, at) => withUnit(heading, units?.cells[at])),
    hasHeader: header !== undefined,
    rows: rows.map(({ cells }) => cells),
    footnotes: body.filter(isFootnote).map(({ filled }) => filled.join(" ")),
    mark: delimiter === ";" ? "," : ".",
  };
}

/** Every row but blank ones and `# comments`. One bad row fails the whole table, since a chart without it would be wrong. */
function readFilledRows(text: string, delimiter: string, name: string): FilledRow[] {
  const rows = Array.from(splitDelimitedRows(text, delimiter), ({ line, cells: raw, fault }, index) => {
    if (fault) throw new ScenewrightError([{ ...fault, path: `${name}:${line}` }]);
    const cells = raw.map((cell) => String(cleanCell(cell)));
    return { index, line, cells, filled: cells.filter(Boolean) };
  });
  return rows.filter(({ cells, filled }) => filled.length > 0 && !cells[0]?.startsWith("# "));
}

function isFigure(cell: string): boolean {
  return Boolean(parseAmount(cell, ".") ?? parseAmount(cell, ",")) && !parseTimeLabel(cell);
}

/**
 * The header is the fullest row above the first figures. Of several that are as full, it is the last one that follows a
 * gap: "Saved on,Monday" may stand above it, and rows of words alone may follow it.
 */
function findHeaderRow(tableRows: FilledRow[]): FilledRow | undefined {
  const firstFigures = tableRows.findIndex(({ cells }) => cells.some(isFigure));
  const candidates = tableRows.slice(0, firstFigures < 0 ? 1 : Math.min(firstFigures, MAX_HEADER_CANDIDATES));
  const mostCells = Math.max(0, ...candidates.map(({ filled }) => filled.length));
  const fullest = candidates.filter(({ filled }) => filled.length === mostCells);
  return fullest.findLast(({ index }, at) => fullest[at - 1]?.index !== index - 1);
}

/** A header such as ",Sales", which leaves the column of labels unnamed and so has only one cell filled. */
function findCornerHeader(all: FilledRow[], [firstRow]: FilledRow[]): FilledRow | undefined {
  if (all[0]?.cells[0] !== "") return undefined;
  return all.find(({ index, filled }) => filled.length === 1 && index + 1 === firstRow?.index);
}

function withUnit(heading: string, unit = "-"): string {
  return /^-?$/.test(unit) ? heading : `${heading} (${unit.replace(/[()[\]]/g, "")})`;
}
