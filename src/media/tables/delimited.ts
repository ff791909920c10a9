/** Splits CSV and TSV into rows, from a stream (a batch) or from a string (a source of generate_video). */
import Papa from "papaparse";
import { LIMITS } from "../../core/limits.ts";
import type { RawRow } from "./row.ts";

/** In order of preference, because a file of semicolons may have a decimal comma in every row. */
const DELIMITERS = ["\t", ";", "|", ","];
/** How often a row is parsed again with more lines, in search of the quote that closes a cell. */
const MAX_PARSES_PER_ROW = 200;
const SPACED_QUOTE = /^ +"/;
const BAD_QUOTE: RawRow["fault"] = {
  code: "bad-csv",
  message: "a quoted cell does not end properly.",
  hint: 'Close the quote, and write a quote inside a cell twice ("").',
};

export interface DelimitedRow extends RawRow {
  cells: string[];
}

/** A row's cells. It is "open" if a later line may still close a quoted cell, and "broken" if none can. */
type ParsedRow = string[] | "open" | "broken";

/** The delimiter that Excel's optional first line declares, as in `sep=;`. */
export function findDeclaredDelimiter(text: string): string | undefined {
  return /^\s*"?sep=(.)"?\n/i.exec(text)?.[1];
}

/** The delimiter that splits most of the first 50 rows. It is for a table whose column names are not known beforehand. */
export function guessDelimiter(text: string): string {
  const splitRows = DELIMITERS.map((delimiter) => {
    const { data } = Papa.parse<string[]>(text, { delimiter, preview: 50, skipEmptyLines: "greedy" });
    return data.filter((row) => row.length > 1).length;
  });
  return DELIMITERS[splitRows.findIndex((count) => count > 0 && count >= Math.max(...splitRows) * 0.7)] ?? ",";
}

function parseRow(text: string, delimiter: string): ParsedRow {
  if (!text.includes('"')) return text.split(delimiter);
  // Papa allows spaces after a closing quote only if a delimiter or a line break follows them.
  const parse = (row: string): Papa.ParseResult<string[]> =>
    new Papa.Parser({ delimiter, newline: "\n" }).parse(`${row}\n`, 0, false);
  const isBroken = ({ errors }: Papa.ParseResult<string[]>): boolean =>
    errors.some(({ code }) => code !== "MissingQuotes");

  let result = parse(text);
  // People type `Ada, "Graz, Styria"`. After that space, Papa would take the quote for text.
  if (result.data[0]?.some((cell) => SPACED_QUOTE.test(cell))) {
    const pieces = text.split(delimiter);
    const unspaced = pieces.map((piece) => piece.replace(SPACED_QUOTE, '"'));
    result = parse(unspaced.join(delimiter));
    // An indented first cell, such as ` "Dune" reissue`, is text if it cannot be a quoted cell.
    if (isBroken(result)) result = parse([pieces[0], ...unspaced.slice(1)].join(delimiter));
  }
  if (result.errors.length === 0) return result.data[0] ?? [];
  return isBroken(result) ? "broken" : "open";
}

/** The row for a line whose quotes do not pair up. Between tabs nothing needs quoting, so there a quote may be only text. */
function rowWithBadQuote(text: string, line: number, delimiter: string): DelimitedRow {
  return delimiter === "\t" ? { line, cells: text.split(delimiter) } : { line, cells: [], fault: BAD_QUOTE };
}

/** The rows of a stream of lines. After a quote that never closes, reading goes on at the next line, so only that row fails. */
export async function* readDelimitedRows(
  source: AsyncIterator<string>,
  delimiter: string,
): AsyncGenerator<DelimitedRow> {
  const buffered: string[] = [];
  const peek = async (index: number): Promise<string | undefined> => {
    if (index === buffered.length) {
      const { done, value } = await source.next();
      if (!done) buffered.push(value);
    }
    return buffered[index];
  };

  try {
    for (let line = 1, first = await peek(0); first !== undefined; first = await peek(0)) {
      let text = first;
      let lineCount = 1;
      let parsed = parseRow(text, delimiter);
      while (parsed === "open" && lineCount < MAX_PARSES_PER_ROW) {
        const next = await peek(lineCount++);
        if (next === undefined || text.length + next.length >= LIMITS.rowCharacters) break;
        text += `\n${next}`;
        parsed = parseRow(text, delimiter);
      }
      yield Array.isArray(parsed) ? { line, cells: parsed } : rowWithBadQuote(first, line, delimiter);
      line += buffered.splice(0, Array.isArray(parsed) ? lineCount : 1).length;
    }
  } finally {
    await source.return?.();
  }
}

/** The rows of a text whose lines end in \n. Nothing has to be buffered here, so a cell may have any number of lines. */
export function* splitDelimitedRows(text: string, delimiter: string): Generator<DelimitedRow> {
  const lines = text.split("\n");
  for (let start = 0; start < lines.length; start++) {
    const line = start + 1;
    const first = lines[start] ?? "";
    let parsed = parseRow(first, delimiter);
    let parses = 1;
    let end = start;
    while (parsed === "open" && parses < MAX_PARSES_PER_ROW && ++end < lines.length) {
      // Only a quote that is not doubled can close a cell.
      if (!lines[end]?.replaceAll('""', "").includes('"')) continue;
      parsed = parseRow(lines.slice(start, end + 1).join("\n"), delimiter);
      parses++;
    }
    if (Array.isArray(parsed)) {
      yield { line, cells: parsed };
      start = end;
    } else if (parses < MAX_PARSES_PER_ROW) yield rowWithBadQuote(first, line, delimiter);
    else yield { line, cells: [], fault: BAD_QUOTE };
  }
}
