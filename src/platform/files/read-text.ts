import { readFile, stat } from "node:fs/promises";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { fail } from "../../core/errors/problem.ts";
import { explainError } from "./file-errors.ts";

/** A text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readText(path: string, maxBytes: number): Promise<string> {
  try {
    const { size } = await stat(path);
    if (size > maxBytes) fail("too-large", path, `it is ${size} bytes, and the limit is ${maxBytes}.`, "Split it up.");
    return decodeText(await readFile(path), path);
  } catch (error) {
    throw explainError(error, path);
  }
}

export function decodeText(bytes: Uint8Array, place: string): string {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    fail("bad-encoding", place, "this is UTF-32, or is not text.", "Save the file again as UTF-8.");
  }
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  const encoding = little ? "utf-16le" : big ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
    const message = "this is not UTF-8. It may be in a legacy code page, which cannot be told from another.";
    return fail("bad-encoding", `${place}:${line}`, message, "Save the file again as UTF-8.");
  }
}

function syntaxHint(text: string, near: string, cause: string): string {
  if (text.trim() === "") return "It is empty. Write the JSON in it.";
  if (/^[“”‘’']/.test(near)) return 'Use straight double quotes (") around keys and text.';
  if (/^[^\S \t]|^[\u200b-\u200f\p{Cc}]/u.test(near))
    return "Delete the invisible character here, such as a no-break space.";
  if (near.startsWith("```")) return "Remove the ``` lines around the JSON.";
  if (/^(True|False|None)\b/.test(near)) return "Write true, false and null in lower case.";
  if (/^-?(NaN|Infinity|undefined)\b/.test(near))
    return "JSON has no such value. Write a number, or null for a missing one.";
  if (/escape|unicode/.test(cause)) return "In a path, write / or \\\\ for each backslash.";
  return "Look for a missing comma, quote or bracket at or just before this place.";
}

/** JSON as people write it by hand: comments and trailing commas are fine. */
export function parseJson(text: string, place: string): unknown {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch {
    fail("too-deep", place, "values nest too deep to be read.", "Flatten them.");
  }
  const [error] = errors;
  if (!error) return value;
  const lines = text.slice(0, error.offset).split(/\r\n?|\n/);
  const near = text.slice(error.offset, error.offset + 30).split(/[\r\n]/)[0];
  const cause = printParseErrorCode(error.error)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase();
  const hint = syntaxHint(text, near ?? "", cause);
  const where = `${place}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
  return fail("bad-json", where, `this is not JSON: ${cause} at ${near ? `\`${near}\`` : "the end"}.`, hint);
}
