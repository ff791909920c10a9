import { setting } from "../../../platform/process/setting.ts";
import type { SpeechCapability, TranscriptionProvider, VoiceProvider } from "./provider.ts";

const KEY_VARIABLE = "ELEVENLABS_API_KEY";
/** What the free plan allows. */
const DEFAULT_CONCURRENCY = 2;
const MAX_CHARACTERS_BY_MODEL: [RegExp, number][] = [
  [/_(flash|turbo)_v2/, 30_000],
  [/_multilingual_v2/, 10_000],
];
/** A model that is not listed above gets the lowest limit of any model. */
const DEFAULT_MAX_CHARACTERS = 5000;

const needsKey: SpeechCapability = {
  missingVariable: () => (setting(KEY_VARIABLE) ? undefined : KEY_VARIABLE),
  defaultReason: () => (setting(KEY_VARIABLE) ? "speech-key" : undefined),
};

export const elevenlabs: VoiceProvider & TranscriptionProvider = {
  title: "ElevenLabs",
  paid: true,
  keyVariable: KEY_VARIABLE,
  voice: {
    ...needsKey,
    draft: false,
    variables: { name: "ELEVENLABS_VOICE", model: "ELEVENLABS_MODEL" },
    defaultModel: "eleven_multilingual_v2",
    namedByLocale: false,
    takesInstructions: false,
    speedRange: { min: 0.7, max: 1.2 },
    concurrency: () => Math.max(1, Math.floor(Number(setting("ELEVENLABS_CONCURRENCY")) || DEFAULT_CONCURRENCY)),
    maxCharacters: (model = "") =>
      MAX_CHARACTERS_BY_MODEL.find(([names]) => names.test(model))?.[1] ?? DEFAULT_MAX_CHARACTERS,
    open: async (signal) => (await import("./elevenlabs-speaker.ts")).elevenLabsSpeaker(signal),
  },
  transcription: {
    ...needsKey,
    modelVariable: "ELEVENLABS_TRANSCRIPTION_MODEL",
    defaultModel: "scribe_v2",
    address: () => setting("ELEVENLABS_BASE_URL"),
    open: async (options) => (await import("./elevenlabs-transcriber.ts")).elevenLabsTranscriber(options),
  },
};
