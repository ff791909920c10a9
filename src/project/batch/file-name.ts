import { posix } from "node:path";
import { fail, quote } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import { FILE_FORMATS, type FileFormat, formatOfExtension, listExtensions } from "../../core/output/formats/index.ts";
import { normalizeHeader } from "../../media/tables/row.ts";

/** A field of a pattern: `{name}`, `{{name}}`, or `{index:3}` to pad with zeros. */
const FIELD = /\{\{?\s*([^{}:]+?)\s*(?::(\d))?\}\}?/g;
const MAX_NAME_BYTES = 180;
/** Windows treats these names as devices, whatever their extension. */
const RESERVED = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(\.|$))/i;

/** A parsed pattern for the outputs' names, such as "{team}/{index}-{name}.mp4". */
export interface NamePattern {
  /** The folders and then the file's name, without the extension. */
  parts: string[];
  extension: string;
  format?: FileFormat;
  /** The names of its fields, normalised as column names are. */
  fields: string[];
}

export function parsePattern(pattern: string): NamePattern {
  const extension = /\.\w+$/.exec(pattern)?.[0] ?? "";
  const format = formatOfExtension(extension);
  if (/^\.[a-z]\w{1,3}$/i.test(extension) && !format)
    fail(
      "bad-output",
      "name",
      `${quote(pattern)} names no format that can be rendered.`,
      `End it in ${listExtensions(FILE_FORMATS)}.`,
    );
  const parts = (format ? pattern.slice(0, -extension.length) : pattern).split(/[\\/]/).filter((part) => part !== ".");
  if (parts.includes("..") || parts[0] === "" || /^(~|[a-z]:)$/i.test(parts[0] ?? ""))
    fail(
      "bad-output",
      "name",
      `${quote(pattern)} leads out of the output folder.`,
      'Give a plain name, such as "{index}-{name}.mp4", and the folder as outDir (--out-dir).',
    );
  const fields = Array.from(pattern.matchAll(FIELD), ([, field = ""]) => normalizeHeader(field));
  return { parts: parts.filter(Boolean), extension: format ? extension : "", format, fields };
}

/** Throws if the pattern has a field that is neither in `known` nor built in. */
export function checkFields({ parts }: NamePattern, known: string[]): void {
  const all = ["index", "line", "scene", ...known];
  for (const [, field = ""] of parts.join("/").matchAll(FIELD)) {
    if (!all.map(normalizeHeader).includes(normalizeHeader(field)))
      fail("unknown-variable", "name", `{${field}} is no variable or column.`, suggest(field, all));
  }
}

/** Makes text safe for a file's name on every system. Letters of any script are kept. */
function sanitize(text: string): string {
  return text
    .normalize("NFC")
    .replace(/['’]|\p{Cf}/gu, "")
    .replace(/[^\p{L}\p{M}\p{N}._@+-]+/gu, "-")
    .replace(/\.{2,}/g, ".")
    .replace(/-{2,}/g, "-")
    .replace(/^[.-]+|[.-]+$/g, "");
}

function truncate(text: string): string {
  const letters = [...text.slice(0, MAX_NAME_BYTES)];
  while (Buffer.byteLength(letters.join("")) > MAX_NAME_BYTES) letters.pop();
  return letters.join("").replace(/[\ud800-\udbff]$/, "");
}

/**
 * Returns one row's output name, relative to the output folder and without its extension. `textOf` gets a field's
 * normalised name.
 */
export function fillPattern({ parts }: NamePattern, textOf: (field: string) => string): string {
  const filled = parts.map((part) => {
    const text = part.replace(FIELD, (_, field: string, digits = "0") =>
      normalizeHeader(field) === "scene"
        ? "{scene}"
        : truncate(sanitize(textOf(normalizeHeader(field)))).padStart(Number(digits), "0"),
    );
    const safeText = truncate(text.replace(/[<>:"|?*\p{Cc}]/gu, "-"))
      .replace(/^[\s.-]+|[\s.]+$/g, "")
      .replace(RESERVED, "$1_");
    // Truncation must not remove {scene}, which tells one row's images apart.
    return (text.includes("{scene}") && !safeText.includes("{scene}") ? `${safeText}-{scene}` : safeText) || "_";
  });
  return posix.join(...filled);
}
