import { LRUCache } from "lru-cache";
import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import type { Word } from "../../../core/model/captions.ts";
import { type Trim, trimmedPart } from "../../../core/model/sound.ts";
import { type AssetFile, assetKindOf, openAsset } from "../../../media/assets/asset-file.ts";
import { detectSpeechSpans } from "../../../media/audio/pauses.ts";
import { correctWords } from "../../../media/captions/correct-words.ts";
import { shiftWords } from "../../../media/captions/fill-times.ts";
import { fitWords } from "../../../media/captions/fit-words.ts";
import { readCaptions } from "../../../media/captions/read-captions.ts";
import { digest } from "../../../platform/files/digest.ts";
import { cacheFolder } from "../../../platform/files/locations.ts";
import { readRecord } from "../../../platform/files/read-record.ts";
import { writeAtomic } from "../../../platform/files/write-atomic.ts";
import type { Task } from "../../../platform/process/task.ts";
import { readRecords, speechStoreFolders, wordsSchema, writeRecords } from "../store/records.ts";
import type { WordTimingSource } from "../store/takes.ts";
import { normaliseSpokenText } from "./split-text.ts";

/** The sound that is kept before a recording's first word and after its last. */
export const LEAD_SECONDS = 0.08;
export const TAIL_SECONDS = 0.15;

/** Narration that the user has recorded. */
export interface Recording {
  src: string;
  text?: string;
  trim?: Trim;
  words?: string;
}

/** A range of a recording's file, in seconds. */
interface RecordingPart {
  file: AssetFile;
  from: number;
  to: number;
}

export interface RecordingContext {
  fps: number;
  folder: string;
  place: string;
}

const spansSchema = z.array(z.object({ start: z.number(), end: z.number() }));
const transcriptSchema = z.object({ version: z.literal(1), from: z.number(), to: z.number(), words: wordsSchema });

/** Parsed word files, since many scenes may share one long file. */
const wordsByAsset = new LRUCache<string, Word[]>({ max: 20 });

export async function openRecordingPart(
  { src, trim }: Recording,
  { fps, folder, place }: RecordingContext,
  { signal }: Task,
): Promise<RecordingPart> {
  const kind = assetKindOf(src) === "video" ? "video" : "audio";
  const request = { src, folder, place: `${place}.src`, signal };
  // A video extension is no proof of video: browsers record plain sound as WebM.
  const footage = kind === "video" ? await openAsset({ ...request, kind }).catch(() => undefined) : undefined;
  const file = footage?.footage?.hasAudio ? footage : await openAsset({ ...request, kind: "audio" });
  return { file, ...trimmedPart(trim, { fps, length: file.asset.seconds }, `${place}.trim`) };
}

/** The spans of sound in a part. They are cached, because every edit resolves the video again. */
export async function cachedSpeechSpans(
  { file, from, to }: RecordingPart,
  signal: AbortSignal,
): Promise<z.infer<typeof spansSchema>> {
  const path = cacheFolder("analysis", `${digest(["pauses", file.asset.id, from, to])}.json`);
  const cached = await readRecord(path, spansSchema);
  if (cached) return cached;
  const spans = await detectSpeechSpans(file.path, { from, to }, signal);
  await writeAtomic(path, JSON.stringify(spans)).catch(() => undefined);
  return spans;
}

/** A stored transcript that covers the part, if there is one. Its times count from the start of the file. */
export async function readStoredTranscript(
  { file, from, to }: RecordingPart,
  folder: string,
): Promise<Word[] | undefined> {
  const found = await readRecords(speechStoreFolders(folder), `recording-${file.asset.id}`, transcriptSchema);
  return found.find(({ record }) => record.from <= from && record.to >= to)?.record.words;
}

export async function storeTranscript({ file, from, to }: RecordingPart, words: Word[], folder: string): Promise<void> {
  const record: z.infer<typeof transcriptSchema> = { version: 1, from, to, words };
  const name = `${Math.round(from * 1000)}-${Math.round(to * 1000)}.json`;
  await writeRecords(speechStoreFolders(folder), `recording-${file.asset.id}`, [[name, JSON.stringify(record)]]);
}

async function readWords(src: string, { folder, place }: RecordingContext, signal: AbortSignal): Promise<Word[]> {
  const { path, asset } = await openAsset({ src, kind: "data", folder, place: `${place}.words`, signal });
  const words = wordsByAsset.get(asset.id) ?? (await readCaptions(path, `${place}.words`)).words;
  wordsByAsset.set(asset.id, words);
  return words;
}

/**
 * The words of a part, timed from the start of the file. They come from the user's word file, or else a stored
 * transcript, or else the text fitted to the pauses.
 */
export async function wordsOfPart(
  recording: Recording,
  part: RecordingPart,
  context: RecordingContext,
  { signal }: Task,
): Promise<{ words: Word[]; timing?: WordTimingSource }> {
  const text = normaliseSpokenText(recording.text);
  const all = recording.words
    ? await readWords(recording.words, context, signal)
    : await readStoredTranscript(part, context.folder);
  const heard = (all ?? []).filter(({ startMs, endMs }) => {
    const middle = (startMs + endMs) / 2000;
    return middle >= part.from && middle <= part.to;
  });
  if (heard.length > 0)
    return { words: text ? correctWords(heard, text) : heard, timing: recording.words ? "file" : "transcript" };
  if (recording.words) {
    const message = `it has no word between ${part.from.toFixed(2)} s and ${part.to.toFixed(2)} s.`;
    fail(
      "out-of-range",
      `${context.place}.words`,
      message,
      "Its times must count from the start of the recording's file.",
    );
  }
  if (!text) return { words: [] };
  const spans = await cachedSpeechSpans(part, signal);
  if (spans.length > 0) return { words: fitWords(text, spans), timing: "pauses" };
  const message = `${part.file.path} is silent from ${part.from.toFixed(2)} s to ${part.to.toFixed(2)} s.`;
  return fail("silent", `${context.place}.src`, message, "Check the file and its trim.");
}

export async function resolveRecordedLine(
  recording: Recording,
  context: RecordingContext,
  task: Task,
): Promise<{ words: Word[]; seconds: number; sound: RecordingPart; timing?: WordTimingSource }> {
  const part = await openRecordingPart(recording, context, task);
  const { words, timing } = await wordsOfPart(recording, part, context, task);
  // Silence is cut from both ends, unless the user has chosen the ends with a trim.
  const spans = recording.trim === undefined ? await cachedSpeechSpans(part, task.signal) : [];
  const from = Math.max(part.from, (spans[0]?.start ?? 0) - LEAD_SECONDS);
  const to = Math.min(part.to, (spans.at(-1)?.end ?? part.to) + TAIL_SECONDS);
  const seconds = to - from;
  return { words: shiftWords(words, -from * 1000, seconds * 1000), seconds, sound: { ...part, from, to }, timing };
}
