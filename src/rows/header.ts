import { fail, nearest, quote } from "../manifest/problem.ts";
import { textOf } from "./cell-value.ts";
import { bare, type Cells, type Row } from "./record.ts";

/** Titles, dates and notes may stand above the header, for this many rows. */
const MOST_ROWS_ABOVE = 50;
const TOTAL = /^((grand |sub-?)?total[es]?|sum(me)?|gesamt|totaal|итого|合計|合计):?$/i;

export interface Header {
  line: number;
  keys: string[];
  /** How many of them name something that is wanted. */
  matches: number;
}

/** The row that names the most of `wanted`, which are bare. */
export async function findHeader(rows: AsyncIterable<Cells>, wanted: ReadonlySet<string>): Promise<Header> {
  const filled = (keys: string[]): number => keys.filter(Boolean).length;
  let [best, looked]: [Header, number] = [{ line: 0, keys: [], matches: 0 }, 0];
  for await (const { line, cells } of rows) {
    const keys = cells.map(textOf);
    if (filled(keys) === 0) continue;
    const matches = new Set(keys.map(bare).filter((key) => wanted.has(key))).size;
    // A title can be a variable's name too, but it stands alone.
    const fuller = matches === best.matches && filled(best.keys) < 2 && filled(keys) > filled(best.keys);
    if (matches > best.matches || fuller) best = { line, keys, matches };
    if (++looked === MOST_ROWS_ABOVE) break;
  }
  return best;
}

export function noHeader(path: string, { keys }: Header, names: string[]): never {
  if (keys.length === 0)
    fail("no-rows", path, "it is empty.", `Write a header, such as ${names.join(",")}, and a row for each video.`);
  const slip = keys.map((word) => [word, nearest(word, names)]).find(([, name]) => name);
  const message = `no header names a variable. The first cells are ${keys.filter(Boolean).slice(0, 6).map(quote).join(", ")}.`;
  const hint = slip
    ? `Rename the column ${quote(slip[0])} to "${slip[1]}".`
    : `Add a header with any of: ${names.join(", ")}.`;
  return fail("no-header", path, message, hint);
}

/** The rows beneath a header, less the blank ones, any repeat of the header, and the fence of a Markdown block. */
export async function* beneath(
  { line: top, keys }: Header,
  rows: AsyncIterable<Cells>,
  delimiter?: string,
): AsyncGenerator<Row> {
  // Each is held until the next has come, since the last may be no row at all.
  let [held, blank, apart]: [Row | undefined, boolean, boolean] = [undefined, false, false];
  for await (const row of rows) {
    if (row.line <= top) continue;
    const texts = row.cells.map(textOf);
    const width = texts.findLastIndex(Boolean) + 1;
    const repeated = keys.length > 1 && keys.every((key, index) => key === (texts[index] ?? ""));
    if (!row.fault && (width === 0 || repeated || texts.join("") === "```")) {
      blank = true;
      continue;
    }
    if (held) yield held;
    [held, blank, apart] = [{ ...row, keys }, false, blank];
    if (delimiter && width > keys.length) {
      const message = `this row has ${width} cells, and the header has ${keys.length}.`;
      held.fault = { code: "bad-csv", message, hint: `Put quotes around any cell that holds ${quote(delimiter)}.` };
    }
  }
  if (held) yield { ...held, fault: held.fault ?? footerFault(held, apart) };
}

/** A total or a note beneath the table would otherwise get a video of its own. `apart` says that a blank row is above it. */
function footerFault({ cells, keys }: Row, apart: boolean): Row["fault"] {
  const [first = "", ...others] = cells.map(textOf).filter(Boolean);
  const isNote = apart && others.length === 0 && keys.length > 1 && /\s\S+\s\S+\s|:/.test(first);
  if (!isNote && !TOTAL.test(first)) return undefined;
  const message = `${quote(first)} looks like a ${isNote ? "note" : "total"} beneath the table.`;
  return { code: "not-a-row", message, hint: "Delete it. If it is a row, move it up from the last place." };
}
