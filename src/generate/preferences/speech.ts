import { isObject, type JsonObject } from "../../core/json.ts";
import { captionSettings, captionsSchema } from "../../core/model/captions.ts";
import type { Manifest } from "../../core/model/schema.ts";
import { type Voice, voiceSchema } from "../../core/model/sound.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import type { VideoChoices } from "./profile.ts";

/** The caption settings that are learned, each with its options and its default. */
export function captionChoices(): [name: "look" | "position", options: unknown[], defaultValue: string][] {
  return [
    ["look", Object.keys(catalog().captions), "highlight"],
    ["position", ["bottom", "middle", "top"], "bottom"],
  ];
}

/**
 * Parses "provider" or "provider:name". The two are one choice, because a voice's name means nothing to another
 * provider.
 */
export function parseVoiceChoice(value: unknown): Voice | undefined {
  const [, provider, name] = /^([^:]*)(?::(.*))?$/s.exec(String(value)) ?? [];
  const voice = voiceSchema.safeParse({ provider, ...(name !== undefined && { name }) }).data;
  return typeof voice === "object" ? voice : undefined;
}

/** Whether any scene is narrated in the manifest's default voice, and not from a recording or in a voice of its own. */
function isSpoken(scenes: unknown): boolean {
  return (
    Array.isArray(scenes) &&
    scenes.some((scene) => {
      const narration = isObject(scene) ? scene.narration : undefined;
      return isObject(narration) ? narration.src === undefined && narration.voice === undefined : Boolean(narration);
    })
  );
}

/** The manifest's choices of captions and voice. A video without them says nothing about how the user likes them. */
export function extractSpeechChoices({ captions, scenes, voice }: Manifest): VideoChoices {
  const choices: VideoChoices = {};
  const settings = captionSettings(captions);
  for (const [name, , defaultValue] of settings ? captionChoices() : []) {
    const value = settings?.[name] ?? defaultValue;
    choices[`captions.${name}`] = value === defaultValue ? null : value;
  }
  if (isSpoken(scenes))
    choices.voice = typeof voice === "object" ? [voice.provider, voice.name ?? []].flat().join(":") : (voice ?? null);
  return choices;
}

/**
 * The `captions` and `voice` to merge into a manifest. `usePreference` returns a key's preferred value, if `accepts`
 * allows it.
 */
export function fillSpeech(
  manifest: JsonObject,
  usePreference: (key: string, accepts: (value: unknown) => boolean) => unknown,
): JsonObject {
  const settings = captionSettings(captionsSchema.safeParse(manifest.captions).data);
  const chosen = captionChoices().flatMap(([name, options]) => {
    const value = settings && !settings[name] && usePreference(`captions.${name}`, (given) => options.includes(given));
    return value ? [[name, value]] : [];
  });
  const needsVoice = manifest.voice === undefined && isSpoken(manifest.scenes);
  const voice = needsVoice
    ? parseVoiceChoice(usePreference("voice", (value) => parseVoiceChoice(value) !== undefined))
    : undefined;
  return {
    ...(chosen.length > 0 && { captions: { ...settings, ...Object.fromEntries(chosen) } }),
    ...(voice && { voice }),
  };
}
