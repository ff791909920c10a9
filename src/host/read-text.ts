import { readFile, stat } from "node:fs/promises";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { fail } from "../manifest/problem.ts";
import { explainError } from "./file-errors.ts";

/** A text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export async function readText(path: string, mostBytes: number): Promise<string> {
  try {
    const { size } = await stat(path);
    if (size > mostBytes)
      fail("too-large", path, `it is ${size} bytes, and the limit is ${mostBytes}.`, "Split it up.");
    return decodeText(await readFile(path), path);
  } catch (error) {
    throw explainError(error, path);
  }
}

export function decodeText(bytes: Uint8Array, place: string): string {
  const [first, second] = bytes;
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
  const hint = /^[“”‘’']/.test(near ?? "")
    ? 'Use straight double quotes (") around keys and text.'
    : /Escape|Unicode/.test(printParseErrorCode(error.error))
      ? "In a path, write / or \\\\ for each backslash."
      : "Look for a missing comma, quote or bracket at or just before this place.";
  const where = `${place}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
  return fail("bad-json", where, `this is not JSON: ${cause} at ${near ? `\`${near}\`` : "the end"}.`, hint);
}
