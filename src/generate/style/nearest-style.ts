import type { NamedStyle } from "../../core/model/style.ts";
import { DEFAULT_STYLE, type StyleBank } from "../../core/style/resolve-style.ts";
import { kindOfFamily } from "./choose-fonts.ts";
import { colorDistance } from "./color-distance.ts";
import { toneOf } from "./color-roles.ts";
import type { StyleHints } from "./hints.ts";
import type { PhraseMatch } from "./vocabulary.ts";

const POINTS = { name: 20, mood: 8, keyword: 5, synonym: 4, tone: 1, kind: 2, colors: 2.4, pace: 1, default: 1.5 };
/** Within this distance in OKLab, a colour counts as a version of a style's own. Lightness counts for half. */
const MAX_COLOR_DISTANCE = 0.08;

/** The colours that a brief names. */
interface NamedColors {
  background?: string;
  accent?: string;
}

/** The named style that is nearest to the brief. `hints` are the merged hints of all its words. */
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
    // "Light" or "dark" alone is not enough to outscore the default style.
    const byTone = tone === toneOf(style.colors.background) ? POINTS.tone : 0;
    const byType = hints.kind === kindOfFamily(style.fonts.display.family) ? POINTS.kind : 0;
    // Similar colours score less than any keyword. The requested pace adds to that score or takes from it.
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

/** The larger of the distances from the style's background and accent. It is infinite unless the brief names both. */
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
