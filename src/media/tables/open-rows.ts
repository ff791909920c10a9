import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { fail, quote } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { LIMITS } from "../../core/limits.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { readHead } from "../../platform/files/read-head.ts";
import { findDeclaredDelimiter, readDelimitedRows } from "./delimited.ts";
import { failNoHeader, findHeader, rowsBelowHeader, type TableHeader } from "./header.ts";
import { readJsonItems, readJsonLines, rowFromObject } from "./json-rows.ts";
import type { TableRow } from "./row.ts";
import { detectEncoding, streamLines, streamText } from "./text-stream.ts";

export interface RowSource {
  /** Reads the rows afresh at each call. */
  rows: () => AsyncIterable<TableRow> | Iterable<TableRow>;
  /** Set for CSV and workbooks, whose rows all have the same keys. */
  header?: TableHeader;
  delimiter?: string;
  close?: () => void;
}

interface RowOptions {
  /** The normalised headers that name a variable. */
  wanted: ReadonlySet<string>;
  /** The variables, for errors. */
  names: string[];
  encoding?: string;
  sheet?: string;
  notices: string[];
}

const DELIMITERS = ["\t", ";", ",", "|"];
/** A delimiter that never occurs, for a file of one column, in which a comma is part of its cell. */
const NO_DELIMITER = "\x1f";

export function rowsFromList(list: unknown[]): RowSource {
  return { rows: () => list.map((value, index) => rowFromObject(value, index + 1)) };
}

/** Opens a batch's rows: CSV, TSV, JSON Lines, JSON or xlsx, told apart by the file's content. */
export async function openRows(path: string, options: RowOptions): Promise<RowSource> {
  const stats = await stat(path).catch((error) => Promise.reject(explainError(error, path)));
  if (!stats.isFile())
    fail("not-a-file", path, "this is not an ordinary file.", "Name a CSV, TSV, JSON, JSON Lines or xlsx file.");
  if (stats.size > LIMITS.rowsBytes)
    fail("too-large", path, `it is ${stats.size} bytes, and the limit is ${LIMITS.rowsBytes}.`, "Split it up.");
  const start = (await readHead(path, 4)).toString("hex");
  if (start === "504b0304") return openWorksheet(path, options);
  if (start === "d0cf11e0")
    fail(
      "bad-rows",
      path,
      "this is an old .xls workbook, or one with a password.",
      "Save it as .xlsx with no password, or as CSV.",
    );

  const { encoding, guessNotice } = await detectEncoding(path, options.encoding);
  if (guessNotice)
    options.notices.push(`${guessNotice} If that is wrong, give the encoding (--encoding), or save them as UTF-8.`);
  let head = "";
  for await (const text of streamText(path, encoding)) {
    head = text.trimStart();
    if (head) break;
  }
  if ((head.replace(/\0+$/, "").match(/\0/g)?.length ?? 0) > 2 + head.length / 500)
    fail("bad-rows", path, "this is not text.", "Give CSV, TSV, JSON, JSON Lines or xlsx.");
  const content = head.replace(/^(\s|```\w*|\/\/.*|\/\*[\s\S]*?\*\/)*/, "");
  const isJson = /^(\{\s*["}]|\[\s*[{\]/])/.test(content) || /^\.(nd)?json[lc]?$/i.test(extname(path));
  if (!isJson) return openDelimited(path, encoding, findDeclaredDelimiter(head), options);
  const isOneDocument =
    content.startsWith("[") ||
    (/^(\{\s*\n|\{[^\n]*:\s*\[\s*(\n|\{[^\n]*\s*$))/.test(content) && !/^\.(jsonl|ndjson)$/i.test(extname(path)));
  return {
    rows: () =>
      isOneDocument ? readJsonItems(streamText(path, encoding), path) : readJsonLines(streamLines(path, encoding)),
  };
}

async function openDelimited(
  path: string,
  encoding: string,
  declared: string | undefined,
  { wanted, names }: RowOptions,
): Promise<RowSource> {
  const tried: { delimiter: string; header: TableHeader }[] = [];
  for (const delimiter of declared ? [declared] : [NO_DELIMITER, ...DELIMITERS])
    tried.push({
      delimiter,
      header: await findHeader(readDelimitedRows(streamLines(path, encoding), delimiter), wanted),
    });
  const { delimiter, header } = tried.reduce((best, other) =>
    (other.header.matches - best.header.matches || other.header.keys.length - best.header.keys.length) > 0
      ? other
      : best,
  );
  if (header.matches === 0) failNoHeader(path, header, names);
  return {
    header,
    delimiter,
    rows: () => rowsBelowHeader(header, readDelimitedRows(streamLines(path, encoding), delimiter), delimiter),
  };
}

async function openWorksheet(path: string, { wanted, names, sheet: chosen, notices }: RowOptions): Promise<RowSource> {
  const { sheets, close } = await (await import("./workbook.ts")).openWorkbook(path);
  try {
    const all = sheets.map(({ name }) => name);
    const tried = [];
    for (const sheet of sheets.filter(
      ({ name }) => chosen === undefined || name.toLowerCase() === chosen.toLowerCase(),
    ))
      tried.push({ ...sheet, header: await findHeader(sheet.rows(), wanted) });
    const [best, next] = tried.sort((one, other) => other.header.matches - one.header.matches);
    if (!best)
      fail("unknown-value", "sheet", `the workbook has no sheet ${quote(chosen)}.`, suggest(chosen ?? "", all));
    const { header, rows, name } = best;
    if (header.matches === 0) failNoHeader(path, header, names);
    if (next?.header.matches)
      notices.push(
        `The rows are from the sheet ${quote(name)}. ${quote(next.name)} has such columns too: give sheet (--sheet) to take it.`,
      );
    return { header, close, rows: () => rowsBelowHeader(header, rows()) };
  } catch (error) {
    close();
    throw error;
  }
}
