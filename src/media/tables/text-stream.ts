import { createReadStream } from "node:fs";
import { fail, quote } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { decodeAs, detectUtf16, guessCodePage, resolveEncoding } from "../../platform/files/code-page.ts";
import { readHead } from "../../platform/files/read-head.ts";

const SAMPLE_BYTES = 64_000;

/** Unicode where the bytes are that. Otherwise the given encoding, or a guess that a notice names. */
export async function detectEncoding(path: string, given: string | undefined, notices: string[]): Promise<string> {
  const head = await readHead(path, 4);
  const start = head.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(start))
    fail("bad-encoding", path, "this is UTF-32.", "Save the file again as UTF-8.");
  if (given !== undefined && !/^(efbbbf|fffe|feff)/.test(start)) return resolveEncoding(given);
  const wide = detectUtf16(head);
  if (wide || start.startsWith("efbbbf")) return wide ?? "utf-8";

  const decoder = new TextDecoder();
  let whole = 0;
  let broken = 0;
  let sample = "";
  const chunks: AsyncIterable<Buffer> = createReadStream(path);
  for await (const chunk of chunks) {
    const foreign = decoder.decode(chunk, { stream: true }).replace(/[\0-\x7f]+/g, "");
    const readable = foreign.replaceAll("\ufffd", "").length;
    [whole, broken] = [whole + readable, broken + foreign.length - readable];
    if (foreign && sample.length < SAMPLE_BYTES)
      sample += chunk
        .toString("latin1")
        .split(/[\r\n]/)
        .filter((line) => /[\x80-\xff]/.test(line))
        .join("\n");
  }
  // In a file that is mostly UTF-8, the rows with broken bytes fail alone.
  if (broken === 0 || whole > broken) return "utf-8";
  const guess = guessCodePage(Buffer.from(sample, "latin1"));
  const [example] = /[^\s",;]{0,20}[^\0-\x7f][^\s",;]{0,20}/.exec(decodeAs(guess, Buffer.from(sample, "latin1"))) ?? [];
  notices.push(
    `The rows are not UTF-8, and were read as ${guess}, which gives ${quote(example)}. If that is wrong, give the encoding (--encoding), or save them as UTF-8.`,
  );
  return guess;
}

/** A file's text in pieces, with every line ending as \n. */
export async function* streamText(path: string, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  const chunks: AsyncIterable<Buffer> = createReadStream(path);
  let afterReturn = false;
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    yield text.slice(afterReturn && text.startsWith("\n") ? 1 : 0).replace(/\r\n?/g, "\n");
    if (text) afterReturn = text.endsWith("\r");
  }
  yield decoder.decode();
}

export async function* streamLines(path: string, encoding: string): AsyncGenerator<string> {
  let rest = "";
  let count = 0;
  for await (const text of streamText(path, encoding)) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() ?? "";
    count += lines.length;
    yield* lines;
    if (rest.length > LIMITS.rowCharacters) failRowTooLong(`${path}:${count + 1}`);
  }
  // biome-ignore lint/suspicious/noControlCharactersInRegex: old exports end with Ctrl-Z or with zeros
  yield rest.replace(/[\0\x1a]+$/, "");
}

export function failRowTooLong(place: string): never {
  const message = `this row has more than ${LIMITS.rowCharacters} characters.`;
  return fail("too-large", place, message, "Give one row a line, and name images by their paths.");
}
