import { contrast } from "../../manifest/color.ts";
import { fail, suggest } from "../../manifest/problem.ts";
import type { Style } from "../../manifest/style.ts";
import { DEFAULT_STYLE, resolveStyle, type StyleBank } from "../resolve-style.ts";
import { type ChosenColors, chooseColors } from "./choose-colors.ts";
import { takeColors } from "./color-words.ts";
import { unknownWords } from "./fillers.ts";
import type { ImagePalette } from "./image-palette.ts";
import { nearestStyle } from "./nearest-style.ts";
import { assignRoles, isNeutral, toneOf } from "./roles.ts";
import { chooseFonts } from "./typefaces.ts";
import { type Hit, lexiconOf, takePhrases } from "./vocabulary.ts";
import { weighWishes } from "./weigh-wishes.ts";
import type { Wish } from "./wish.ts";
import { readWords, type Use, type Word } from "./words.ts";

export interface Brief {
  description?: string;
  image?: ImagePalette;
  base?: string;
}

export interface Inference {
  style: Omit<Style, "colors"> & { colors: ChosenColors };
  used: Use[];
  unknown: string[];
  suggestions: Pick<Wish, "format" | "overlay" | "transparent">;
  notices: string[];
}

/** A whole, readable style for a brief. The same brief and bank always give the same style. */
export function inferStyle({ description = "", image, base: given }: Brief, bank: StyleBank): Inference {
  const names = Object.keys(bank.styles);
  if (given !== undefined && !names.includes(given.trim().toLowerCase())) {
    fail("unknown-style", "base", `there is no style named "${given}".`, suggest(given, names));
  }
  const { words, mentions, hits } = readBrief(description, bank);
  const asked = weighWishes(hits).wish;
  const wanted = mentions.filter(({ negated }) => !negated);
  const roles = assignRoles(wanted, asked.tone);
  const ground = roles.background?.color;
  const named = { background: ground, accent: (roles.accent ?? roles.text)?.color };
  const base = resolveStyle(
    given ?? nearestStyle(hits, { ...asked, ...(ground && { tone: toneOf(ground) }) }, named, bank),
    bank,
  );
  const { wish, used } = weighWishes(hits, { name: base.base, given: given !== undefined });
  const refused = hits.filter(({ negated }) => negated).flatMap(({ terms }) => terms.map((term) => term.wish));

  const { colors, ...report } = chooseColors({
    mentions,
    image,
    defaults: wish.colors ?? base.colors,
    meant: asked.colors !== undefined || base.base !== DEFAULT_STYLE,
    tone: wish.tone,
    monochrome: wish.monochrome,
  });
  const shape = overridden(base.shape, wish);
  // An accent that is the colour of the text cannot mark a word by colour.
  const alike =
    colors.accent === colors.text || (isNeutral(colors.accent) && contrast(colors.accent, colors.text) < 1.5);
  if (alike && shape.emphasis === "color") shape.emphasis = "underline";
  const refusedFamilies = refused.flatMap(({ family }) => family ?? []);
  const backdrop = [
    wish.backdrop,
    base.backdrop,
    bank.styles[DEFAULT_STYLE]?.backdrop,
    ...Object.keys(bank.backdrops),
  ].find((name) => name && !refused.some((other) => other.backdrop === name));

  const notices = [...report.notices];
  if (image && image.accents.length === 0) notices.push("The image has no brand colour, so it did not set the accent.");
  if (!image && words.length > 0 && hits.length + mentions.length === 0) {
    notices.push(`No word was understood, so this is the style "${base.base}". Name colours, a mood or a pace.`);
  }
  const { format, overlay, transparent } = wish;
  return {
    style: {
      base: base.base,
      colors,
      fonts: chooseFonts(base.fonts, wish, refusedFamilies),
      shape,
      motion: overridden(base.motion, wish),
      layout: overridden(base.layout, wish),
      backdrop: backdrop ?? base.backdrop,
    },
    used: [...new Map([...report.used, ...used].map((use) => [`${use.words}: ${use.effect}`, use])).values()],
    unknown: unknownWords(words),
    suggestions: { ...(format && { format }), ...(overlay && { overlay }), ...(transparent && { transparent }) },
    notices,
  };
}

function readBrief(
  description: string,
  bank: StyleBank,
): { words: Word[]; mentions: ReturnType<typeof takeColors>; hits: Hit[] } {
  const words = readWords(description);
  const lexicon = lexiconOf(bank);
  // Phrases go before colours ("white space"), and colours before single words ("dark green").
  const phrases = takePhrases(words, lexicon, 2);
  const mentions = takeColors(words);
  return {
    words,
    mentions,
    hits: [...phrases, ...takePhrases(words, lexicon, 1)].sort((one, other) => one.position - other.position),
  };
}

/** Whether the words ask for a look, by a style's name or a mood. A subject, such as "review", only hints at one. */
export function choosesLook(description: string, bank: StyleBank): boolean {
  return readBrief(description, bank).hits.some(
    ({ names, terms }) => names.length > 0 || terms.some(({ rank }) => rank === "mood"),
  );
}

function overridden<Part extends object>(part: Part, wish: Wish): Part {
  return { ...part, ...Object.fromEntries(Object.entries(wish).filter(([key]) => key in part)) };
}
