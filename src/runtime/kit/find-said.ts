import { words } from "../text-units.ts";

/** So many other words may come between two of an item's. */
const LONGEST_GAP = 3;
const COST_OF_A_GAP = 0.04;
/** An item is found by this share of its words' weight, or by one word that is long and its own. */
const ENOUGH = { share: 0.34, weight: 0.8 };
const DENSE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
/** In other languages, being short is what makes such words count for little. */
const COMMON = new Set(
  "a an and are as at be but by for from has have in is it its of on or our that the their there this to was we what when will with you your".split(
    " ",
  ),
);
const NUMBERS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

function bare(word: string): string {
  const letters = word
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, "")
    .normalize("NFC");
  return NUMBERS.includes(letters) ? String(NUMBERS.indexOf(letters)) : letters;
}

function partsOf(text: string): string[] {
  return words(text.replace(/[-–—/]/g, " "))
    .map(bare)
    .filter(Boolean);
}

/** The same word, but for its ending. */
function isLike(one: string, other: string): boolean {
  if (one === other) return true;
  if (/^\d/.test(one) || COMMON.has(one) || COMMON.has(other)) return false;
  const [shorter, longer] = [Math.min(one.length, other.length), Math.max(one.length, other.length)];
  let same = 0;
  while (same < shorter && one[same] === other[same]) same++;
  if (DENSE.test(one)) return same >= Math.min(2, shorter);
  return same >= Math.max(3, shorter - (shorter > 5 ? 2 : Number(shorter > 4))) && longer - same <= (same > 3 ? 4 : 2);
}

/** For each text, the index of the word at which the speech reaches it, if it does. They are found in order. */
export function findSaid(texts: string[], speech: string[]): (number | undefined)[] {
  const heard = speech.flatMap((word, index) => partsOf(word).map((part) => ({ part, index })));
  const parts = heard.map(({ part }) => part);
  const items = texts.map((text) => [...new Set(partsOf(text))]);
  const weightOf = (word: string): number => {
    const length = /^\d/.test(word) || DENSE.test(word) ? 2.5 * word.length : word.length;
    const sharing = items.filter((item) => item.some((other) => isLike(word, other))).length;
    return (COMMON.has(word) ? 0.05 : Math.min(1, (length / 5) ** 2)) / sharing;
  };

  // The best run of finds that ends before each place in the speech, taking in one more item each round.
  let best = Array.from({ length: parts.length + 1 }, (): { score: number; places: number[] } => ({
    score: 0,
    places: [],
  }));
  for (const item of items) {
    const weights = new Map(item.map((word) => [word, weightOf(word)]));
    const next: typeof best = [];
    for (const [end, without] of best.entries()) {
      const [before, earlier] = [best[end - 1], next[end - 1]];
      const score = before ? scoreAt(weights, parts, end - 1) : 0;
      const choices = [
        ...(earlier ? [earlier] : []),
        { score: without.score, places: [...without.places, -1] },
        ...(before && score > 0 ? [{ score: before.score + score, places: [...before.places, end - 1] }] : []),
      ];
      next.push(choices.reduce((most, choice) => (choice.score > most.score + 1e-9 ? choice : most)));
    }
    best = next;
  }
  return (best.at(-1)?.places ?? []).map((place) => heard[place]?.index);
}

/** How well the speech from `start` on says an item's words, or 0 if that is too little to go by. */
function scoreAt(weights: ReadonlyMap<string, number>, parts: string[], start: number): number {
  const left = new Map(weights);
  let [score, gaps, last] = [0, 0, start - 1];
  for (let at = start; at < parts.length && at - last - 1 <= LONGEST_GAP; at++) {
    const [word, weight = 0] = [...left].find(([own]) => isLike(own, parts[at] ?? "")) ?? [];
    if (word === undefined && at === start) return 0;
    if (word === undefined) continue;
    left.delete(word);
    [score, gaps, last] = [score + weight, gaps + at - last - 1, at];
  }
  const whole = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  return score >= Math.min(ENOUGH.share * whole, ENOUGH.weight) ? score - COST_OF_A_GAP * gaps : 0;
}
