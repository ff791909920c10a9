import type { CaptionPage, Word } from "../../core/model/captions.ts";
import type { CaptionPageLimits } from "../../core/resolve/host.ts";
import { breakCost, endsSentence } from "./breaks.ts";
import { joinWords } from "./split-words.ts";
import { displayWidth } from "./writing-systems.ts";

/** A silence this long ends a page. Over a shorter one the page stays up, so that nothing flickers. */
const PAUSE_MS = 500;
/** A gap after a subtitle's cue is kept, as its author chose it. One shorter than this would flicker, and is closed. */
const MIN_CUE_GAP_MS = 200;
const MIN_PAGE_MS = 500;

/** Penalties in the unit of `breakCost`. The set of pages with the lowest total wins. */
const COST = {
  /** Every page. */
  page: 1.2,
  /** Unused room on a page. */
  emptiness: 2,
  /** A short word alone on a page. */
  orphan: 2,
  /** A page that shows for less than `MIN_PAGE_MS`. */
  flash: 6,
  /** A one-word sentence that shares the next sentence's page. */
  runOn: 2,
  /** A page that ends with the first word of a clause. */
  dangling: 1.5,
};

/** Groups words into pages that never overlap. Only a single word can be wider than `maxCharacters`. */
export function paginate(words: Word[], limits: CaptionPageLimits): CaptionPage[] {
  const ordered = words.toSorted((one, other) => one.startMs - other.startMs);
  const pages: CaptionPage[] = [];
  let passage: Word[] = [];
  for (const [index, word] of ordered.entries()) {
    const next = ordered[index + 1];
    passage.push(word);
    if (next && !mustBreak(word, next, passage.length)) continue;
    for (const page of paginatePassage(passage, next, limits)) pages.push(page);
    passage = [];
  }
  return pages;
}

function mustBreak(word: Word, next: Word, count: number): boolean {
  if (word.last || next.startMs - word.endMs >= PAUSE_MS) return true;
  // A quick "Yes." alone would flash by, so it may share the next sentence's page.
  return endsSentence(word, next) && (count > 1 || next.startMs - word.startMs >= MIN_PAGE_MS);
}

function endOfPage(first: Word, final: Word, next: Word | undefined): number {
  const end = Math.max(final.endMs, first.startMs + MIN_PAGE_MS);
  return next && next.startMs - end < (final.last ? MIN_CUE_GAP_MS : PAUSE_MS) ? next.startMs : end;
}

/** Finds the cheapest pages for a passage with no forced break, by dynamic programming over where each page begins. */
function paginatePassage(
  words: Word[],
  after: Word | undefined,
  { maxWords, maxCharacters }: CaptionPageLimits,
): CaptionPage[] {
  const widths = words.map((word) => displayWidth(word.text));
  const best = [{ cost: 0, from: 0 }];
  for (const [index, final] of words.entries()) {
    const next = words[index + 1];
    const hesitation = next ? Math.max(0, next.startMs - final.endMs) / PAUSE_MS : 0;
    const costOfBreak = next ? breakCost(final, next) * (1 - hesitation) : 0;
    const before = words[index - 1];
    // A clause's first word belongs with the rest of it.
    const dangles = before !== undefined && costOfBreak > 0.5 && breakCost(before, final) < 0.5;
    let choice = { cost: Number.POSITIVE_INFINITY, from: index };
    let width = 0;
    for (let from = index; from >= 0 && index - from < maxWords; from--) {
      const first = words[from] ?? final;
      width += (widths[from] ?? 0) + (from === index || words[from + 1]?.joined ? 0 : 1);
      if (width > maxCharacters && from < index) break;
      const count = index - from + 1;
      const fill = Math.min(1, Math.max(width / maxCharacters, count / maxWords));
      const shown = endOfPage(first, final, next ?? after) - first.startMs;
      const cost =
        (best[from]?.cost ?? 0) +
        costOfBreak +
        COST.page +
        (dangles && count > 1 ? COST.dangling : 0) +
        COST.emptiness * (1 - fill) ** 2 +
        (count === 1 && fill < 0.6 ? COST.orphan : 0) +
        (shown < MIN_PAGE_MS ? COST.flash * (2 - shown / MIN_PAGE_MS) : 0) +
        (from === 0 && count > 1 && endsSentence(first, words[1]) ? COST.runOn : 0);
      if (cost < choice.cost) choice = { cost, from };
    }
    // A passage that fits on one page stays whole, so that a subtitle's cue is not split needlessly.
    const fitsOnePage = !next && words.length <= maxWords && displayWidth(joinWords(words)) <= maxCharacters;
    best.push(fitsOnePage ? { cost: 0, from: 0 } : choice);
  }

  const pages: CaptionPage[] = [];
  for (let to = words.length; to > 0; to = best[to]?.from ?? 0) {
    const pageWords = words.slice(best[to]?.from, to);
    const first = pageWords[0];
    const final = pageWords.at(-1);
    if (!first || !final) break;
    const endMs = endOfPage(first, final, words[to] ?? after);
    pages.push({ text: joinWords(pageWords), startMs: first.startMs, endMs, words: pageWords });
  }
  return pages.reverse();
}
