import { fail } from "../../../core/errors/problem.ts";
import { suggest } from "../../../core/errors/suggest.ts";
import { setting } from "../../../platform/process/setting.ts";
import { SPEECH_PROVIDERS, TRANSCRIBER_NAMES, type TranscriberName, VOICE_PROVIDER_NAMES } from "./index.ts";
import { DEFAULT_ORDER, type DefaultReason } from "./provider.ts";
import type { Speaker, VoiceProviderName } from "./speaker.ts";

/** The voice that needs no settings, and so is always there to fall back on. */
const OFFLINE_VOICE: VoiceProviderName = "espeak";

/** The provider with the strongest reason to be the default, if any has one. */
function findDefault<Name>(names: Name[], reasonOf: (name: Name) => DefaultReason | undefined): Name | undefined {
  return DEFAULT_ORDER.flatMap((reason) => names.filter((name) => reasonOf(name) === reason))[0];
}

/** The provider that SCENEWRIGHT_VOICE names, if it is set. */
export function configuredVoiceProvider(): VoiceProviderName | undefined {
  const given = setting("SCENEWRIGHT_VOICE")?.toLowerCase();
  if (given === undefined) return undefined;
  return (
    VOICE_PROVIDER_NAMES.find((name) => name === given) ??
    fail(
      "unknown-provider",
      "SCENEWRIGHT_VOICE",
      `there is no provider "${given}".`,
      suggest(given, VOICE_PROVIDER_NAMES),
    )
  );
}

/** The provider that speaks when the manifest names none. */
export function defaultVoiceProvider(): VoiceProviderName {
  return (
    configuredVoiceProvider() ??
    findDefault(VOICE_PROVIDER_NAMES, (name) => SPEECH_PROVIDERS[name].voice.defaultReason()) ??
    OFFLINE_VOICE
  );
}

/** Whether the current settings let this provider speak. */
export function canSpeak(name: VoiceProviderName): boolean {
  return SPEECH_PROVIDERS[name].voice.missingVariable() === undefined;
}

/** Loads a provider's client. The caller must close the speaker. */
export function openSpeaker(name: VoiceProviderName, place: string, signal: AbortSignal): Promise<Speaker> {
  const { voice } = SPEECH_PROVIDERS[name];
  const missing = voice.missingVariable();
  if (!missing) return voice.open(signal);
  const hint = `Set it in the server's environment, or use the voice "${OFFLINE_VOICE}" for an offline draft.`;
  return fail("no-voice", place, `${name} cannot be called, because ${missing} is not set.`, hint);
}

/** The default transcriber, even if it is only a chat server that may turn out to have no transcription. */
export function likelyTranscriber(): TranscriberName | undefined {
  return findDefault(TRANSCRIBER_NAMES, (name) => SPEECH_PROVIDERS[name].transcription.defaultReason());
}

/** The default transcriber, unless it is a mere guess. Use this where the user did not ask for transcription. */
export function knownTranscriber(): TranscriberName | undefined {
  const name = likelyTranscriber();
  return name && SPEECH_PROVIDERS[name].transcription.defaultReason() !== "last-resort" ? name : undefined;
}
