import { setting } from "../host/setting.ts";
import type { Voice, VoiceInput } from "../manifest/sound.ts";
import { DRAFT, defaultProvider, PROVIDERS, providerSetting } from "./providers.ts";
import { answersTo, type ProviderName } from "./speaker.ts";
import { firstIntact, type Take, takesOf } from "./takes.ts";

/** What a manifest says of a line's voice. */
export interface Wish extends Partial<Voice> {
  locale: string;
  /** The `voice` that it comes from, or would. */
  place: string;
}

/** A scene's voice of the video's provider keeps the fields that it does not give. */
export function wishOf(video: VoiceInput | undefined, own: VoiceInput | undefined, locale: string, line: string): Wish {
  const [outer, inner] = [video, own].map((voice) => (typeof voice === "string" ? { provider: voice } : voice));
  const inherited = !inner || inner.provider === outer?.provider ? outer : undefined;
  return { ...inherited, ...inner, locale, place: own ? `${line}.voice` : "voice" };
}

export function statedIn(wish: Wish): Take["stated"] {
  return (["provider", "name", "model"] as const).filter((field) => wish[field] !== undefined);
}

/** The name and model that the environment sets, if this machine can call the provider. */
export function voiceSettings(provider: ProviderName): { name?: string; model?: string } {
  const { settings, lacks } = PROVIDERS[provider];
  return settings && !lacks() ? { name: setting(settings.name), model: setting(settings.model) } : {};
}

/** Whether the manifest allows this take. It is the same on every machine, whatever keys are set. */
export function suits({ voice, stated }: Take, wish: Wish): boolean {
  const draft = voice.provider === DRAFT;
  const name = wish.name ?? (draft ? wish.locale : undefined);
  return (
    (wish.provider ? wish.provider === voice.provider : !stated.includes("provider")) &&
    (name ? answersTo(voice, name) : !stated.includes("name")) &&
    (draft || (wish.model ? wish.model === voice.model : !stated.includes("model"))) &&
    (wish.speed ?? 1) === voice.speed &&
    (voice.provider !== "openai" || (wish.instructions || undefined) === voice.instructions)
  );
}

/** Whether this machine would keep the take. A setting replaces one, and a key a draft, but a mere default does not. */
export function isCurrent({ voice }: Take, wish: Wish): boolean {
  if (!wish.provider) {
    const wanted = voice.provider === DRAFT ? defaultProvider() : providerSetting();
    if (wanted && wanted !== voice.provider && !PROVIDERS[wanted].lacks()) return false;
  }
  const { name, model } = voiceSettings(voice.provider);
  return Boolean((wish.name || !name || answersTo(voice, name)) && (wish.model || !model || model === voice.model));
}

/** The best stored take of a line: a current one before any other, and a real voice before a draft. */
export async function chooseTake(store: string[], text: string, wish: Wish): Promise<Take | undefined> {
  const rank = (take: Take): number => (isCurrent(take, wish) ? 0 : 2) + (take.voice.provider === DRAFT ? 1 : 0);
  const takes = (await takesOf(store, text)).filter((take) => suits(take, wish));
  return firstIntact(takes.sort((one, other) => rank(one) - rank(other)));
}
