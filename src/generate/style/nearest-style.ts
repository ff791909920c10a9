import type { NamedStyle } from "../../core/model/style.ts";
import { DEFAULT_STYLE, type StyleBank } from "../../core/style/resolve-style.ts";
import { kindOfFamily } from "./choose-fonts.ts";
import { colorDistance } from "./color-distance.ts";
import { toneOf } from "./color-roles.ts";
import type { StyleHints } from "./hints.ts";
import type { PhraseMatch } from "./vocabulary.ts";

const POINTS = { name: 20, mood: 8, keyword: 5, synonym: 4, tone: 1, kind: 2, colors: 2.4, pace: 1, default: 1.5 };
/** The distance in OKLab within which a colour is a version of a style's own. Lightness counts for half. */
const MAX_COLOR_DISTANCE = 0.08;

/** The colours that a brief names. */
interface NamedColors {
  background?: string;
  accent?: string;
}

/** The named style that is nearest to the brief. `wish` is all that its words ask for. */
export function findNearestStyle(
  phraseMatches: PhraseMatch[],
  hints: StyleHints,
  colors: NamedColors,
  { styles }: StyleBank,
): string {
  const tone = hints.tone ?? (hints.colors && toneOf(hints.colors.background));
  const score = (name: string, style: NamedStyle): number => {
    const byWords = phraseMatches.reduce(
      (sum, phraseMatch) => sum + (phraseMatch.negated ? -1 : 1) * pointsFor(phraseMatch, name, style),
      0,
    );
    // Light or dark alone does not outweigh the default's plainness.
    const byTone = tone === toneOf(style.colors.background) ? POINTS.tone : 0;
    const byType = hints.kind === kindOfFamily(style.fonts.display.family) ? POINTS.kind : 0;
    // Like colours count for less than any keyword, and the pace asked for speaks for or against them.
    const agreement = Math.sign(((hints.pace ?? 1) - 1) * (style.motion.pace - 1));
    const gap = colorGap(style, colors);
    const byColors = gap < MAX_COLOR_DISTANCE ? POINTS.colors - gap + POINTS.pace * agreement : 0;
    return byWords + byTone + byType + byColors + (name === DEFAULT_STYLE ? POINTS.default : 0);
  };
  const [best] = Object.entries(styles)
    .map(([name, style]) => ({ name, points: score(name, style) }))
    .sort((one, other) => other.points - one.points);
  return best?.name ?? DEFAULT_STYLE;
}

/** The distance of the worse of the two colours. Both must be named. */
function colorGap({ colors }: NamedStyle, { background, accent }: NamedColors): number {
  if (!background || !accent) return Number.POSITIVE_INFINITY;
  return Math.max(distance(background, colors.background), distance(accent, colors.accent));
}

function distance(one: string, other: string): number {
  const { lightness, chromatic } = colorDistance(one, other);
  return Math.hypot(lightness / 2, chromatic);
}

function pointsFor({ names, keywordOf, terms }: PhraseMatch, name: string, { keywords }: NamedStyle): number {
  if (names.includes(name)) return POINTS.name;
  const moods = terms.filter(({ rank }) => rank === "mood");
  // Where a video is shown says little of how it should look.
  if (keywordOf.includes(name) && terms.some(({ hints }) => hints.format)) return POINTS.tone;
  if (keywordOf.includes(name)) return moods.length > 0 ? POINTS.mood : POINTS.keyword;
  return moods.some(({ phrases }) => phrases.some((phrase) => keywords.includes(phrase))) ? POINTS.synonym : 0;
}
