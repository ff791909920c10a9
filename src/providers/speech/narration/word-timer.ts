import { readFile } from "node:fs/promises";
import { ScenewrightError } from "../../../core/errors/problem.ts";
import { fromWav } from "../../../media/audio/mono.ts";
import { compareWithScript } from "../../../media/captions/correct-words.ts";
import { shiftWords } from "../../../media/captions/fill-times.ts";
import type { Task } from "../../../platform/process/task.ts";
import { knownTranscriber, likelyTranscriber } from "../adapters/choose-provider.ts";
import { saveTake, type Take } from "../store/takes.ts";
import { type TranscribeOptions, type Transcription, transcribe } from "../transcription/transcribe.ts";
import {
  openRecordingPart,
  type Recording,
  type RecordingContext,
  readStoredTranscript,
  storeTranscript,
} from "./recording.ts";

/** A recording up to this long is sent whole, so that a change of its trims costs nothing. */
const MAX_WHOLE_FILE_SECONDS = 900;

/**
 * Gets word times for narration from a transcriber. Narration works without them, so a failure only adds a notice, and
 * no further transcription is tried.
 */
export interface WordTimer {
  /** Replaces a take's estimated word times with transcribed ones, and stores it again. */
  retime(store: string[], take: Take, place: string): Promise<Take>;
  /** Stores the transcript of a recording that has none. */
  transcribeRecording(recording: Recording, context: RecordingContext): Promise<void>;
}

export function openWordTimer(notices: Set<string>, task: Task): WordTimer {
  let failed = false;
  let timesWords = true;
  const tryTranscribe = async (path: string, options: TranscribeOptions): Promise<Transcription | undefined> => {
    try {
      return failed ? undefined : await transcribe(path, options, { ...task, progress: () => undefined });
    } catch (error) {
      if (!(error instanceof ScenewrightError) || task.signal.aborted) throw error;
      if (!failed) notices.add(`Transcription, for word times, failed. ${error.message.replace(/\s*\n\s*/g, " ")}`);
      failed = true;
      return undefined;
    }
  };

  return {
    async retime(store, take, place) {
      // A server that has just spoken the line handles audio, so it is worth asking even if it is only a guess.
      const likely = likelyTranscriber();
      const provider = likely === take.voice.provider ? likely : knownTranscriber();
      if (!provider || !timesWords) return take;
      const transcript = await tryTranscribe(take.path, { provider, place });
      // The text is known, so a model that gives no times has nothing to add.
      if (transcript?.timed === "nothing") timesWords = false;
      if (!transcript || !timesWords) return take;
      const { words, matched } = compareWithScript(transcript.words, take.text);
      if (matched < words.length / 3) return take;
      const timed = { ...take, words: shiftWords(words, 0, take.seconds * 1000), timing: "transcript" as const };
      return saveTake(store, timed, fromWav(await readFile(take.path)));
    },

    async transcribeRecording(recording, context) {
      const provider = knownTranscriber();
      if (!provider || recording.words) return;
      const trimmed = await openRecordingPart(recording, context, task);
      if (await readStoredTranscript(trimmed, context.folder)) return;
      const { file, from, to } = trimmed;
      const part = file.asset.seconds > MAX_WHOLE_FILE_SECONDS ? { from, to } : undefined;
      const transcript = await tryTranscribe(file.path, { provider, part, place: `${context.place}.src` });
      if (!transcript) return;
      for (const notice of transcript.notices) notices.add(notice);
      await storeTranscript({ file, from: 0, to: file.asset.seconds, ...part }, transcript.words, context.folder);
    },
  };
}
