import Papa from "papaparse";
import { LIMITS } from "../../core/limits.ts";
import type { RawRow } from "./row.ts";

const MAX_LINES_PER_ROW = 200;
const BAD_QUOTE = {
  code: "bad-csv",
  message: "a quoted cell does not end properly.",
  hint: 'Close the quote, and write a quote inside a cell twice ("").',
};

/** The rows of CSV or TSV. After a quote that never closes, reading goes on at the next line, so that its row fails alone. */
export async function* readDelimitedRows(source: AsyncIterator<string>, delimiter: string): AsyncGenerator<RawRow> {
  const ahead: string[] = [];
  const peek = async (index: number): Promise<string | undefined> => {
    if (index === ahead.length) {
      const { done, value } = await source.next();
      if (!done) ahead.push(value);
    }
    return ahead[index];
  };
  const spaced = new RegExp(`(^|[${delimiter}]) +"`, "g");
  const parse = (text: string): Papa.ParseResult<string[]> => {
    const config = { delimiter, newline: "\n" } as const;
    const plain: Papa.ParseResult<string[]> = new Papa.Parser(config).parse(text, 0, false);
    // People type a space after the comma, and then a quote no longer opens its cell.
    const missed = plain.data[0]?.some((cell) => /^ +"/.test(cell));
    return missed ? new Papa.Parser(config).parse(text.replace(spaced, '$1"'), 0, false) : plain;
  };
  const read = async (first: string): Promise<{ cells?: string[]; lines: number }> => {
    for (let [text, lines] = [first, 1]; lines <= MAX_LINES_PER_ROW && text.length < LIMITS.rowCharacters; lines++) {
      const { data, errors } = parse(text);
      if (errors.length === 0) return { cells: data[0] ?? [], lines };
      const next = errors.every(({ code }) => code === "MissingQuotes") ? await peek(lines) : undefined;
      if (next === undefined) break;
      text += `\n${next}`;
    }
    return { lines: 1 };
  };

  try {
    for (let line = 1, first = await peek(0); first !== undefined; first = await peek(0)) {
      const { cells, lines } = first.includes('"') ? await read(first) : { cells: first.split(delimiter), lines: 1 };
      // Between tabs nothing needs quoting, so there a quote that opens a cell may be only text.
      if (cells || delimiter === "\t") yield { line, cells: cells ?? first.split(delimiter) };
      else yield { line, cells: [], fault: BAD_QUOTE };
      ahead.splice(0, lines);
      line += lines;
    }
  } finally {
    await source.return?.();
  }
}
