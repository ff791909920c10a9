import { setting } from "../../../platform/process/setting.ts";
import type { TranscriptionProvider, VoiceProvider } from "./provider.ts";

const KEY_VARIABLE = "OPENAI_API_KEY";
const SPEECH_SERVER = "SCENEWRIGHT_SPEECH_BASE_URL";
const SPEECH_MODEL = "SCENEWRIGHT_SPEECH_MODEL";
const TRANSCRIPTION_SERVER = "SCENEWRIGHT_TRANSCRIPTION_BASE_URL";
const TRANSCRIPTION_MODEL = "SCENEWRIGHT_TRANSCRIPTION_MODEL";

/**
 * OpenAI retires every speech model that we know of on this day. From then on its key alone no longer makes it the
 * default voice, since that would break narration.
 */
const SPEECH_MODELS_RETIRE = Date.UTC(2027, 0, 6);

/** A compatible server may need no key, so an address is enough. */
function missingVariable(serverVariable: string): string | undefined {
  return [serverVariable, KEY_VARIABLE, "OPENAI_BASE_URL"].some(setting) ? undefined : KEY_VARIABLE;
}

/**
 * Whether the server that answers chat requests can be expected to handle audio. OpenAI's own does. Most others have
 * only chat, so they count only once the user has named an audio model in `modelVariable`.
 */
function chatServerHasAudio(modelVariable: string): boolean {
  const address = setting("OPENAI_BASE_URL");
  if (address && !/^https:\/\/([\w-]+\.)?api\.openai\.com(\/|$)/.test(address)) return Boolean(setting(modelVariable));
  return Boolean(setting(KEY_VARIABLE));
}

/** OpenAI itself, or any server with a compatible API. */
export const openai: VoiceProvider & TranscriptionProvider = {
  title: "OpenAI",
  paid: true,
  keyVariable: KEY_VARIABLE,
  voice: {
    missingVariable: () => missingVariable(SPEECH_SERVER),
    defaultReason() {
      if (setting(SPEECH_SERVER)) return "dedicated-server";
      const retired = Date.now() >= SPEECH_MODELS_RETIRE && !setting(SPEECH_MODEL);
      return chatServerHasAudio(SPEECH_MODEL) && !retired ? "general-key" : undefined;
    },
    draft: false,
    variables: { name: "SCENEWRIGHT_SPEECH_VOICE", model: SPEECH_MODEL },
    defaultModel: "gpt-4o-mini-tts",
    namedByLocale: false,
    takesInstructions: true,
    concurrency: () => 3,
    maxCharacters: () => 4096,
    open: async (signal) => (await import("./openai-speaker.ts")).openAiSpeaker(signal),
  },
  transcription: {
    missingVariable: () => missingVariable(TRANSCRIPTION_SERVER),
    defaultReason() {
      if (setting(TRANSCRIPTION_SERVER)) return "dedicated-server";
      if (chatServerHasAudio(TRANSCRIPTION_MODEL)) return "general-key";
      return setting("OPENAI_BASE_URL") ? "last-resort" : undefined;
    },
    modelVariable: TRANSCRIPTION_MODEL,
    defaultModel: "whisper-1",
    address: () => setting(TRANSCRIPTION_SERVER) ?? setting("OPENAI_BASE_URL"),
    open: async (options) => (await import("./openai-transcriber.ts")).openAiTranscriber(options),
  },
};
