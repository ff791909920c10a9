import { elevenlabs } from "./elevenlabs.ts";
import { espeak } from "./espeak.ts";
import { openai } from "./openai.ts";
import type { SpeechProvider, TranscriptionProvider, VoiceProvider } from "./provider.ts";
import type { VoiceProviderName } from "./speaker.ts";

/**
 * Every speech provider, under the name that users write. To add one, write a file like espeak.ts and list it here.
 * A provider of voices also needs its name in `voiceProviderSchema`, and the compiler checks that the two agree.
 */
export const SPEECH_PROVIDERS = {
  elevenlabs,
  openai,
  espeak,
} satisfies Record<VoiceProviderName, VoiceProvider> & Record<string, SpeechProvider>;

type ProviderTable = typeof SPEECH_PROVIDERS;
type NameOf<Kind> = {
  [Name in keyof ProviderTable]: ProviderTable[Name] extends Kind ? Name : never;
}[keyof ProviderTable];

export type TranscriberName = NameOf<TranscriptionProvider>;

function namesWith<Kind>(capability: keyof Kind): NameOf<Kind>[] {
  return Object.entries(SPEECH_PROVIDERS)
    .filter((entry): entry is [NameOf<Kind>, (typeof entry)[1]] => capability in entry[1])
    .map(([name]) => name);
}

export const VOICE_PROVIDER_NAMES: VoiceProviderName[] = namesWith<VoiceProvider>("voice");
export const TRANSCRIBER_NAMES: TranscriberName[] = namesWith<TranscriptionProvider>("transcription");

export function isDraftProvider(name: VoiceProviderName): boolean {
  return SPEECH_PROVIDERS[name].voice.draft;
}

/** The variables that hold these providers' keys, for a hint that says what to set. */
export function keyVariablesOf(names: (keyof ProviderTable)[]): string[] {
  return names.flatMap((name) => SPEECH_PROVIDERS[name].keyVariable ?? []);
}
