import { DEFAULT_STYLE } from "../../core/style/resolve-style.ts";
import { describeHints, type StyleHints, type VocabularyTerm } from "./hints.ts";
import type { PhraseMatch } from "./vocabulary.ts";
import type { WordEffect } from "./words.ts";

interface ChosenBase {
  name: string;
  /** Whether the caller named it with the `base` argument, and not in the brief. */
  given: boolean;
}

const RANKS: VocabularyTerm["rank"][] = ["trait", "mood", "subject"];

/** Merges the hints of all the brief's phrases. For each field the higher rank wins, and then the earlier word. */
export function mergeHints(phraseMatches: PhraseMatch[], base?: ChosenBase): { hints: StyleHints; used: WordEffect[] } {
  const baseMatches = phraseMatches.filter(
    (phraseMatch) =>
      base && !phraseMatch.negated && [...phraseMatch.names, ...phraseMatch.keywordOf].includes(base.name),
  );
  // A mood that chose the base style adds no hints of its own, because that style already expresses it.
  const coveredByBase = new Set(baseMatches.flatMap(({ terms }) => terms).filter(({ rank }) => rank !== "trait"));
  const styleIsChosen =
    base?.given ||
    baseMatches.some(({ names, terms }) => {
      if (names.length > 0 || terms.some(({ rank }) => rank === "mood")) return true;
      return base?.name !== DEFAULT_STYLE && !terms.some(({ hints }) => hints.format);
    });

  const hints: StyleHints = {};
  const effects = new Map(
    phraseMatches.map((phraseMatch) => [phraseMatch, baseMatches.includes(phraseMatch) ? [`base ${base?.name}`] : []]),
  );
  for (const rank of RANKS) {
    // A refused mood goes first, so that "gaming, nothing flashy" is not flashy. A refused trait goes last,
    // so that "no glow, soft shadows" has its shadows.
    const order = rank === "mood" ? -1 : 1;
    for (const phraseMatch of phraseMatches.toSorted(
      (one, other) => order * (Number(one.negated) - Number(other.negated)),
    )) {
      for (const term of phraseMatch.terms.filter((candidate) => candidate.rank === rank)) {
        const asked = phraseMatch.negated ? term.whenNegated : term.hints;
        const isCovered = coveredByBase.has(term) || (rank === "subject" && styleIsChosen && term.hints.colors);
        if (!asked || (isCovered && !phraseMatch.negated && !asked.format)) continue;
        const added = Object.fromEntries(Object.entries(asked).filter(([key]) => !(key in hints)));
        Object.assign(hints, added);
        effects.get(phraseMatch)?.push(describeHints(added));
      }
    }
  }

  const effectOf = (phraseMatch: PhraseMatch): string => effects.get(phraseMatch)?.filter(Boolean).join(", ") ?? "";
  const used = phraseMatches.map((phraseMatch) => {
    const { words, negated, terms } = phraseMatch;
    if (negated) return { words, effect: effectOf(phraseMatch) ? `refused: ${effectOf(phraseMatch)}` : "refused" };
    const synonym = phraseMatches.find(
      (other) => !other.negated && effectOf(other) && other.terms.some((term) => terms.includes(term)),
    );
    return {
      words,
      effect:
        effectOf(phraseMatch) ||
        (synonym ? `as "${synonym.words}"` : "none, as stronger words decided the same things"),
    };
  });
  return { hints, used };
}
