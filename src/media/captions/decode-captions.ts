import { isUtf8 } from "node:buffer";
import { quote } from "../../core/errors/problem.ts";
import { decodeAs, detectUtf16, guessCodePage, resolveEncoding } from "../../platform/files/code-page.ts";
import { decodeText } from "../../platform/files/read-text.ts";

/** Whether a file that begins with these bytes is text in any encoding, and not sound or footage. */
export function isText(head: Buffer): boolean {
  if (/^(?:fffe0000|0000feff)/.test(head.toString("hex", 0, 4))) return true;
  const text = decodeAs(detectUtf16(head) ?? "latin1", head).replace(/(?<!\0)\0+$/, "");
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is counted
  const controls = text.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  return controls <= text.length / 50 && !/^(?:ID3[^ -~]|RIFF.{4}(?:WAVE|AVI )|.{4}ftyp)/s.test(text);
}

/**
 * Decodes a caption file. A byte order mark wins, then the given `encoding`, and then UTF-16 or UTF-8 if the bytes fit.
 * Otherwise the code page is guessed, and a notice names the guess.
 */
export function decodeCaptions(bytes: Buffer, file: string, encoding?: string): { text: string; notices: string[] } {
  const hasBom = /^(?:efbbbf|fffe|feff|0000feff)/.test(bytes.toString("hex", 0, 4));
  if (encoding !== undefined && !hasBom) return reportBadBytes(decodeAs(resolveEncoding(encoding), bytes), encoding);
  if (detectUtf16(bytes) || (hasBom && bytes[0] === 0)) return { text: decodeText(bytes, file), notices: [] };
  const text = decodeAs("utf-8", bytes);
  if (isUtf8(bytes)) return { text, notices: [] };

  // whisper.cpp splits multi-byte characters between tokens, so its JSON is UTF-8 despite the invalid bytes.
  const invalidCount = text.length - text.replaceAll("\ufffd", "").length;
  const validCount = text.replace(/[\0-\x7f\ufffd]+/g, "").length;
  if (validCount > 0 && /"transcription"\s*:/.test(text)) return reportBadBytes(text, "UTF-8");
  if (hasBom || validCount > invalidCount) return { ...reportBadBytes(text, "UTF-8"), text: decodeMixed(bytes) };

  const guess = guessCodePage(bytes);
  const guessed = decodeAs(guess, bytes);
  const [example] = /[^\s"]{0,20}[^\0-\x7f][^\s"]{0,20}/.exec(guessed) ?? [];
  const notice = `it is not UTF-8, and was read as ${guess}, which gives ${quote(example)}. If that is wrong, give make_captions the encoding, or save the file as UTF-8.`;
  return { text: guessed, notices: [notice] };
}

/** Decodes UTF-8 into which an older editor has saved some accents as Windows-1252. */
function decodeMixed(bytes: Buffer): string {
  const high = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,999}|[\x80-\xff]/g;
  return bytes
    .toString("latin1")
    .replace(high, (run) => decodeAs(run.length > 1 ? "utf-8" : "windows-1252", Buffer.from(run, "latin1")));
}

function reportBadBytes(text: string, encoding: string): { text: string; notices: string[] } {
  const at = text.indexOf("\ufffd");
  if (at < 0) return { text, notices: [] };
  const line = text.slice(0, at).split(/\r\n?|\n/).length;
  return { text, notices: [`some bytes are not ${encoding}, the first at line ${line}. Check the words there.`] };
}
