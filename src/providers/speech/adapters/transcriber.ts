import type { PartlyTimedWord } from "../../../media/captions/fill-times.ts";

/** A model's answer for one chunk of sound. Some models give no `words`, and some no `segments` either. */
export interface RawTranscript {
  text: string;
  words: PartlyTimedWord[];
  segments: { text: string; startMs: number; endMs: number }[];
}

export interface TranscriberOptions {
  model: string;
  /** Where the model's name was set, for errors: an argument or an environment variable. */
  modelPlace: string;
  /** An ISO 639 code. */
  language?: string;
}

/** Transcribes one chunk of a recording, which is a 16 kHz mono FLAC file that lasts `seconds`. */
export type TranscribeChunk = (sound: File, seconds: number, signal: AbortSignal) => Promise<RawTranscript>;
