import type { Word } from "../../../core/model/captions.ts";
import type { Voice } from "../../../core/model/sound.ts";
import type { MonoSound } from "../../../media/audio/mono.ts";

export type VoiceProviderName = Voice["provider"];

export interface ListedVoice {
  id: string;
  name: string;
  about?: string;
}

/** A voice with every default filled in. */
export interface FullVoice {
  provider: VoiceProviderName;
  id: string;
  name: string;
  model?: string;
  speed: number;
  instructions?: string;
}

/** Where the voice's fields were set, for errors: a path in the manifest, or a variable. */
export interface VoicePlaces {
  voice: string;
  name: string;
  model: string;
}

interface SynthesizedSpeech {
  samples: MonoSound;
  /** The text's own words, if the provider timed them. */
  words?: Word[];
}

/** An open client of a voice provider. Its methods do their own retrying, and then throw a `ScenewrightError`. */
export interface Speaker {
  list(): Promise<ListedVoice[]>;
  /** Finds the voice with this name or id. With no name, it picks one that suits the locale. */
  pick(name: string | undefined, locale: string, places: VoicePlaces): Promise<ListedVoice>;
  speak(text: string, voice: FullVoice, places: VoicePlaces): Promise<SynthesizedSpeech>;
  close?(): void;
}

/** Matches a voice's id, its name, or its name up to a dash: ElevenLabs has names such as "Ada - Warm, calm". */
export function matchesVoiceName({ id, name }: ListedVoice, wanted: string): boolean {
  const names = [name, name.split(/ [-–—] /)[0] ?? ""].map((text) => text.trim().toLowerCase());
  return id === wanted || names.includes(wanted.trim().toLowerCase());
}
