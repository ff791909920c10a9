import { isDark } from "../../manifest/color.ts";
import type { JsonObject } from "../../manifest/json.ts";
import type { Manifest } from "../../manifest/schema.ts";
import { catalog } from "../../scenes/catalog.ts";
import { resolveStyle } from "../../style/resolve-style.ts";
import { applyTaste } from "../../taste/apply.ts";
import type { Order } from "../opening.ts";

/** An outline is for pictures and dark grounds. On paper it fights the scene's own type. */
const ON_PAPER = { look: "subtitle", maxWords: 7 };

export interface Narrated {
  style: Manifest["style"];
  scenes: JsonObject[];
  language?: string;
}

/** A narrated manifest's voice, captions and locale: as ordered, or else from the profile, or else to suit the scenes. */
export function soundSettings(
  { sound, taste }: Order,
  { style, scenes, language }: Narrated,
  profile: string[],
): JsonObject {
  const habits = { ...taste, preferences: taste.preferences.filter(({ key }) => /^(voice|captions\.)/.test(key)) };
  const filled = applyTaste({ ...sound, scenes }, habits);
  profile.push(...filled.profile);
  const { voice, captions } = filled.manifest;
  const pictured = scenes.filter(({ type }) => type === "image" || type === "footage").length > scenes.length / 2;
  const onPaper = !pictured && !isDark(resolveStyle(style, catalog()).colors.background);
  const locale = sound?.locale ?? language;
  return {
    locale: locale === "en" ? undefined : locale,
    voice,
    captions: captions === true && onPaper ? ON_PAPER : captions,
  };
}
