import { BUNDLED_FONTS, FONT_FAMILIES } from "../../core/style/fonts.ts";
import type { StyleBank } from "../../core/style/resolve-style.ts";
import { defineTerms, type VocabularyTerm } from "./hints.ts";
import { MOOD_TERMS } from "./moods.ts";
import { type BriefWord, consumeWords, phraseAt, tokenize } from "./words.ts";

const TRAITS = defineTerms("trait", [
  ["dark, dark mode, night, moody, light text", { tone: "dark" }, { tone: "light" }],
  ["light, light mode, bright, dark text", { tone: "light" }, { tone: "dark" }],
  ["monochrome, monochromatic, grayscale, noir", { monochrome: true }],
  ["pastel", { colors: { background: "#fdeef3", accent: "#9a6fdc" } }],
  ["high contrast", { weight: 800 }],

  ["calm, relaxed, gentle, peaceful, serene, chill, quiet, soothing", { pace: 0.75, bounce: 0 }, { pace: 1.15 }],
  ["slow, unhurried", { pace: 0.7 }, { pace: 1.15 }],
  ["fast, quick, snappy, rapid, energetic, high energy, dynamic, punchy, upbeat", { pace: 1.4 }, { pace: 0.9 }],
  ["bouncy, bounce, springy, elastic", { bounce: 0.08, enter: "pop" }, { bounce: 0 }],
  ["smooth, fluid", { bounce: 0 }],
  ["fade", { enter: "fade" }, { enter: "rise" }],
  ["slide", { enter: "slide" }, { enter: "rise" }],
  ["wipe", { enter: "wipe" }, { enter: "rise" }],
  ["blur", { enter: "blur" }, { enter: "rise" }],
  ["pop in", { enter: "pop" }, { enter: "rise" }],

  ["serif", { kind: "serif" }, { notKind: "serif" }],
  ["sans, sans serif, grotesque, helvetica, geometric", { kind: "sans" }, { notKind: "sans" }],
  ["mono, monospace, typewriter", { kind: "mono" }, { notKind: "mono" }],
  ["rounded font, rounded type, rounded letter, rounded sans, bubbly", { kind: "rounded" }, { notKind: "rounded" }],
  ["heavy, chunky, thick, strong, bold text, bold type, bold font", { weight: 850 }, { weight: 500 }],
  ["thin, lightweight, light font, light type, light weight", { weight: 300 }, { weight: 650 }],
  ["uppercase, upper case, caps, all caps, capitals", { case: "upper" }, { case: "none" }],
  ["lowercase, lower case, sentence case", { case: "none" }, { case: "upper" }],
  ["italic", { italic: true }, { italic: false }],
  ["condensed, narrow", { width: 72 }, { width: 100 }],
  ["wide type, wide font, extended, expanded", { width: 122 }, { width: 100 }],

  ["round, pill, curvy, soft corner, soft edge", { radius: 32, slant: 0 }, { radius: 0 }],
  ["sharp, angular, boxy, square corner, square edge, hard edge", { radius: 0 }, { radius: 20 }],
  ["slant, skew, diagonal", { slant: 10, radius: 0 }, { slant: 0 }],
  ["glow, glowy, luminous", { shadow: "glow" }, { shadow: "none" }],
  ["shadow, drop shadow, soft shadow, depth", { shadow: "soft" }, { shadow: "none" }],
  ["hard shadow", { shadow: "hard" }, { shadow: "none" }],
  ["flat", { shadow: "none" }, { shadow: "soft" }],
  ["outline, wireframe, border", { panel: "outline" }, { panel: "fill" }],
  ["thin line, fine line, hairline", { stroke: 1 }],
  ["thick line, thick border, thick outline", { stroke: 8, panel: "outline" }],
  ["underline", { emphasis: "underline" }, { emphasis: "color" }],
  ["highlight, marker", { emphasis: "highlight" }, { emphasis: "color" }],
  ["center, symmetrical", { align: "center" }, { align: "start" }],
  ["left aligned, flush left", { align: "start" }, { align: "center" }],
  ["spacious, airy, roomy, whitespace, white space, lots of space", { spacing: 1.3 }, { spacing: 0.9 }],
  ["compact, dense, tight, cramped", { spacing: 0.8 }, { spacing: 1.15 }],

  ["reel, instagram reel, instagram story, instagram", { format: "reel" }],
  ["tiktok, tik tok", { format: "tiktok" }],
  ["shorts, youtube short, vertical, portrait, 9:16", { format: "short" }],
  ["square, 1:1, instagram post", { format: "square" }],
  ["4k, uhd", { format: "youtube-4k" }],
  ["lower third, name tag, chyron", { overlay: "lower-third", transparent: true }],
  ["overlay, transparent, alpha, no background, green screen", { transparent: true }, { transparent: false }],
]);

/** These rank below the other formats, because "a vertical video for YouTube" is vertical. */
const LANDSCAPE = defineTerms("subject", [
  ["youtube, landscape, widescreen, horizontal, 16:9", { format: "youtube" }],
  ["twitter, tweet", { format: "x" }],
]);

/** A phrase of the brief, with every meaning that it has. */
export interface PhraseMatch {
  words: string;
  negated: boolean;
  terms: VocabularyTerm[];
  /** The styles that the phrase names. `keywordOf` has the styles that list it as a keyword. */
  names: string[];
  keywordOf: string[];
  position: number;
}

type Lexicon = ({ phrase: string[] } & Pick<PhraseMatch, "terms" | "names" | "keywordOf">)[];

/** Every known phrase, longest first. The bank's own words come from the bank, so a new style needs nothing here. */
export function buildLexicon({ styles, backdrops }: StyleBank): Lexicon {
  const entries = new Map<string, Lexicon[number]>();
  const entry = (text: string): Lexicon[number] => {
    const phrase = tokenize(text).map((word) => word.text);
    const known = entries.get(phrase.join(" ")) ?? { phrase, terms: [], names: [], keywordOf: [] };
    entries.set(phrase.join(" "), known);
    return known;
  };
  const named: VocabularyTerm[] = [
    ...FONT_FAMILIES.map((family): VocabularyTerm => {
      const kind = BUNDLED_FONTS.find((font) => font.family === family)?.kind;
      // "Space" alone is a subject, not a typeface.
      const short = family.startsWith("Space ") ? family : family.replace(/ .*/, "");
      return { rank: "trait", phrases: [family, short], hints: { family, kind } };
    }),
    ...Object.keys(backdrops).map((backdrop): VocabularyTerm => {
      const phrases = [backdrop, backdrop.replace(/s$/, "")];
      return { rank: "trait", phrases, hints: { backdrop } };
    }),
  ];
  for (const term of [...TRAITS, ...LANDSCAPE, ...MOOD_TERMS, ...named]) {
    for (const phrase of new Set(term.phrases)) entry(phrase).terms.push(term);
  }
  for (const [name, { keywords }] of Object.entries(styles)) {
    entry(name).names.push(name);
    for (const keyword of keywords) entry(keyword).keywordOf.push(name);
  }
  return [...entries.values()].sort((one, other) => other.phrase.length - one.phrase.length);
}

/** Finds and consumes each known phrase of at least `minWords` words. */
export function extractPhrases(words: BriefWord[], lexicon: Lexicon, minWords: number): PhraseMatch[] {
  const phraseMatches: PhraseMatch[] = [];
  for (const [position, word] of words.entries()) {
    const matches = lexicon.filter(({ phrase }) => phrase.length >= minWords && phraseAt(words, position, phrase));
    const length = matches[0]?.phrase.length;
    if (!length) continue;
    const longest = matches.filter(({ phrase }) => phrase.length === length);
    phraseMatches.push({
      words: consumeWords(words.slice(position, position + length)),
      negated: word.negated,
      terms: [...new Set(longest.flatMap(({ terms }) => terms))],
      names: longest.flatMap(({ names }) => names),
      keywordOf: longest.flatMap(({ keywordOf }) => keywordOf),
      position,
    });
  }
  return phraseMatches;
}
