import Papa from "papaparse";
import { fail } from "../../../core/errors/problem.ts";
import { parseAmount } from "../../../media/tables/amounts.ts";
import type { SourceDocument } from "../../plan/plan.ts";
import { quoteList } from "../../plan/proposal.ts";
import { cleanCell, type DataTable } from "./columns.ts";
import { parseTimeLabel } from "./dates.ts";

/** In order of preference, because a file of semicolons may have a decimal comma in every row. */
const DELIMITERS = ["\t", ";", "|", ","];

const UNIT = /^([([][^()[\]\d]{1,8}[)\]]|\p{Sc}|%|EUR|USD|GBP|kg|km|ms?|s|°C|-)$/u;

function withUnit(heading: string, unit = "-"): string {
  return /^-?$/.test(unit) ? heading : `${heading} (${unit.replace(/[()[\]]/g, "")})`;
}

function commonest(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1] || other[0] - one[0])[0]?.[0] ?? 0;
}

function delimiterOf(text: string): string {
  const counts = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, preview: 50, skipEmptyLines: "greedy" });
    return data.filter((row) => row.length > 1).length;
  });
  return DELIMITERS[counts.findIndex((count) => count > 0 && count >= Math.max(...counts) * 0.7)] ?? ",";
}

function isFigure(cell: string): boolean {
  return Boolean(parseAmount(cell, ".") ?? parseAmount(cell, ",")) && !parseTimeLabel(cell);
}

export function readCsv({ name, text: whole }: SourceDocument, notices: string[]): DataTable & { title?: string } {
  const declared = /^\n*"?sep=(.)"?\n/.exec(whole)?.[1];
  const delimiter = declared ?? delimiterOf(whole);
  const text = (declared ? whole.replace(/.+/, "") : whole).replaceAll(`${delimiter} "`, `${delimiter}"`);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n" });
  const [broken] = errors;
  if (broken) {
    const hint = 'Close the quote, and write a quote inside a cell twice ("").';
    fail("bad-csv", `${name}:${(broken.row ?? 0) + 1}`, "a quoted cell does not end properly.", hint);
  }
  const lines = data
    .map((row, index) => ({ line: index + 1, cells: row.map((cell) => String(cleanCell(cell))) }))
    .map((row) => ({ ...row, filled: row.cells.filter(Boolean) }))
    .filter(({ filled, cells }) => filled.length > 0 && !/^# /.test(cells[0] ?? ""));
  const width = commonest(lines.map(({ filled }) => filled.length).filter((count) => count > 1)) || 1;
  const wide = lines.filter(({ filled }) => filled.length >= Math.min(2, width));
  // Lines of title or date may stand above the header, which is the last line of words before the figures.
  const figures = wide.findIndex(({ cells }) => cells.some(isFigure));
  const above = wide.slice(0, figures < 0 ? 1 : Math.min(figures, 8));
  const fullest = Math.max(0, ...above.map(({ filled }) => filled.length));
  const full = above.filter(({ filled }) => filled.length === fullest);
  const header =
    full.findLast(({ line }, index) => index === 0 || line > (full[index - 1]?.line ?? 0) + 1) ??
    (width === 1
      ? undefined
      : lines.find(
          ({ line, filled }) => filled.length === 1 && line + 1 === wide[0]?.line && lines[0]?.cells[0] === "",
        ));
  const start = header?.line ?? (wide[0]?.line ?? 1) - 1;
  const names =
    header?.cells ??
    (wide[0]?.cells ?? []).map((_, index) => (index === 0 && width > 1 ? "Item" : `Value ${index || 1}`));
  const body = lines.filter(({ line, cells }) => line > start && cells.join() !== names.join());
  const last = body.findLast(({ filled }) => filled.length >= Math.min(2, width))?.line ?? 0;
  const notes = body.filter(({ line, filled: [first = ""] }) => line > last && !parseTimeLabel(first));
  const units = header && body[0]?.filled.every((cell) => UNIT.test(cell)) ? body[0] : undefined;
  const rows = body.filter((row) => row !== units && !notes.includes(row));
  if (rows.length === 0)
    fail("empty-source", name, "it has no rows of data.", "Give a header, and at least one row beneath it.");
  const long = rows.find(({ cells }) => cells.slice(names.length).some(Boolean));
  if (long) {
    const message = `this row has ${long.cells.length} cells, and the header has ${names.length}.`;
    fail(
      "bad-csv",
      `${name}:${long.line}`,
      message,
      `Put quotes around any cell that holds "${delimiter}", such as "1${delimiter}200".`,
    );
  }
  if (!header) notices.push(`${name} has no header, so its columns have no names. Add a first line that names them.`);
  if (notes.length > 0)
    notices.push(`Left out the lines beneath the table: ${quoteList(notes.map(({ filled }) => filled.join(" ")))}.`);
  const title = lines.find(({ line }) => line < (header?.line ?? start + 1))?.filled.join(", ");
  return {
    title,
    header: names.map((heading, index) => withUnit(heading, units?.cells[index])),
    rows: rows.map(({ cells }) => cells),
    mark: delimiter === ";" ? "," : ".",
  };
}
