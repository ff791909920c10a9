import { readFile, stat } from "node:fs/promises";
import { fail, quote, ScenewrightError } from "../../core/errors/problem.ts";
import { LIMITS } from "../../core/limits.ts";
import { explainError } from "../../platform/files/file-errors.ts";
import { parseJson } from "../../platform/files/read-text.ts";
import type { ParsedCaptions } from "./cues.ts";
import { decodeCaptions, isText } from "./decode-captions.ts";
import { looksLikeSubtitles, readSubtitles } from "./read-subtitles.ts";
import { readTranscript } from "./read-transcript.ts";

const FORMATS_HINT = "Give SRT, WebVTT, or the JSON of Whisper, WhisperX, ElevenLabs or Remotion.";

/** Reads the timed words of subtitles or a transcript. The format is detected from the content, not the extension. */
export async function readCaptions(path: string, place: string, encoding?: string): Promise<ParsedCaptions> {
  return parseDecodedCaptions(await readCaptionText(path, place, encoding), path, place);
}

export function parseDecodedCaptions(
  decoded: { text: string; notices: string[] },
  path: string,
  place: string,
): ParsedCaptions {
  const { words, notices } = parseCaptions(decoded.text, path);
  const emptyNotice = words.length === 0 ? ["it holds no words."] : [];
  return {
    words,
    notices: [...decoded.notices, ...[...notices, ...emptyNotice].map((notice) => `${place}: ${notice}`)],
  };
}

export async function readCaptionText(
  path: string,
  place: string,
  encoding?: string,
): Promise<{ text: string; notices: string[] }> {
  const bytes = await readBytes(path, place).catch((error) => {
    throw explainError(error, `${place} (${path})`);
  });
  if (!isText(bytes.subarray(0, 4096))) {
    fail("bad-captions", place, `${path} is not text.`, `${FORMATS_HINT} make_captions transcribes sound and footage.`);
  }
  const { text, notices } = decodeCaptions(bytes, path, encoding);
  return { text, notices: notices.map((notice) => `${place}: ${notice}`) };
}

async function readBytes(path: string, place: string): Promise<Buffer> {
  const { size } = await stat(path);
  if (size <= LIMITS.captionBytes) return readFile(path);
  return fail("too-large", place, `${path} is ${size} bytes, and the limit is ${LIMITS.captionBytes}.`, "Split it up.");
}

/** Parses a text that looks like JSON. Returns undefined for any other text. */
export function parseIfJson(text: string, file: string): unknown {
  if (!/^\s*(?:\{\s*(?:["'“}/]|\w+\s*:|$)|\[\s*(?:[{\]"/]|$)|\/[/*]|```)/.test(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    // Python writes a missing time as NaN, which is not JSON.
    const repaired = text.replace(/(?<!\\)(": ?)(?:NaN|-?Infinity)(?=\s*[,}])/g, "$1null");
    try {
      return parseJson(repaired, file);
    } catch (error) {
      if (error instanceof ScenewrightError && looksLikeSubtitles(text)) return undefined;
      throw error;
    }
  }
}

export function parseCaptions(text: string, file: string): ParsedCaptions {
  const json = parseIfJson(text, file);
  if (json !== undefined) return readTranscript(json, { file, text });
  if (looksLikeSubtitles(text)) return readSubtitles(text, file);
  if (text.trim() === "") fail("bad-captions", file, "it is empty.", FORMATS_HINT);
  if (/^\s*\[Script Info\]|^\s*<(?:\?xml|tt\b|sami)/i.test(text)) {
    const hint = "Convert it to SRT or WebVTT. For ASS and SAMI: ffmpeg -i FILE captions.srt";
    fail("bad-captions", `${file}:1`, "ASS, SSA, SAMI and TTML subtitles are not read.", hint);
  }
  const [start] = text.trimStart().split(/[\r\n]/, 1);
  return fail(
    "bad-captions",
    `${file}:1`,
    `it begins ${quote(start)}, and has no line of times such as 00:00:01,000 --> 00:00:02,500.`,
    `${FORMATS_HINT} Text with no times goes in make_captions as the script, with the recording as the source.`,
  );
}
