import { isDark } from "../../core/color.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Manifest } from "../../core/model/schema.ts";
import { resolveStyle } from "../../core/style/resolve-style.ts";
import { catalog } from "../../render/scenes/catalog.ts";
import { applyPreferences } from "../preferences/apply.ts";
import { selectPreferences } from "../preferences/preferences.ts";
import type { GenerateRequest } from "../request/base-settings.ts";

/**
 * The default captions are outlined, which suits pictures and dark backgrounds. On a light one they compete with the
 * scene's text.
 */
const CAPTIONS_ON_LIGHT = { look: "subtitle", maxWords: 7 };

export interface NarratedContent {
  style: Manifest["style"];
  scenes: JsonObject[];
  language?: string;
}

/**
 * A narrated manifest's voice, captions and locale: from the request, or else the preferences, or else to suit the
 * scenes. The preferences that were used are added to `profile`.
 */
export function chooseSoundSettings(
  { sound, preferences }: GenerateRequest,
  { style, scenes, language }: NarratedContent,
  profile: string[],
): JsonObject {
  const filled = applyPreferences({ ...sound, scenes }, selectPreferences(preferences, /^(voice|captions\.)/));
  profile.push(...filled.profile);
  const { voice, captions } = filled.manifest;
  const mostlyPictures = scenes.filter(({ type }) => type === "image" || type === "footage").length > scenes.length / 2;
  const onLightBackground = !mostlyPictures && !isDark(resolveStyle(style, catalog()).colors.background);
  const locale = sound?.locale ?? language;
  return {
    locale: locale === "en" ? undefined : locale,
    voice,
    captions: captions === true && onLightBackground ? CAPTIONS_ON_LIGHT : captions,
  };
}
