import { DEFAULT_STYLE } from "../../core/style/resolve-style.ts";
import { describeHints, type StyleHints, type VocabularyTerm } from "./hints.ts";
import type { PhraseMatch } from "./vocabulary.ts";
import type { WordEffect } from "./words.ts";

interface ChosenBase {
  name: string;
  /** The caller named it, apart from the brief. */
  given: boolean;
}

const RANKS: VocabularyTerm["rank"][] = ["trait", "mood", "subject"];

/** One wish from all the phrases of a brief. For each field the higher rank wins, and then the earlier word. */
export function mergeHints(hits: PhraseMatch[], base?: ChosenBase): { wish: StyleHints; used: WordEffect[] } {
  const choosers = hits.filter((hit) => base && !hit.negated && [...hit.names, ...hit.keywordOf].includes(base.name));
  // The base is already the bank's own answer to the mood that chose it.
  const answered = new Set(choosers.flatMap(({ terms }) => terms).filter(({ rank }) => rank !== "trait"));
  const styleIsChosen =
    base?.given ||
    choosers.some(({ names, terms }) => {
      if (names.length > 0 || terms.some(({ rank }) => rank === "mood")) return true;
      return base?.name !== DEFAULT_STYLE && !terms.some(({ wish }) => wish.format);
    });

  const wish: StyleHints = {};
  const effects = new Map(hits.map((hit) => [hit, choosers.includes(hit) ? [`base ${base?.name}`] : []]));
  for (const rank of RANKS) {
    // A refused mood goes first, so that "gaming, nothing flashy" is not flashy. A refused trait goes last,
    // so that "no glow, soft shadows" has its shadows.
    const order = rank === "mood" ? -1 : 1;
    for (const hit of hits.toSorted((one, other) => order * (Number(one.negated) - Number(other.negated)))) {
      for (const term of hit.terms.filter((candidate) => candidate.rank === rank)) {
        const asked = hit.negated ? term.otherwise : term.wish;
        const moot = answered.has(term) || (rank === "subject" && styleIsChosen && term.wish.colors);
        if (!asked || (moot && !hit.negated && !asked.format)) continue;
        const fresh = Object.fromEntries(Object.entries(asked).filter(([key]) => !(key in wish)));
        Object.assign(wish, fresh);
        effects.get(hit)?.push(describeHints(fresh));
      }
    }
  }

  const effectOf = (hit: PhraseMatch): string => effects.get(hit)?.filter(Boolean).join(", ") ?? "";
  const used = hits.map((hit) => {
    const { words, negated, terms } = hit;
    if (negated) return { words, effect: effectOf(hit) ? `refused: ${effectOf(hit)}` : "refused" };
    const twin = hits.find(
      (other) => !other.negated && effectOf(other) && other.terms.some((term) => terms.includes(term)),
    );
    return {
      words,
      effect: effectOf(hit) || (twin ? `as "${twin.words}"` : "none, as stronger words decided the same things"),
    };
  });
  return { wish, used };
}
