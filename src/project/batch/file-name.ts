import { posix } from "node:path";
import { fail, quote, suggest } from "../../core/errors/problem.ts";
import { type FileFormat, formatOfExtension } from "../../core/model/output-options.ts";
import { normalizeHeader } from "../../media/tables/row.ts";

const FIELD = /\{\{?\s*([^{}:]+?)\s*(?::(\d))?\}\}?/g;
const MAX_NAME_BYTES = 180;
/** Windows takes these for devices, whatever their ending. */
const RESERVED = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?=\s*(\.|$))/i;

/** A pattern for the outputs' names, without its ending. */
export interface NamePattern {
  parts: string[];
  extension: string;
  format?: FileFormat;
  /** The bare names of its fields. */
  fields: string[];
}

export function parsePattern(pattern: string): NamePattern {
  const ending = /\.\w+$/.exec(pattern)?.[0] ?? "";
  const format = formatOfExtension(ending);
  if (/^\.[a-z]\w{1,3}$/i.test(ending) && !format)
    fail(
      "bad-output",
      "name",
      `${quote(pattern)} names no format that can be rendered.`,
      "End it in .mp4, .webm, .mov, .gif, .png, .jpg, .webp or .pdf.",
    );
  const steps = (format ? pattern.slice(0, -ending.length) : pattern).split(/[\\/]/).filter((step) => step !== ".");
  if (steps.includes("..") || steps[0] === "" || /^(~|[a-z]:)$/i.test(steps[0] ?? ""))
    fail(
      "bad-output",
      "name",
      `${quote(pattern)} leads out of the output folder.`,
      'Give a plain name, such as "{index}-{name}.mp4", and the folder as outDir (--out-dir).',
    );
  const fields = Array.from(pattern.matchAll(FIELD), ([, field = ""]) => normalizeHeader(field));
  return { parts: steps.filter(Boolean), extension: format ? ending : "", format, fields };
}

/** Throws if the pattern has a field that is none of these, nor one of its own. */
export function checkFields({ parts }: NamePattern, known: string[]): void {
  const all = ["index", "line", "scene", ...known];
  for (const [, field = ""] of parts.join("/").matchAll(FIELD)) {
    if (!all.map(normalizeHeader).includes(normalizeHeader(field)))
      fail("unknown-variable", "name", `{${field}} is no variable or column.`, suggest(field, all));
  }
}

/** Text as part of a name that every system takes. Letters of any script stay. */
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

/** The name for one row, from the output folder and without its ending. `textOf` takes a field's bare name. */
export function fillPattern({ parts }: NamePattern, textOf: (field: string) => string): string {
  const filled = parts.map((step) => {
    const text = step.replace(FIELD, (_, field: string, digits = "0") =>
      normalizeHeader(field) === "scene"
        ? "{scene}"
        : truncate(sanitize(textOf(normalizeHeader(field)))).padStart(Number(digits), "0"),
    );
    const whole = truncate(text.replace(/[<>:"|?*\p{Cc}]/gu, "-"))
      .replace(/^[\s.-]+|[\s.]+$/g, "")
      .replace(RESERVED, "$1_");
    // A long value must not push out what tells a row's images apart.
    return (text.includes("{scene}") && !whole.includes("{scene}") ? `${whole}-{scene}` : whole) || "_";
  });
  return posix.join(...filled);
}
