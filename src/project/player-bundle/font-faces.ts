import { readFileSync } from "node:fs";
import type { FontFaceSource } from "../../core/protocol/player-bundle.ts";
import { FONT_FAMILIES } from "../../core/style/fonts.ts";
import { fontStack } from "../../page/text/font.ts";
import type { RenderInput } from "../../render/render-input.ts";
import { builtPath } from "../../render/scenes/catalog.ts";

/** Every font face that ships with Scenewright, with the path at which it is served. */
export function allFontFaces(): FontFaceSource[] {
  return JSON.parse(readFileSync(builtPath("faces.json"), "utf8"));
}

function covers({ unicodeRange = "U+0-10FFFF" }: FontFaceSource, codePoint: number): boolean {
  return unicodeRange.split(",").some((range) => {
    const [from = 0, to = from] = range
      .replace(/U\+/i, "")
      .split("-")
      .map((hex) => Number.parseInt(hex, 16));
    return from <= codePoint && codePoint <= to;
  });
}

/** Text that scenes may format for a locale although no prop holds it: digits, units, months and weekdays. */
function localeText(locale: string): string {
  const numbers = [1_234_567_890.5, -1e3, 1e4, 1e6, 1e8, 1e9, 1e12].flatMap((value) => [
    value.toLocaleString(locale),
    value.toLocaleString(locale, { notation: "compact" }),
  ]);
  const dates = Array.from({ length: 12 }, (_, month) =>
    new Date(Date.UTC(2025, month, 12 + month)).toLocaleDateString(locale, { dateStyle: "full" }),
  );
  return [...numbers, ...dates].join("");
}

/** Finds the font faces that a video's text can use. Embedding all of them would take about 40 MB. */
export function findUsedFontFaces({ config, clips, pages, scripts }: RenderInput): FontFaceSource[] {
  const usedScripts = [...clips.values()].flatMap((clip) => scripts.get(clip.code) ?? []);
  const ownText =
    JSON.stringify([...clips.values(), pages]) + usedScripts.map(({ trusted, source }) => (trusted ? "" : source));
  const text = `a${ownText}${localeText(config.locale)}`;
  const codePoints = new Set(Array.from(text + text.toUpperCase(), (character) => character.codePointAt(0) ?? 0));
  const namedFamilies = new Set([
    ...Object.values(config.style.fonts).map(({ family }) => family),
    ...FONT_FAMILIES.filter((family) => ownText.includes(family)),
    "Inter",
  ]);
  const faces = allFontFaces();
  const fallbacks = JSON.parse(`[${fontStack("Inter", config.locale)}]`).filter(
    (family: string) => !namedFamilies.has(family),
  );
  const chosen = new Set<FontFaceSource>();
  for (const codePoint of codePoints) {
    const covering = faces.filter((face) => covers(face, codePoint));
    // A face's unicode-range may list characters that its file lacks. So beyond Latin (U+0250), every fallback that
    // might have the character is included.
    const families = codePoint < 0x250 ? namedFamilies : new Set([...namedFamilies, ...fallbacks]);
    const wanted = covering.filter(({ family }) => families.has(family));
    const punctuation =
      /\p{P}/u.test(String.fromCodePoint(codePoint)) && wanted.some(({ family }) => family === "Inter");
    for (const face of wanted) if (!punctuation || namedFamilies.has(face.family)) chosen.add(face);
  }
  return faces.filter((face) => chosen.has(face));
}
