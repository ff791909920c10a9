import { contrast } from "../../core/color.ts";
import { fail } from "../../core/errors/problem.ts";
import { suggest } from "../../core/errors/suggest.ts";
import type { Style } from "../../core/model/style.ts";
import { DEFAULT_STYLE, resolveStyle, type StyleBank } from "../../core/style/resolve-style.ts";
import { type ChosenColors, chooseColors } from "./choose-colors.ts";
import { chooseFonts } from "./choose-fonts.ts";
import { assignColorRoles, isNeutral, toneOf } from "./color-roles.ts";
import { extractColors } from "./color-words.ts";
import { findUnknownWords } from "./fillers.ts";
import type { StyleHints } from "./hints.ts";
import type { ImagePalette } from "./image-palette.ts";
import { mergeHints } from "./merge-hints.ts";
import { findNearestStyle } from "./nearest-style.ts";
import { buildLexicon, extractPhrases, type PhraseMatch } from "./vocabulary.ts";
import { type BriefWord, tokenize, type WordEffect } from "./words.ts";

export interface StyleBrief {
  description?: string;
  image?: ImagePalette;
  base?: string;
}

export interface StyleInference {
  style: Omit<Style, "colors"> & { colors: ChosenColors };
  used: WordEffect[];
  unknown: string[];
  suggestions: Pick<StyleHints, "format" | "overlay" | "transparent">;
  notices: string[];
}

/** Infers a complete, readable style from a brief. The same brief and bank always give the same style. */
export function inferStyle({ description = "", image, base: given }: StyleBrief, bank: StyleBank): StyleInference {
  const names = Object.keys(bank.styles);
  if (given !== undefined && !names.includes(given.trim().toLowerCase())) {
    fail("unknown-style", "base", `there is no style named "${given}".`, suggest(given, names));
  }
  const { words, mentions, phraseMatches } = readBrief(description, bank);
  const asked = mergeHints(phraseMatches).hints;
  const wanted = mentions.filter(({ negated }) => !negated);
  const roles = assignColorRoles(wanted, asked.tone);
  const backgroundColor = roles.background?.color;
  const named = { background: backgroundColor, accent: (roles.accent ?? roles.text)?.color };
  const base = resolveStyle(
    given ??
      findNearestStyle(
        phraseMatches,
        { ...asked, ...(backgroundColor && { tone: toneOf(backgroundColor) }) },
        named,
        bank,
      ),
    bank,
  );
  const { hints, used } = mergeHints(phraseMatches, { name: base.base, given: given !== undefined });
  const refused = phraseMatches
    .filter(({ negated }) => negated)
    .flatMap(({ terms }) => terms.map((term) => term.hints));

  const { colors, ...report } = chooseColors({
    mentions,
    image,
    defaults: hints.colors ?? base.colors,
    defaultsFromWords: asked.colors !== undefined || base.base !== DEFAULT_STYLE,
    tone: hints.tone,
    monochrome: hints.monochrome,
  });
  const shape = applyOverrides(base.shape, hints);
  // If the accent is the colour of the text, it cannot emphasise a word, so the word is underlined.
  const accentMatchesText =
    colors.accent === colors.text || (isNeutral(colors.accent) && contrast(colors.accent, colors.text) < 1.5);
  if (accentMatchesText && shape.emphasis === "color") shape.emphasis = "underline";
  const refusedFamilies = refused.flatMap(({ family }) => family ?? []);
  const backdrop = [
    hints.backdrop,
    base.backdrop,
    bank.styles[DEFAULT_STYLE]?.backdrop,
    ...Object.keys(bank.backdrops),
  ].find((name) => name && !refused.some((other) => other.backdrop === name));

  const notices = [...report.notices];
  if (image && image.accents.length === 0) notices.push("The image has no brand colour, so it did not set the accent.");
  if (!image && words.length > 0 && phraseMatches.length + mentions.length === 0) {
    notices.push(`No word was understood, so this is the style "${base.base}". Name colours, a mood or a pace.`);
  }
  const { format, overlay, transparent } = hints;
  return {
    style: {
      base: base.base,
      colors,
      fonts: chooseFonts(base.fonts, hints, refusedFamilies),
      shape,
      motion: applyOverrides(base.motion, hints),
      layout: applyOverrides(base.layout, hints),
      backdrop: backdrop ?? base.backdrop,
    },
    used: [...new Map([...report.used, ...used].map((use) => [`${use.words}: ${use.effect}`, use])).values()],
    unknown: findUnknownWords(words),
    suggestions: { ...(format && { format }), ...(overlay && { overlay }), ...(transparent && { transparent }) },
    notices,
  };
}

function readBrief(
  description: string,
  bank: StyleBank,
): { words: BriefWord[]; mentions: ReturnType<typeof extractColors>; phraseMatches: PhraseMatch[] } {
  const words = tokenize(description);
  const lexicon = buildLexicon(bank);
  // Phrases are read before colours ("white space"), and colours before single words ("dark green").
  const phrases = extractPhrases(words, lexicon, 2);
  const mentions = extractColors(words);
  return {
    words,
    mentions,
    phraseMatches: [...phrases, ...extractPhrases(words, lexicon, 1)].sort(
      (one, other) => one.position - other.position,
    ),
  };
}

/** Whether the words ask for a style, by its name or by a mood. A subject, such as "review", does not count. */
export function asksForStyle(description: string, bank: StyleBank): boolean {
  return readBrief(description, bank).phraseMatches.some(
    ({ names, terms }) => names.length > 0 || terms.some(({ rank }) => rank === "mood"),
  );
}

function applyOverrides<Part extends object>(part: Part, hints: StyleHints): Part {
  return { ...part, ...Object.fromEntries(Object.entries(hints).filter(([key]) => key in part)) };
}
