import pLimit, { type LimitFunction } from "p-limit";
import { digest } from "../../../platform/files/digest.ts";
import { currentTenant } from "../../../platform/process/tenant.ts";
import { DRAFT, defaultVoiceProvider, openSpeaker, PROVIDERS } from "../adapters/choose-provider.ts";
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
 * Turns wishes into voices, opening each provider once. What a wish leaves open follows the video's other lines,
 * `kept`, so that an edited line sounds like them even if a default has changed since.
 */
export function openVoiceResolver(existingTakes: Take[], signal: AbortSignal): VoiceResolver {
  const speakers = new Map<VoiceProviderName, Speaker>();
  const resolvedVoices = new Map<string, LimitedVoice>();
  const callable = existingTakes
    .filter(({ voice }) => voice.provider !== DRAFT && !PROVIDERS[voice.provider].lacks())
    .sort((one, other) => other.at.localeCompare(one.at));

  const book = async (request: VoiceRequest): Promise<LimitedVoice> => {
    const sibling = callable.find((take) => matchesRequest(take, request) && isCurrent(take, request))?.voice;
    const provider = request.provider ?? sibling?.provider ?? defaultVoiceProvider();
    const speaker = speakers.get(provider) ?? (await openSpeaker(provider, request.place, signal));
    const limit = concurrencyLimit(provider, speaker);
    speakers.set(provider, speaker);

    const { settings, defaultModel } = PROVIDERS[provider];
    const configured = voiceSettings(provider);
    const placeOf = (field: "name" | "model"): string =>
      request[field] || !settings ? `${request.place}.${field}` : settings[field];
    const places = { voice: request.place, name: placeOf("name"), model: placeOf("model") };
    const { id, name } = sibling ?? (await speaker.pick(request.name ?? configured.name, request.locale, places));
    const model = defaultModel && (request.model ?? configured.model ?? sibling?.model ?? defaultModel);
    const instructions = (provider === "openai" && request.instructions) || undefined;
    const voice = { provider, id, name, model, speed: request.speed ?? 1, instructions };
    return { speaker, limit, voice, places, stated: statedFields(request) };
  };

  return {
    async resolve(request) {
      const resolved = resolvedVoices.get(digest(request)) ?? (await book(request));
      resolvedVoices.set(digest(request), resolved);
      return resolved;
    },
    close() {
      for (const speaker of speakers.values()) speaker.close?.();
    },
  };
}

const limits = new Map<string, LimitFunction>();

/** A provider limits an account, so narrations that run side by side on one key share a limit. */
function concurrencyLimit(provider: VoiceProviderName, { concurrency }: Speaker): LimitFunction {
  const tenant = currentTenant();
  const account = `${provider} ${concurrency} ${tenant?.keys?.has(`${provider.toUpperCase()}_API_KEY`) && tenant.id}`;
  const limit = limits.get(account) ?? pLimit(concurrency);
  limits.set(account, limit);
  return limit;
}
