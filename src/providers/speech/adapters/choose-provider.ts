import { fail, suggest } from "../../../core/errors/problem.ts";
import { setting } from "../../../platform/process/setting.ts";
import type { Speaker, VoiceProviderName } from "./speaker.ts";

/** What is known of a provider without loading it. */
interface Provider {
  /** The variables that name its voice and its model. */
  settings?: { name: string; model: string };
  defaultModel?: string;
  /** The variable that must be set before it can be called, if it is not. */
  lacks(): string | undefined;
  open(signal: AbortSignal): Promise<Speaker>;
}

export const PROVIDERS: Record<VoiceProviderName, Provider> = {
  elevenlabs: {
    settings: { name: "ELEVENLABS_VOICE", model: "ELEVENLABS_MODEL" },
    defaultModel: "eleven_multilingual_v2",
    lacks: () => (setting("ELEVENLABS_API_KEY") ? undefined : "ELEVENLABS_API_KEY"),
    open: async (signal) => (await import("./elevenlabs-speaker.ts")).elevenLabsSpeaker(signal),
  },
  openai: {
    settings: { name: "SCENEWRIGHT_SPEECH_VOICE", model: "SCENEWRIGHT_SPEECH_MODEL" },
    defaultModel: "gpt-4o-mini-tts",
    lacks: () =>
      ["SCENEWRIGHT_SPEECH_BASE_URL", "OPENAI_API_KEY", "OPENAI_BASE_URL"].some(setting) ? undefined : "OPENAI_API_KEY",
    open: async (signal) => (await import("./openai-speaker.ts")).openAiSpeaker(signal),
  },
  espeak: {
    lacks: () => undefined,
    open: async (signal) => (await import("./espeak-speaker.ts")).espeakSpeaker(signal),
  },
};

/** From this day OpenAI's speech endpoint has no model that we know of, and a key alone must not break narration. */
const OPENAI_SPEECH_ENDS = Date.UTC(2027, 0, 6);

export const DRAFT: VoiceProviderName = "espeak";

/** Most servers that OPENAI_BASE_URL names have only chat, so they get sound only once a model for it is named. */
export function openAiServes(modelSetting: string): boolean {
  const address = setting("OPENAI_BASE_URL");
  if (address && !/^https:\/\/([\w-]+\.)?api\.openai\.com(\/|$)/.test(address)) return Boolean(setting(modelSetting));
  return Boolean(setting("OPENAI_API_KEY"));
}

export function configuredVoiceProvider(): VoiceProviderName | undefined {
  const name = setting("SCENEWRIGHT_VOICE")?.toLowerCase();
  if (name === undefined || name === "elevenlabs" || name === "openai" || name === "espeak") return name;
  return fail(
    "unknown-provider",
    "SCENEWRIGHT_VOICE",
    `there is no provider "${name}".`,
    suggest(name, Object.keys(PROVIDERS)),
  );
}

/** Who speaks where the manifest does not say. */
export function defaultVoiceProvider(): VoiceProviderName {
  const named = configuredVoiceProvider();
  if (named) return named;
  if (setting("SCENEWRIGHT_SPEECH_BASE_URL")) return "openai";
  if (setting("ELEVENLABS_API_KEY")) return "elevenlabs";
  const retired = Date.now() >= OPENAI_SPEECH_ENDS && !setting("SCENEWRIGHT_SPEECH_MODEL");
  return openAiServes("SCENEWRIGHT_SPEECH_MODEL") && !retired ? "openai" : DRAFT;
}

export function openSpeaker(provider: VoiceProviderName, place: string, signal: AbortSignal): Promise<Speaker> {
  const lacking = PROVIDERS[provider].lacks();
  if (!lacking) return PROVIDERS[provider].open(signal);
  const hint = `Set it in the server's environment, or use the voice "espeak" for an offline draft.`;
  return fail("no-voice", place, `${provider} cannot be called, because ${lacking} is not set.`, hint);
}
