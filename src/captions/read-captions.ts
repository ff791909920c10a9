import { readFile, stat } from "node:fs/promises";
import { explainError } from "../host/file-errors.ts";
import { decodeText } from "../host/read-text.ts";
import { LIMITS } from "../manifest/limits.ts";
import { fail } from "../manifest/problem.ts";
import type { Reading } from "./cues.ts";
import { looksLikeSubtitles, readSubtitles } from "./read-subtitles.ts";

export async function readCaptions(path: string, place: string, encoding?: string): Promise<Reading> {
  try {
    if ((await stat(path)).size > LIMITS.captionBytes)
      fail("too-large", place, `${path} is too large.`, "Split it up.");
    const bytes = await readFile(path);
    const text = encoding ? new TextDecoder(encoding).decode(bytes) : decodeText(bytes, path);
    if (!looksLikeSubtitles(text)) fail("bad-captions", place, `${path} has no cues.`, "Give SRT or WebVTT.");
    return readSubtitles(text, path);
  } catch (error) {
    throw explainError(error, place);
  }
}
