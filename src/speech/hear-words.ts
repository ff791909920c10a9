import { readFile } from "node:fs/promises";
import { compareWithScript } from "../captions/correct-words.ts";
import type { Task } from "../host/task.ts";
import { ScenewrightError } from "../manifest/problem.ts";
import { openPart, type Recording, type RecordingContext, storedTranscript, storeTranscript } from "./recording.ts";
import { fromWav, shiftWords } from "./samples.ts";
import { saveTake, type Take } from "./takes.ts";
import { type TranscribeOptions, type Transcription, transcribe } from "./transcribe.ts";
import { knownTranscriber, likelyTranscriber } from "./transcriber.ts";

/** A recording up to this long is sent whole, so that a change of its trims costs nothing. */
const WHOLE_SECONDS = 900;

/** Transcription in the service of narration, which can do without: a failure is a notice, and ends the attempts. */
export interface Hearer {
  /** Replaces a take's fitted times with heard ones. */
  retime(store: string[], take: Take, place: string): Promise<Take>;
  /** Stores the transcript of a recording that has none. */
  listenTo(recording: Recording, context: RecordingContext): Promise<void>;
}

export function openHearer(notices: Set<string>, task: Task): Hearer {
  let [failed, timesWords] = [false, true];
  const hear = async (path: string, options: TranscribeOptions): Promise<Transcription | undefined> => {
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
      const provider = take.voice.provider === "openai" ? likelyTranscriber() : knownTranscriber();
      if (!provider || !timesWords) return take;
      const heard = await hear(take.path, { provider, place });
      // The text is known, so a model that gives no times has nothing to add.
      if (heard?.timed === "nothing") timesWords = false;
      if (!heard || !timesWords) return take;
      const { words, matched } = compareWithScript(heard.words, take.text);
      if (matched < words.length / 3) return take;
      const timed = { ...take, words: shiftWords(words, 0, take.seconds * 1000), timing: "transcript" as const };
      return saveTake(store, timed, fromWav(await readFile(take.path)));
    },

    async listenTo(recording, context) {
      const provider = knownTranscriber();
      if (!provider || recording.words) return;
      const trimmed = await openPart(recording, context, task);
      if (await storedTranscript(trimmed, context.folder)) return;
      const { file, from, to } = trimmed;
      const part = file.asset.seconds > WHOLE_SECONDS ? { from, to } : undefined;
      const heard = await hear(file.path, { provider, part, place: `${context.place}.src` });
      if (!heard) return;
      for (const notice of heard.notices) notices.add(notice);
      await storeTranscript({ file, from: 0, to: file.asset.seconds, ...part }, heard.words, context.folder);
    },
  };
}
