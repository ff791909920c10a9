import { readFileSync } from "node:fs";
import type { FontFaceSource } from "../../core/protocol/player-bundle.ts";
import { FONT_FAMILIES } from "../../core/style/fonts.ts";
import { fontStack } from "../../page/text/font.ts";
import type { RenderInput } from "../../render/render-input.ts";
import { builtPath } from "../../render/scenes/catalog.ts";

/** Every bundled face, with the path at which it is served. */
export function allFontFaces(): FontFaceSource[] {
  return JSON.parse(readFileSync(builtPath("faces.json"), "utf8"));
}

function covers({ unicodeRange = "U+0-10FFFF" }: FontFaceSource, point: number): boolean {
  return unicodeRange.split(",").some((range) => {
    const [from = 0, to = from] = range
      .replace(/U\+/i, "")
      .split("-")
      .map((hex) => Number.parseInt(hex, 16));
    return from <= point && point <= to;
  });
}

/** What scenes write in a locale without its being in their props: digits, units, months and weekdays. */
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

/** The faces that a video's text can reach. All of them would be some 40 MB. */
export function findUsedFontFaces({ config, clips, pages, scripts }: RenderInput): FontFaceSource[] {
  const code = [...clips.values()].flatMap((clip) => scripts.get(clip.code) ?? []);
  const own = JSON.stringify([...clips.values(), pages]) + code.map(({ trusted, source }) => (trusted ? "" : source));
  const text = `a${own}${localeText(config.locale)}`;
  const points = new Set(Array.from(text + text.toUpperCase(), (character) => character.codePointAt(0) ?? 0));
  const named = new Set([
    ...Object.values(config.style.fonts).map(({ family }) => family),
    ...FONT_FAMILIES.filter((family) => own.includes(family)),
    "Inter",
  ]);
  const faces = allFontFaces();
  const fallbacks = JSON.parse(`[${fontStack("Inter", config.locale)}]`).filter((family: string) => !named.has(family));
  const chosen = new Set<FontFaceSource>();
  for (const point of points) {
    const able = faces.filter((face) => covers(face, point));
    // A range promises more than its font holds, so past the Latin letters each fallback that may have it comes too.
    const families = point < 0x250 ? named : new Set([...named, ...fallbacks]);
    const wanted = able.filter(({ family }) => families.has(family));
    const punctuation = /\p{P}/u.test(String.fromCodePoint(point)) && wanted.some(({ family }) => family === "Inter");
    for (const face of wanted) if (!punctuation || named.has(face.family)) chosen.add(face);
  }
  return faces.filter((face) => chosen.has(face));
}
