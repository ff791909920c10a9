import { posix } from "node:path";
import { format } from "numfmt";
import sax from "sax";
import { fail } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { type Archive, damagedArchive, openArchive } from "../../platform/files/zip.ts";
import { NumberCell } from "./cell-value.ts";
import type { RawRow } from "./row.ts";

interface Worksheet {
  name: string;
  rows: () => AsyncGenerator<RawRow>;
}

/** An XML element, reported when it closes, with the text directly inside it. */
interface XmlElement {
  /** Its parent's name and its own, without prefixes, such as `row/c`. */
  name: string;
  attributes: Record<string, string>;
  text: string;
}

const MAX_PARTS = 10_000;
const MAX_COLUMN_INDEX = 16_383;
/**
 * The number formats that a workbook may use without defining them. Excel shows the dates in the user's locale, and we
 * use ISO.
 */
const BUILT_IN_FORMATS: Record<string, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  14: "yyyy-mm-dd",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd h:mm",
  37: "#,##0;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
};
const DAYS_TO_1904 = 1462;

/** The visible sheets of an xlsx file. Their rows stream; only the workbook's shared texts are held. */
export async function openWorkbook(path: string): Promise<{ sheets: Worksheet[]; close: () => void }> {
  const archive = await openArchive(path, { entries: MAX_PARTS, bytes: LIMITS.workbookBytes });
  try {
    const read = (part: string): AsyncGenerator<XmlElement> => streamElements(archive, part, path);
    const parts = new Map<string, string>();
    for await (const { attributes } of read("xl/_rels/workbook.xml.rels")) {
      const part = posix.resolve("/xl", attributes.Target ?? "").slice(1);
      parts.set(attributes.Id ?? "", part).set(posix.basename(attributes.Type ?? ""), part);
    }
    const strings = await readSharedStrings(read(parts.get("sharedStrings") ?? ""), path);
    const book = { strings, formats: await readCellFormats(read(parts.get("styles") ?? "")), epoch: 0 };
    const sheets: Worksheet[] = [];
    for await (const { name, attributes } of read("xl/workbook.xml")) {
      if (name === "workbook/workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) book.epoch = DAYS_TO_1904;
      if (name === "sheets/sheet" && !/hidden/i.test(attributes.state ?? ""))
        sheets.push({
          name: attributes.name ?? "",
          rows: () => readRows(read(parts.get(attributes.id ?? "") ?? ""), book),
        });
    }
    if (sheets.length === 0) fail("bad-rows", path, "this is not an Excel workbook.", "Save it as .xlsx or as CSV.");
    return { sheets, close: archive.close };
  } catch (error) {
    archive.close();
    throw error;
  }
}

async function* streamElements(archive: Archive, part: string, path: string): AsyncGenerator<XmlElement> {
  const entry = archive.entries.find(({ fileName }) => fileName.toLowerCase() === part.toLowerCase());
  if (!entry) return;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  const open: XmlElement[] = [];
  const closed: XmlElement[] = [];
  const parser = sax.parser(true, { position: false });
  parser.onopentag = ({ name, attributes }) => {
    const named = Object.entries(attributes).map(([key, value]) => [local(key), String(value)]);
    open.push({ name: local(name), attributes: Object.fromEntries(named), text: "" });
  };
  parser.ontext = parser.oncdata = (text) => {
    const element = open.at(-1);
    if (element && element.text.length < LIMITS.rowCharacters) element.text += text;
  };
  parser.onclosetag = () => {
    const element = open.pop();
    if (element) closed.push({ ...element, name: `${open.at(-1)?.name}/${element.name}` });
  };
  parser.onerror = (error) => damagedArchive(path, new Error(`${part} is not XML`, { cause: error }));
  try {
    const decoder = new TextDecoder();
    for await (const chunk of await archive.read(entry)) {
      parser.write(decoder.decode(chunk, { stream: true }));
      yield* closed.splice(0);
    }
  } catch (error) {
    damagedArchive(path, error);
  }
}

/** Whether the element holds a cell's text, whole or as one formatted run. A phonetic guide is not part of the text. */
function isText({ name }: XmlElement): boolean {
  return /^(si|is|r)\/t$/.test(name);
}

function unescapeText(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n");
}

async function readSharedStrings(elements: AsyncIterable<XmlElement>, path: string): Promise<string[]> {
  const strings: string[] = [];
  let text = "";
  let size = 0;
  for await (const element of elements) {
    if (isText(element)) text += element.text;
    if (element.name !== "sst/si") continue;
    strings.push(unescapeText(text));
    size += text.length + 16;
    text = "";
    if (size > LIMITS.workbookCharacters)
      fail("too-large", path, "this workbook holds too much text.", "Save the sheet as CSV.");
  }
  return strings;
}

async function readCellFormats(elements: AsyncIterable<XmlElement>): Promise<string[]> {
  const codes: Map<string, string | undefined> = new Map(Object.entries(BUILT_IN_FORMATS));
  const formats: string[] = [];
  for await (const { name, attributes } of elements) {
    const { numFmtId = "", formatCode } = attributes;
    if (name === "numFmts/numFmt") codes.set(numFmtId, formatCode);
    if (name === "cellXfs/xf") formats.push(codes.get(numFmtId) ?? "General");
  }
  return formats;
}

function toNumberCell(value: number, pattern: string, epoch: number): NumberCell {
  const exact = Number(value.toPrecision(15));
  if (/^(general|@)$/i.test(pattern)) return new NumberCell(exact, String(exact));
  const plain = pattern.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, "");
  const text = format(pattern, /[dy]/i.test(plain) ? value + epoch : value, { throws: false, nbsp: false });
  // A spreadsheet shows 0.12 as 12% and exports it so to CSV. Its value here is 12 too.
  return new NumberCell(plain.includes("%") ? Number((value * 100).toPrecision(15)) : exact, text);
}

async function* readRows(
  elements: AsyncIterable<XmlElement>,
  { strings, formats, epoch }: { strings: string[]; formats: string[]; epoch: number },
): AsyncGenerator<RawRow> {
  let line = 0;
  let text = "";
  let formula = false;
  let cells: unknown[] = [];
  for await (const element of elements) {
    const { r: reference = "", t: type = "n", s: style = "0" } = element.attributes;
    if (element.name === "c/v" || isText(element)) text += element.text;
    else if (element.name === "c/f") formula = true;
    else if (element.name === "row/c") {
      const letters = [...reference.replace(/\d+/, "")];
      const column = letters.reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
      const read = (): unknown => {
        if (type === "s") return strings[Number(text)];
        if (type === "b") return text === "1";
        if (type === "n" && text) return toNumberCell(Number(text), formats[Number(style)] ?? "General", epoch);
        // A formula that no spreadsheet has worked out yet has no value, and must not read as an empty cell.
        return formula && type === "n" ? "#FORMULA!" : unescapeText(text);
      };
      cells[Math.min(MAX_COLUMN_INDEX, column < 0 ? cells.length : column)] = read();
      text = "";
      formula = false;
    } else if (element.name === "sheetData/row") {
      line = Number(reference) || line + 1;
      yield { line, cells: Array.from(cells) };
      cells = [];
    }
  }
}
