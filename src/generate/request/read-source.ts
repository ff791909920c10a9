import { basename, dirname, extname, resolve } from "node:path";
import { text as streamToString } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { fail, ScenewrightError } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { detectEncoding, streamText } from "../../media/tables/text-stream.ts";
import { readHead } from "../../platform/files/read-head.ts";
import { readText } from "../../platform/files/read-text.ts";
import type { SourceDocument } from "../plan/plan.ts";

const KIND_BY_EXTENSION: [SourceDocument["kind"], RegExp][] = [
  ["markdown", /^\.(md|markdown|mdx|mdown|mkd|html?)$/i],
  ["csv", /^\.(csv|tsv|tab)$/i],
  ["json", /^\.(jsonc?|jsonl|ndjson)$/i],
];
const BINARY_SIGNATURES = ["%PDF-", "{\\rtf", "PK\x03\x04", "\xd0\xcf\x11\xe0", "\x89PNG", "\xff\xd8\xff", "\x1f\x8b"];
const EXPORT_TEXT = "Export it as Markdown or plain text, and give that file.";
const UNSUPPORTED_FORMATS: [extension: RegExp, what: string, hint: string][] = [
  [/^\.pdf$/i, "a PDF", EXPORT_TEXT],
  [/^\.(docx?|odt|rtf|pages)$/i, "a word processor's file", EXPORT_TEXT],
  [/^\.(xls[xmb]?|ods|numbers)$/i, "a spreadsheet", "Export the sheet as CSV (UTF-8), and give that file."],
  [/^\.(pptx?|odp|key)$/i, "a slide deck", "Export its outline as plain text, and give that file."],
  [
    /^\.(png|jpe?g|gif|webp|avif|heic|svg|mp4|mov|webm|mp3|wav)$/i,
    "a picture, a clip or a sound",
    "Put it in the video's folder, and give a Markdown, text, CSV or JSON file as the source.",
  ],
  [/^\.(zip|gz|tar|7z|parquet|sqlite|db)$/i, "an archive or a database", "Unpack it, or export a table as CSV."],
];

export async function readSource(path: string): Promise<SourceDocument> {
  const unsupported = UNSUPPORTED_FORMATS.find(([extension]) => extension.test(extname(path)));
  if (unsupported)
    fail("bad-source", path, `this is ${unsupported[1]}, which cannot be read as a source.`, unsupported[2]);
  const toSource = (text: string): SourceDocument => sourceFromText(text, basename(path), dirname(resolve(path)));
  try {
    return toSource(await readText(path, LIMITS.sourceBytes));
  } catch (error) {
    if (!(error instanceof ScenewrightError && error.code === "bad-encoding")) throw error;
    // A PDF or an Office file with a misleading extension would be reported as text in the wrong encoding.
    const start = (await readHead(path, 8)).toString("latin1");
    if (BINARY_SIGNATURES.some((signature) => start.startsWith(signature))) failNotText(path);

    // Spreadsheets still save tables in legacy code pages, so a table gets the same guess as in a batch.
    const { encoding, guessNotice } = await detectEncoding(path);
    if (!guessNotice) throw error;
    const text = await streamToString(streamText(path, encoding));
    const source = text.includes("\0") ? undefined : toSource(text);
    if (source?.kind !== "csv" && source?.kind !== "json") throw error;
    return { ...source, notices: [`${guessNotice} If that is wrong, save them as UTF-8.`] };
  }
}

function failNotText(place: string): never {
  const hint = "Export a document as Markdown or plain text, and a spreadsheet as CSV.";
  return fail("bad-source", place, "this is not a plain text file.", hint);
}

export function sourceFromText(given: string, name: string, folder: string): SourceDocument {
  const bytes = Buffer.byteLength(given);
  if (bytes > LIMITS.sourceBytes)
    fail("too-large", name, `it is ${bytes} bytes, and the limit is ${LIMITS.sourceBytes}.`, "Split it up.");
  if (given.includes("\0") || BINARY_SIGNATURES.some((signature) => given.startsWith(signature))) failNotText(name);
  const text = stripVTControlCharacters(given)
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n")
    .normalize("NFC");
  if (text.trim() === "") fail("empty-source", name, "it is empty.", "Give a document or data with content in it.");
  const extensionKind = KIND_BY_EXTENSION.find(([, extension]) => extension.test(extname(name)))?.[0];
  return {
    name,
    folder,
    ...(extractFencedData(text, extensionKind) ?? { kind: extensionKind ?? detectKind(text), text }),
  };
}

/**
 * The CSV or JSON in a Markdown code fence, as copied from a chat. A Markdown or text file counts as data only if the
 * fence is all that it holds.
 */
function extractFencedData(
  text: string,
  extensionKind: SourceDocument["kind"] | undefined,
): Pick<SourceDocument, "kind" | "text"> | undefined {
  const fence = /^(`{3,}|~{3,}) *(\w*) *\n([\s\S]*?)(?:^\1 *$|(?![\s\S]))/m.exec(text);
  if (!fence) return undefined;
  const [fenced, , language = "", body = ""] = fence;
  const before = text.slice(0, fence.index);
  const isData = extensionKind === "csv" || extensionKind === "json";
  // After an odd number of quotes, the fence is inside a cell.
  if (isData ? before.split('"').length % 2 === 0 : fenced.trim() !== text.trim()) return undefined;
  const kind = isData ? extensionKind : KIND_BY_EXTENSION.find(([, extension]) => extension.test(`.${language}`))?.[0];
  // The lines above the fence become blank lines, so that an error names the file's own line.
  return kind === "csv" || kind === "json" ? { kind, text: `${before.replace(/.+/g, "")}\n${body}` } : undefined;
}

function detectKind(text: string): SourceDocument["kind"] {
  if (/^\s*(\{\s*"|\[\s*(\{|\[\s*["\d]))/.test(text)) return "json";
  if (/^(#{1,6} \S|```|={3,}$|\|? ?:?-{3,}:? ?\|)/m.test(text)) return "markdown";
  const lines = text
    .split("\n", 40)
    .filter((line) => line.trim())
    .map((line) => line.replace(/"[^"]*"/g, "0"));
  const isTable = ["\t", ";", ","].some((delimiter) => {
    const width = lines.at(-1)?.split(delimiter).length ?? 0;
    const rows = lines.filter((line) => line.split(delimiter).length === width && !/[.!?]$|^\s*[-*•] /.test(line));
    return width > 1 && rows.length >= Math.max(2, lines.length * 0.7) && rows.some((line) => /\d/.test(line));
  });
  return isTable ? "csv" : "text";
}
