import { createReadStream } from "node:fs";
import { fail, quote } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { decodeAs, detectUtf16, guessCodePage, resolveEncoding } from "../../platform/files/code-page.ts";
import { readHead } from "../../platform/files/read-head.ts";

const SAMPLE_BYTES = 64_000;

export interface DetectedEncoding {
  encoding: string;
  /** Set if the encoding is a guessed code page: the start of a notice that names it and shows a word as it was read. */
  guessNotice?: string;
}

/** A byte-order mark decides. Without one, it is `given`, or Unicode if the bytes are valid as that, or a guessed code page. */
export async function detectEncoding(path: string, given?: string): Promise<DetectedEncoding> {
  const head = await readHead(path, 4);
  const start = head.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(start))
    fail("bad-encoding", path, "this is UTF-32.", "Save the file again as UTF-8.");
  if (given !== undefined && !/^(efbbbf|fffe|feff)/.test(start)) return { encoding: resolveEncoding(given) };
  const utf16 = detectUtf16(head);
  if (utf16 || start.startsWith("efbbbf")) return { encoding: utf16 ?? "utf-8" };

  const decoder = new TextDecoder();
  let validCount = 0;
  let brokenCount = 0;
  let sample = "";
  const chunks: AsyncIterable<Buffer> = createReadStream(path);
  for await (const chunk of chunks) {
    const nonAscii = decoder.decode(chunk, { stream: true }).replace(/[\0-\x7f]+/g, "");
    const valid = nonAscii.replaceAll("\ufffd", "").length;
    validCount += valid;
    brokenCount += nonAscii.length - valid;
    if (nonAscii && sample.length < SAMPLE_BYTES)
      sample += chunk
        .toString("latin1")
        .split(/[\r\n]/)
        .filter((line) => /[\x80-\xff]/.test(line))
        .join("\n");
  }
  // A file that is mostly UTF-8 is read as that, and a batch then fails only the rows with broken bytes.
  if (brokenCount === 0 || validCount > brokenCount) return { encoding: "utf-8" };
  const bytes = Buffer.from(sample, "latin1");
  const encoding = guessCodePage(bytes);
  const [example] = /[^\s",;]{0,20}[^\0-\x7f][^\s",;]{0,20}/.exec(decodeAs(encoding, bytes)) ?? [];
  return {
    encoding,
    guessNotice: `The rows are not UTF-8, and were read as ${encoding}, which gives ${quote(example)}.`,
  };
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
