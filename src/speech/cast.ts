import pLimit, { type LimitFunction } from "p-limit";
import { digest } from "../host/digest.ts";
import { currentWorkspace } from "../host/workspace.ts";
import { isCurrent, statedIn, suits, voiceSettings, type Wish } from "./choose-take.ts";
import { DRAFT, defaultProvider, openSpeaker, PROVIDERS } from "./providers.ts";
import type { Casting } from "./speak-line.ts";
import type { ProviderName, Speaker } from "./speaker.ts";
import type { Take } from "./takes.ts";

/** `limit` is shared by all the lines of one provider. */
export type Booking = Casting & { limit: LimitFunction };

interface Cast {
  book(wish: Wish): Promise<Booking>;
  close(): void;
}

/**
 * Turns wishes into voices, opening each provider once. What a wish leaves open follows the video's other lines,
 * `kept`, so that an edited line sounds like them even if a default has changed since.
 */
export function openCast(kept: Take[], signal: AbortSignal): Cast {
  const speakers = new Map<ProviderName, Speaker>();
  const bookings = new Map<string, Booking>();
  const callable = kept
    .filter(({ voice }) => voice.provider !== DRAFT && !PROVIDERS[voice.provider].lacks())
    .sort((one, other) => other.at.localeCompare(one.at));

  const book = async (wish: Wish): Promise<Booking> => {
    const sibling = callable.find((take) => suits(take, wish) && isCurrent(take, wish))?.voice;
    const provider = wish.provider ?? sibling?.provider ?? defaultProvider();
    const speaker = speakers.get(provider) ?? (await openSpeaker(provider, wish.place, signal));
    const limit = limitOf(provider, speaker);
    speakers.set(provider, speaker);

    const [{ settings, defaultModel }, set] = [PROVIDERS[provider], voiceSettings(provider)];
    const placeOf = (field: "name" | "model"): string =>
      wish[field] || !settings ? `${wish.place}.${field}` : settings[field];
    const places = { voice: wish.place, name: placeOf("name"), model: placeOf("model") };
    const { id, name } = sibling ?? (await speaker.pick(wish.name ?? set.name, wish.locale, places));
    const model = defaultModel && (wish.model ?? set.model ?? sibling?.model ?? defaultModel);
    const instructions = (provider === "openai" && wish.instructions) || undefined;
    const voice = { provider, id, name, model, speed: wish.speed ?? 1, instructions };
    return { speaker, limit, voice, places, stated: statedIn(wish) };
  };

  return {
    async book(wish) {
      const booking = bookings.get(digest(wish)) ?? (await book(wish));
      bookings.set(digest(wish), booking);
      return booking;
    },
    close() {
      for (const speaker of speakers.values()) speaker.close?.();
    },
  };
}

const limits = new Map<string, LimitFunction>();

/** A provider limits an account, so narrations that run side by side on one key share a limit. */
function limitOf(provider: ProviderName, { concurrency }: Speaker): LimitFunction {
  const workspace = currentWorkspace();
  const account = `${provider} ${concurrency} ${workspace?.keys?.has(`${provider.toUpperCase()}_API_KEY`) && workspace.id}`;
  const limit = limits.get(account) ?? pLimit(concurrency);
  limits.set(account, limit);
  return limit;
}
