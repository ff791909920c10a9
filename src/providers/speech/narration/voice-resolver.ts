import pLimit, { type LimitFunction } from "p-limit";
import { digest } from "../../../platform/files/digest.ts";
import { currentTenant } from "../../../platform/process/tenant.ts";
import { canSpeak, defaultVoiceProvider, openSpeaker } from "../adapters/choose-provider.ts";
import { isDraftProvider, SPEECH_PROVIDERS } from "../adapters/index.ts";
import type { Speaker, VoiceProviderName } from "../adapters/speaker.ts";
import type { Take } from "../store/takes.ts";
import { isCurrent, matchesRequest, statedFields, type VoiceRequest, voiceSettings } from "./choose-take.ts";
import type { ResolvedVoice } from "./speak-line.ts";

/** `limit` is shared by all the lines of one provider. */
export type LimitedVoice = ResolvedVoice & { limit: LimitFunction };

interface VoiceResolver {
  resolve(request: VoiceRequest): Promise<LimitedVoice>;
  close(): void;
}

/**
 * Turns requests into voices, opening each provider once. Whatever a request leaves open is taken from `existingTakes`,
 * the video's other lines, so that an edited line sounds like them even if a default has changed.
 */
export function openVoiceResolver(existingTakes: Take[], signal: AbortSignal): VoiceResolver {
  const speakers = new Map<VoiceProviderName, Speaker>();
  const resolvedVoices = new Map<string, LimitedVoice>();
  const reusableTakes = existingTakes
    .filter(({ voice }) => !isDraftProvider(voice.provider) && canSpeak(voice.provider))
    .sort((one, other) => other.at.localeCompare(one.at));

  const resolveOnce = async (request: VoiceRequest): Promise<LimitedVoice> => {
    const sibling = reusableTakes.find((take) => matchesRequest(take, request) && isCurrent(take, request))?.voice;
    const provider = request.provider ?? sibling?.provider ?? defaultVoiceProvider();
    const speaker = speakers.get(provider) ?? (await openSpeaker(provider, request.place, signal));
    const limit = concurrencyLimit(provider);
    speakers.set(provider, speaker);

    const { variables, defaultModel, takesInstructions } = SPEECH_PROVIDERS[provider].voice;
    const configured = voiceSettings(provider);
    const placeOf = (field: "name" | "model"): string =>
      (!request[field] && variables[field]) || `${request.place}.${field}`;
    const places = { voice: request.place, name: placeOf("name"), model: placeOf("model") };
    const { id, name } = sibling ?? (await speaker.pick(request.name ?? configured.name, request.locale, places));
    const model = defaultModel && (request.model ?? configured.model ?? sibling?.model ?? defaultModel);
    const instructions = (takesInstructions && request.instructions) || undefined;
    const voice = { provider, id, name, model, speed: request.speed ?? 1, instructions };
    return { speaker, limit, voice, places, stated: statedFields(request) };
  };

  return {
    async resolve(request) {
      const resolved = resolvedVoices.get(digest(request)) ?? (await resolveOnce(request));
      resolvedVoices.set(digest(request), resolved);
      return resolved;
    },
    close() {
      for (const speaker of speakers.values()) speaker.close?.();
    },
  };
}

const limits = new Map<string, LimitFunction>();

/** Providers limit concurrency by account, so narrations that run at the same time with one key share a limit. */
function concurrencyLimit(provider: VoiceProviderName): LimitFunction {
  const { keyVariable, voice } = SPEECH_PROVIDERS[provider];
  const concurrency = voice.concurrency();
  const tenant = currentTenant();
  const keyOwner = keyVariable && tenant?.keys?.has(keyVariable) ? tenant.id : "";
  const account = `${provider} ${concurrency} ${keyOwner}`;
  const limit = limits.get(account) ?? pLimit(concurrency);
  limits.set(account, limit);
  return limit;
}
