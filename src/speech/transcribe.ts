import { join } from "node:path";
import { z } from "zod";
import { speechSpans } from "../audio/pauses.ts";
import { correctWords } from "../captions/correct-words.ts";
import { fillTimes, inOrder } from "../captions/fill-times.ts";
import { fitWords } from "../captions/fit-words.ts";
import { spreadWords } from "../captions/split-words.ts";
import { digest, digestFile } from "../host/digest.ts";
import { explainError } from "../host/file-errors.ts";
import { cacheFolder } from "../host/locations.ts";
import { readRecord } from "../host/read-record.ts";
import { discard, scratchFolder } from "../host/scratch.ts";
import { setting } from "../host/setting.ts";
import type { Task } from "../host/task.ts";
import { writeAtomic } from "../host/write-atomic.ts";
import type { Word } from "../manifest/captions.ts";
import { fail } from "../manifest/problem.ts";
import { cutAtPauses, extractSpeech, readPiece, type Stretch, within } from "./pieces.ts";
import { shiftWords } from "./samples.ts";
import { withTurn, wordsSchema } from "./store.ts";
import { type Heard, type Listen, likelyTranscriber, TRANSCRIBERS, type TranscriberName } from "./transcriber.ts";

export interface TranscribeOptions {
  provider?: TranscriberName;
  model?: string;
  /** A language tag. Without one, the model detects the language. */
  language?: string;
  /** Seconds of the file. The words' times still count from its start. */
  part?: { from: number; to: number };
  place: string;
}

/** What the model itself timed. */
const GRAINS = ["words", "segments", "nothing"] as const;
const transcriptSchema = z.object({ words: wordsSchema, timed: z.enum(GRAINS) });
type Transcript = z.infer<typeof transcriptSchema>;

export interface Transcription extends Transcript {
  notices: string[];
}

/** The words that are said in a sound or video file. Nothing is sent twice, even after a failure midway. */
export async function transcribe(path: string, options: TranscribeOptions, task: Task): Promise<Transcription> {
  const { part, place } = options;
  const provider = options.provider ?? likelyTranscriber();
  if (!provider) {
    const hint =
      "Set ELEVENLABS_API_KEY, OPENAI_API_KEY, or SCENEWRIGHT_TRANSCRIPTION_BASE_URL for a Whisper server. Or give subtitles or a transcript.";
    fail("no-transcriber", place, "transcribing needs a provider, and none is set.", hint);
  }
  const { modelSetting, defaultModel, needs, address, open } = TRANSCRIBERS[provider];
  if (!needs.some(setting))
    fail(
      "no-transcriber",
      needs[0] ?? place,
      `${provider} cannot transcribe without it.`,
      "Set it in the server's environment.",
    );

  const model = options.model ?? setting(modelSetting) ?? defaultModel;
  const language = options.language?.split(/[-_]/)[0]?.toLowerCase();
  const content = await digestFile(path).catch((error) => Promise.reject(explainError(error, place)));
  const key = digest([content, part, provider, address(), model, language]);
  const listener = (): Promise<Listen> => open({ model, modelPlace: options.model ? "model" : modelSetting, language });
  const { words, timed } = await withTurn([cacheFolder("transcripts")], key, task.signal, () =>
    remembered(key, () => hearFile(path, options, key, listener, task)),
  );
  const notices = [
    ...(words.length === 0 ? [`No speech was heard in ${path}.`] : []),
    ...(timed === "segments" ? [`${model} times only phrases, so the word times within each are estimates.`] : []),
    ...(timed === "nothing" ? [`${model} gives no times, so the words are fitted to the pauses in the sound.`] : []),
  ];
  return { words, timed, notices };
}

async function remembered(key: string, work: () => Promise<Transcript>): Promise<Transcript> {
  const path = cacheFolder("transcripts", `${key}.json`);
  const known = await readRecord(path, transcriptSchema);
  if (known) return known;
  const made = await work();
  await writeAtomic(path, JSON.stringify(made)).catch(() => undefined);
  return made;
}

async function hearFile(
  path: string,
  { part, place }: TranscribeOptions,
  key: string,
  listener: () => Promise<Listen>,
  { signal, progress }: Task,
): Promise<Transcript> {
  const folder = await scratchFolder();
  try {
    const speech = join(folder, "speech.wav");
    const seconds = await extractSpeech(path, part, speech, place, signal);
    const spans = await speechSpans(speech, { from: 0, to: seconds }, signal);
    const listen = await listener();
    const heard: Transcript[] = [];
    for (const piece of cutAtPauses(spans, seconds)) {
      progress({ fraction: piece.start / seconds, message: "Transcribing" });
      const sounds = within(spans, piece).map(({ start, end }) => ({
        start: start - piece.start,
        end: end - piece.start,
      }));
      // Models make up words for silence.
      if (sounds.length === 0) continue;
      const { words, timed } = await remembered(digest([key, piece]), async () =>
        toWords(await listen(await readPiece(speech, piece, signal), piece.end - piece.start, signal), sounds),
      );
      const inPiece = shiftWords(words, 0, (piece.end - piece.start) * 1000);
      heard.push({ timed, words: shiftWords(inPiece, ((part?.from ?? 0) + piece.start) * 1000) });
    }
    const timed = GRAINS.findLast((grain) => heard.some((one) => one.timed === grain)) ?? "words";
    return { words: inOrder(heard.flatMap(({ words }) => words)), timed };
  } finally {
    await discard(folder);
  }
}

function toWords({ text, words, segments }: Heard, spans: Stretch[]): Transcript {
  const given = words.map((word) => ({ ...word, text: word.text.trim() })).filter((word) => word.text);
  if (given.some(({ startMs }) => startMs !== undefined)) {
    // Whisper's words have no punctuation, and in Chinese or Japanese they are fragments. Its text has both right.
    return { words: text.trim() ? correctWords(fillTimes(given), text) : fillTimes(given), timed: "words" };
  }
  if (!text.trim()) return { words: [], timed: "words" };
  if (segments.length === 0) return { words: fitWords(text, spans), timed: "nothing" };
  const fitted = segments.flatMap(({ text: phrase, startMs, endMs }): Word[] => {
    const sounds = within(spans, { start: startMs / 1000, end: endMs / 1000 });
    return sounds.length > 0 ? fitWords(phrase, sounds) : spreadWords(phrase, startMs, endMs);
  });
  return { words: fitted, timed: "segments" };
}
