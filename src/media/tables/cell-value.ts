import { stripVTControlCharacters } from "node:util";
import { fail, quote } from "../../core/errors/problem.ts";
import { isObject } from "../../core/json.ts";
import type { Variable } from "../../core/model/variables.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import { type DecimalMark, isAmbiguous, parseAmount, type TableCell } from "./amounts.ts";

/** A cell of a workbook that holds a number, with the text that the sheet shows for it. */
export class NumberCell {
  constructor(
    readonly value: number,
    readonly text: string,
  ) {}
}

/** Booleans, as spreadsheets write them in their commonest languages. */
const YES = /^(true|yes|y|1|x|on|✓|wahr|ja|vrai|oui|verdadero|verdadeiro|s[íi]m?|vero|waar|sant|prawda|истина)$/i;
const NO = /^(false|no|n|0|off|falsch|nein|faux|non|falso|não|onwaar|nee|falskt|fałsz|ложь)$/i;

/**
 * A cell as text, without what a spreadsheet adds to keep leading zeros or to disarm a formula, as in ="007" and '007.
 */
export function cellText(cell: unknown): string {
  const text =
    cell instanceof NumberCell
      ? cell.text
      : typeof cell === "object" && cell
        ? JSON.stringify(cell)
        : String(cell ?? "");
  return stripVTControlCharacters(text)
    .replaceAll("\0", "")
    .normalize("NFC")
    .replace(/^[\s\u200b]+|[\s\u200b]+$/g, "")
    .replace(/^="([^"]*)"$/, "$1")
    .replace(/^'(?=0\d+$|[=+@-])/, "");
}

/** A cell's text for parsing as a number: full-width digits and narrow spaces become plain ones. */
export function cellDigits(cell: unknown): string {
  return cellText(cell).normalize("NFKC");
}

/** A cell as one line of text for the screen: no invisible characters, plain digits for full-width ones, and single spaces. */
export function cleanCell(cell: TableCell): TableCell {
  if (typeof cell === "number") return cell;
  return cell
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
    .replace(/[０-９％．＄]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/**
 * Reads a cell, or the text of a flag, as its variable's type. What cannot be read is returned as it is, for the
 * variable's schema to refuse. `mark` is the decimal mark, where that is known.
 */
export function parseCellValue(variable: Variable, cell: unknown, place: string, mark?: DecimalMark): unknown {
  const { type, items, fields } = variable;
  if (Array.isArray(cell))
    return items ? cell.map((item, index) => parseCellValue(items, item, `${place}[${index}]`, mark)) : cell;
  if (isObject(cell) && !(cell instanceof NumberCell)) {
    const entries = Object.entries(cell).filter(([, item]) => cellText(item) !== "");
    const read = (key: string, item: unknown): unknown => {
      const field = fields && Object.hasOwn(fields, key) && fields[key];
      return field ? parseCellValue(field, item, `${place}.${key}`, mark) : item;
    };
    return Object.fromEntries(entries.map(([key, item]) => [key, read(key, item)]));
  }
  const text = cellText(cell);
  if (type === "number")
    return cell instanceof NumberCell
      ? cell.value
      : typeof cell === "number"
        ? cell
        : parseNumber(cellDigits(cell), place, mark);
  if (type === "boolean")
    return (
      YES.test(text) ||
      (!NO.test(text) &&
        fail(
          "wrong-type",
          place,
          `${quote(text)} is neither yes nor no.`,
          "Write yes or no, or leave it empty for the default.",
        ))
    );
  if (type === "enum") {
    const { options = [] } = variable;
    return options.includes(text)
      ? text
      : (options.find((option) => option.toLowerCase() === text.toLowerCase()) ?? text);
  }
  if (type === "color" || type === "colour") return text.replace(/^(?=([\da-f]{3}){1,2}$)/i, "#");
  if (type !== "list" && type !== "object") return text;
  if (/^[[{]/.test(text)) return parseCellValue(variable, parseJson(text, place), place, mark);
  if (type === "object") return text;
  const parts = text.split(/[|\n]/).map(cellText);
  return parseCellValue(variable, parts.filter(Boolean), place, mark);
}

function parseNumber(text: string, place: string, mark: DecimalMark | undefined): unknown {
  const dot = parseAmount(text, ".");
  const comma = parseAmount(text, ",");
  if (!mark && isAmbiguous(text)) {
    const message = `${quote(text)} is ${dot?.value} if the decimal mark is a point, and ${comma?.value} if it is a comma.`;
    fail(
      "ambiguous-number",
      place,
      message,
      "Write it with no thousands mark, or give a batch --decimal point or --decimal comma.",
    );
  }
  const amount = mark === "," ? (comma ?? dot) : (dot ?? comma);
  // A currency or a per cent sign is only the cell's format. With any other word, the text is returned for the schema
  // to refuse.
  return amount && /^(%|\p{Sc}|[A-Z]{3})?$/u.test(amount.unit?.trim() ?? "") ? amount.value : text;
}
