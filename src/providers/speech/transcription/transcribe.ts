import { join } from "node:path";
import { z } from "zod";
import { fail } from "../../../core/errors/problem.ts";
import type { Word } from "../../../core/model/captions.ts";
import { detectSpeechSpans, type SoundSpan } from "../../../media/audio/pauses.ts";
import { correctWords } from "../../../media/captions/correct-words.ts";
import { fillTimes, makeMonotonic, shiftWords } from "../../../media/captions/fill-times.ts";
import { fitWords } from "../../../media/captions/fit-words.ts";
import { spreadWords } from "../../../media/captions/split-words.ts";
import { digest, digestFile } from "../../../platform/files/digest.ts";
import { explainError } from "../../../platform/files/file-errors.ts";
import { cacheFolder } from "../../../platform/files/locations.ts";
import { readRecord } from "../../../platform/files/read-record.ts";
import { removeScratch, scratchFolder } from "../../../platform/files/scratch.ts";
import { writeAtomic } from "../../../platform/files/write-atomic.ts";
import { setting } from "../../../platform/process/setting.ts";
import type { Task } from "../../../platform/process/task.ts";
import { likelyTranscriber } from "../adapters/choose-provider.ts";
import { keyVariablesOf, SPEECH_PROVIDERS, TRANSCRIBER_NAMES, type TranscriberName } from "../adapters/index.ts";
import type { RawTranscript, TranscribeChunk } from "../adapters/transcriber.ts";
import { withStoreLock, wordsSchema } from "../store/records.ts";
import { clipSpans, cutAtPauses, encodeChunk, extractSpeech } from "./chunks.ts";

export interface TranscribeOptions {
  provider?: TranscriberName;
  model?: string;
  /** A language tag. Without one, the model detects the language. */
  language?: string;
  /** The range to transcribe, in seconds. The words' times still count from the start of the file. */
  part?: { from: number; to: number };
  place: string;
}

/** What the model itself timed, finest first. Any finer times are our estimates. */
const GRANULARITIES = ["words", "segments", "nothing"] as const;
const transcriptSchema = z.object({ words: wordsSchema, timed: z.enum(GRANULARITIES) });
type Transcript = z.infer<typeof transcriptSchema>;

export interface Transcription extends Transcript {
  notices: string[];
}

/**
 * Transcribes a sound or video file. Each chunk's result is cached, so nothing is sent twice, even after a failure
 * midway.
 */
export async function transcribe(path: string, options: TranscribeOptions, task: Task): Promise<Transcription> {
  const { part, place } = options;
  const provider = options.provider ?? likelyTranscriber();
  if (!provider) {
    const keys = keyVariablesOf(TRANSCRIBER_NAMES).join(", ");
    const hint = `Set ${keys}, or SCENEWRIGHT_TRANSCRIPTION_BASE_URL for a Whisper server. Or give subtitles or a transcript.`;
    fail("no-transcriber", place, "transcribing needs a provider, and none is set.", hint);
  }
  const { modelVariable, defaultModel, missingVariable, address, open } = SPEECH_PROVIDERS[provider].transcription;
  const missing = missingVariable();
  if (missing)
    fail("no-transcriber", missing, `${provider} cannot transcribe without it.`, "Set it in the server's environment.");

  const model = options.model ?? setting(modelVariable) ?? defaultModel;
  const language = options.language?.split(/[-_]/)[0]?.toLowerCase();
  const content = await digestFile(path).catch((error) => Promise.reject(explainError(error, place)));
  const key = digest([content, part, provider, address?.(), model, language]);
  const openTranscriber = (): Promise<TranscribeChunk> =>
    open({ model, modelPlace: options.model ? "model" : modelVariable, language });
  const { words, timed } = await withStoreLock([cacheFolder("transcripts")], key, task.signal, () =>
    cachedTranscript(key, () => transcribeInChunks(path, options, key, openTranscriber, task)),
  );
  const notices = [
    ...(words.length === 0 ? [`No speech was heard in ${path}.`] : []),
    ...(timed === "segments" ? [`${model} times only phrases, so the word times within each are estimates.`] : []),
    ...(timed === "nothing" ? [`${model} gives no times, so the words are fitted to the pauses in the sound.`] : []),
  ];
  return { words, timed, notices };
}

async function cachedTranscript(key: string, work: () => Promise<Transcript>): Promise<Transcript> {
  const path = cacheFolder("transcripts", `${key}.json`);
  const cached = await readRecord(path, transcriptSchema);
  if (cached) return cached;
  const made = await work();
  await writeAtomic(path, JSON.stringify(made)).catch(() => undefined);
  return made;
}

async function transcribeInChunks(
  path: string,
  { part, place }: TranscribeOptions,
  key: string,
  openTranscriber: () => Promise<TranscribeChunk>,
  { signal, progress }: Task,
): Promise<Transcript> {
  const folder = await scratchFolder();
  try {
    const speech = join(folder, "speech.wav");
    const seconds = await extractSpeech(path, part, speech, place, signal);
    const spans = await detectSpeechSpans(speech, { from: 0, to: seconds }, signal);
    const transcribeChunk = await openTranscriber();
    const transcripts: Transcript[] = [];
    for (const chunk of cutAtPauses(spans, seconds)) {
      progress({ fraction: chunk.start / seconds, message: "Transcribing" });
      const sounds = clipSpans(spans, chunk).map(({ start, end }) => ({
        start: start - chunk.start,
        end: end - chunk.start,
      }));
      // Models make up words for silence.
      if (sounds.length === 0) continue;
      const { words, timed } = await cachedTranscript(digest([key, chunk]), async () =>
        toWords(
          await transcribeChunk(await encodeChunk(speech, chunk, signal), chunk.end - chunk.start, signal),
          sounds,
        ),
      );
      const inChunk = shiftWords(words, 0, (chunk.end - chunk.start) * 1000);
      transcripts.push({ timed, words: shiftWords(inChunk, ((part?.from ?? 0) + chunk.start) * 1000) });
    }
    const timed =
      GRANULARITIES.findLast((granularity) => transcripts.some((one) => one.timed === granularity)) ?? "words";
    return { words: makeMonotonic(transcripts.flatMap(({ words }) => words)), timed };
  } finally {
    await removeScratch(folder);
  }
}

function toWords({ text, words, segments }: RawTranscript, spans: SoundSpan[]): Transcript {
  const given = words.map((word) => ({ ...word, text: word.text.trim() })).filter((word) => word.text);
  if (given.some(({ startMs }) => startMs !== undefined)) {
    // Whisper's timed words have no punctuation, and in Chinese or Japanese they are fragments. Its full text corrects
    // both.
    return { words: text.trim() ? correctWords(fillTimes(given), text) : fillTimes(given), timed: "words" };
  }
  if (!text.trim()) return { words: [], timed: "words" };
  if (segments.length === 0) return { words: fitWords(text, spans), timed: "nothing" };
  const fitted = segments.flatMap(({ text: phrase, startMs, endMs }): Word[] => {
    const sounds = clipSpans(spans, { start: startMs / 1000, end: endMs / 1000 });
    return sounds.length > 0 ? fitWords(phrase, sounds) : spreadWords(phrase, startMs, endMs);
  });
  return { words: fitted, timed: "segments" };
}
