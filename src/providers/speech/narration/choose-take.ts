import type { Voice, VoiceInput } from "../../../core/model/sound.ts";
import { setting } from "../../../platform/process/setting.ts";
import { canSpeak, configuredVoiceProvider, defaultVoiceProvider } from "../adapters/choose-provider.ts";
import { isDraftProvider, SPEECH_PROVIDERS } from "../adapters/index.ts";
import { matchesVoiceName, type VoiceProviderName } from "../adapters/speaker.ts";
import { firstIntactTake, readTakes, type Take } from "../store/takes.ts";

/** The voice that a manifest asks for on one line. Any field may be left to a default. */
export interface VoiceRequest extends Partial<Voice> {
  locale: string;
  /** The path of the `voice` field that it comes from, or that the user would have to add. */
  place: string;
}

/**
 * Combines the video's voice with a scene's own. If both have the same provider, the scene inherits the fields that it
 * leaves out.
 */
export function buildVoiceRequest(
  video: VoiceInput | undefined,
  own: VoiceInput | undefined,
  locale: string,
  line: string,
): VoiceRequest {
  const [outer, inner] = [video, own].map((voice) => (typeof voice === "string" ? { provider: voice } : voice));
  const inherited = !inner || inner.provider === outer?.provider ? outer : undefined;
  return { ...inherited, ...inner, locale, place: own ? `${line}.voice` : "voice" };
}

export function statedFields(request: VoiceRequest): Take["stated"] {
  return (["provider", "name", "model"] as const).filter((field) => request[field] !== undefined);
}

/** The name and model that the environment sets, if this machine can call the provider. */
export function voiceSettings(provider: VoiceProviderName): { name?: string; model?: string } {
  if (!canSpeak(provider)) return {};
  const { name, model } = SPEECH_PROVIDERS[provider].voice.variables;
  return { name: name && setting(name), model: model && setting(model) };
}

/**
 * Whether a stored take is what the manifest asks for. This ignores the environment, so it is the same on every
 * machine.
 */
export function matchesRequest({ voice, stated }: Take, request: VoiceRequest): boolean {
  const { defaultModel, namedByLocale, takesInstructions } = SPEECH_PROVIDERS[voice.provider].voice;
  const name = request.name ?? (namedByLocale ? request.locale : undefined);
  return (
    (request.provider ? request.provider === voice.provider : !stated.includes("provider")) &&
    (name ? matchesVoiceName(voice, name) : !stated.includes("name")) &&
    (!defaultModel || (request.model ? request.model === voice.model : !stated.includes("model"))) &&
    (request.speed ?? 1) === voice.speed &&
    (!takesInstructions || (request.instructions || undefined) === voice.instructions)
  );
}

/**
 * Whether this machine would keep a take, and not speak the line again. A take is out of date if a variable such as
 * SCENEWRIGHT_VOICE asks for another voice, or if it is a draft and a better provider is now set up. A change of a
 * built-in default does not replace it.
 */
export function isCurrent({ voice }: Take, request: VoiceRequest): boolean {
  if (!request.provider) {
    const wanted = isDraftProvider(voice.provider) ? defaultVoiceProvider() : configuredVoiceProvider();
    if (wanted && wanted !== voice.provider && canSpeak(wanted)) return false;
  }
  const { name, model } = voiceSettings(voice.provider);
  return Boolean(
    (request.name || !name || matchesVoiceName(voice, name)) && (request.model || !model || model === voice.model),
  );
}

/** The best stored take of a line: a current one before any other, and a real voice before a draft. */
export async function chooseTake(store: string[], text: string, request: VoiceRequest): Promise<Take | undefined> {
  const rank = (take: Take): number =>
    (isCurrent(take, request) ? 0 : 2) + (isDraftProvider(take.voice.provider) ? 1 : 0);
  const takes = (await readTakes(store, text)).filter((take) => matchesRequest(take, request));
  return firstIntactTake(takes.sort((one, other) => rank(one) - rank(other)));
}
