import type { PartlyTimedWord } from "../../../media/captions/fill-times.ts";
import { setting } from "../../../platform/process/setting.ts";
import { openAiServes } from "./choose-provider.ts";

export type TranscriberName = "elevenlabs" | "openai";

/** All that a model says of one file. Some give no words, and some no segments either. */
export interface RawTranscript {
  text: string;
  words: PartlyTimedWord[];
  segments: { text: string; startMs: number; endMs: number }[];
}

export interface TranscriberOptions {
  model: string;
  /** Where the model's name was set. */
  modelPlace: string;
  /** An ISO 639 code. */
  language?: string;
}

export type TranscribeChunk = (sound: File, seconds: number, signal: AbortSignal) => Promise<RawTranscript>;

interface Transcriber {
  modelSetting: string;
  defaultModel: string;
  /** Any one of these lets it be called. The first names it in an error. */
  needs: string[];
  address(): string | undefined;
  open(options: TranscriberOptions): Promise<TranscribeChunk>;
}

export const TRANSCRIBERS: Record<TranscriberName, Transcriber> = {
  elevenlabs: {
    modelSetting: "ELEVENLABS_TRANSCRIPTION_MODEL",
    defaultModel: "scribe_v2",
    needs: ["ELEVENLABS_API_KEY"],
    address: () => setting("ELEVENLABS_BASE_URL"),
    open: async (options) => (await import("./elevenlabs-transcriber.ts")).elevenLabsTranscriber(options),
  },
  openai: {
    modelSetting: "SCENEWRIGHT_TRANSCRIPTION_MODEL",
    defaultModel: "whisper-1",
    needs: ["OPENAI_API_KEY", "OPENAI_BASE_URL", "SCENEWRIGHT_TRANSCRIPTION_BASE_URL"],
    address: () => setting("SCENEWRIGHT_TRANSCRIPTION_BASE_URL") ?? setting("OPENAI_BASE_URL"),
    open: async (options) => (await import("./openai-transcriber.ts")).openAiTranscriber(options),
  },
};

/** The provider that the settings show to have transcription. */
export function knownTranscriber(): TranscriberName | undefined {
  if (setting("SCENEWRIGHT_TRANSCRIPTION_BASE_URL")) return "openai";
  if (setting("ELEVENLABS_API_KEY")) return "elevenlabs";
  return openAiServes(TRANSCRIBERS.openai.modelSetting) ? "openai" : undefined;
}

/** That one, or else the chat server, which may have it. */
export function likelyTranscriber(): TranscriberName | undefined {
  return knownTranscriber() ?? (setting("OPENAI_BASE_URL") ? "openai" : undefined);
}
