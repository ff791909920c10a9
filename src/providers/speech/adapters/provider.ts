import type { FullVoice, Speaker } from "./speaker.ts";
import type { TranscribeChunk, TranscriberOptions } from "./transcriber.ts";

// What a speech provider states about itself. These facts are read at start-up and on every resolve, so a provider's
// file must import nothing heavy: `open` loads its SDK or model.

/** The reasons for a provider to be the default, strongest first. Between equal reasons, the table's order decides. */
export const DEFAULT_ORDER = [
  /** A server was named for this job alone, as with SCENEWRIGHT_SPEECH_BASE_URL. */
  "dedicated-server",
  /** The key of a service that does only speech is set. */
  "speech-key",
  /** A key is set that may have been meant for a language model. */
  "general-key",
  /** Better than nothing: a draft voice, or a chat server that may also transcribe. */
  "last-resort",
] as const;

export type DefaultReason = (typeof DEFAULT_ORDER)[number];

export interface SpeechProvider {
  /** Its name in messages, such as "ElevenLabs". */
  title: string;
  /** False if it runs on this machine. Only a paid provider's characters are reported as a cost. */
  paid: boolean;
  /** The environment variable that holds its API key, if it takes one. */
  keyVariable?: string;
}

/** What voices and transcription both state. Each function reads the current settings. */
export interface SpeechCapability {
  /** The environment variable that must be set before it can be called. Undefined if it is ready. */
  missingVariable(): string | undefined;
  /** Why it should be used when the user names no provider. Undefined if it should not be. */
  defaultReason(): DefaultReason | undefined;
}

interface VoiceCapability extends SpeechCapability {
  /** A draft stands in for a better voice. It is replaced once one is available, and is never saved in the manifest. */
  draft: boolean;
  /** The environment variables that choose a voice and a model where the manifest does not. */
  variables: { name?: string; model?: string };
  /** Absent if the provider has no choice of model. A manifest's `model` is then ignored. */
  defaultModel?: string;
  /** Whether the default voice's name is the video's locale, so that a change of locale needs new speech. */
  namedByLocale: boolean;
  /** Whether it follows a voice's `instructions`. */
  takesInstructions: boolean;
  /** Absent if it takes every speed that a manifest allows. */
  speedRange?: { min: number; max: number };
  /** How many lines it may speak at once. */
  concurrency(): number;
  /** The longest text of one request, in UTF-16 units. A longer line is spoken in parts. */
  maxCharacters(model: string | undefined): number;
  /** A warning for the user, if the voice is known to read this text badly. */
  noticeFor?(text: string, voice: FullVoice): string | undefined;
  open(signal: AbortSignal): Promise<Speaker>;
}

interface TranscriptionCapability extends SpeechCapability {
  /** The environment variable that chooses the model. */
  modelVariable: string;
  defaultModel: string;
  /** The server's address, if the user has set one. It is part of a transcript's cache key. */
  address?(): string | undefined;
  open(options: TranscriberOptions): Promise<TranscribeChunk>;
}

export interface VoiceProvider extends SpeechProvider {
  voice: VoiceCapability;
}

export interface TranscriptionProvider extends SpeechProvider {
  transcription: TranscriptionCapability;
}
