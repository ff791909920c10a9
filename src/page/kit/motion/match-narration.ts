import { words } from "../../text/segmentation.ts";

/** How many other words may be spoken between two words of an item. */
const MAX_GAP_WORDS = 3;
const GAP_PENALTY = 0.04;
/**
 * An item matches if the spoken words make up this `share` of its words' weight, or reach this `weight`, as one long
 * word does if no other item has it.
 */
const MIN_MATCH = { share: 0.34, weight: 0.8 };
const DENSE_SCRIPT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
/**
 * Common English words, which count for little. In other languages, such words get a low weight because they are short.
 */
const STOP_WORDS = new Set(
  "a an and are as at be but by for from has have in is it its of on or our that the their there this to was we what when will with you your".split(
    " ",
  ),
);
const NUMBER_WORDS = "zero one two three four five six seven eight nine ten eleven twelve".split(" ");

function normalizeWord(word: string): string {
  const letters = word
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f]|[^\p{L}\p{M}\p{N}]/gu, "")
    .normalize("NFC");
  return NUMBER_WORDS.includes(letters) ? String(NUMBER_WORDS.indexOf(letters)) : letters;
}

function normalizedWords(text: string): string[] {
  return words(text.replace(/[-–—/]/g, " "))
    .map(normalizeWord)
    .filter(Boolean);
}

/** Whether two words are the same apart from their endings, such as "ship" and "shipping". */
function sharesStem(one: string, other: string): boolean {
  if (one === other) return true;
  if (/^\d/.test(one) || STOP_WORDS.has(one) || STOP_WORDS.has(other)) return false;
  const shorter = Math.min(one.length, other.length);
  const longer = Math.max(one.length, other.length);
  let same = 0;
  while (same < shorter && one[same] === other[same]) same++;
  if (DENSE_SCRIPT.test(one)) return same >= Math.min(2, shorter);
  return same >= Math.max(3, shorter - (shorter > 5 ? 2 : Number(shorter > 4))) && longer - same <= (same > 3 ? 4 : 2);
}

/**
 * For each text, the index of the spoken word at which it starts to be said, or undefined if it is not said. The texts
 * are matched in order.
 */
export function matchNarration(texts: string[], speech: string[]): (number | undefined)[] {
  const spoken = speech.flatMap((word, index) => normalizedWords(word).map((part) => ({ part, index })));
  const parts = spoken.map(({ part }) => part);
  const items = texts.map((text) => [...new Set(normalizedWords(text))]);
  const weightOf = (word: string): number => {
    const length = /^\d/.test(word) || DENSE_SCRIPT.test(word) ? 2.5 * word.length : word.length;
    const sharing = items.filter((item) => item.some((other) => sharesStem(word, other))).length;
    return (STOP_WORDS.has(word) ? 0.05 : Math.min(1, (length / 5) ** 2)) / sharing;
  };

  // Dynamic programming: `best[end]` is the best set of matches that start before the spoken word `end`. Each round
  // adds one item.
  let best = Array.from({ length: parts.length + 1 }, (): { score: number; starts: number[] } => ({
    score: 0,
    starts: [],
  }));
  for (const item of items) {
    const weights = new Map(item.map((word) => [word, weightOf(word)]));
    const next: typeof best = [];
    for (const [end, without] of best.entries()) {
      const before = best[end - 1];
      const earlier = next[end - 1];
      const score = before ? scoreAt(weights, parts, end - 1) : 0;
      const choices = [
        ...(earlier ? [earlier] : []),
        { score: without.score, starts: [...without.starts, -1] },
        ...(before && score > 0 ? [{ score: before.score + score, starts: [...before.starts, end - 1] }] : []),
      ];
      next.push(choices.reduce((winner, choice) => (choice.score > winner.score + 1e-9 ? choice : winner)));
    }
    best = next;
  }
  return (best.at(-1)?.starts ?? []).map((start) => spoken[start]?.index);
}

/** Scores how well the speech from `start` matches an item's words. Returns 0 if the match is too weak to trust. */
function scoreAt(weights: ReadonlyMap<string, number>, parts: string[], start: number): number {
  const unmatched = new Map(weights);
  let score = 0;
  let gaps = 0;
  let last = start - 1;
  for (let at = start; at < parts.length && at - last - 1 <= MAX_GAP_WORDS; at++) {
    const [word, weight = 0] = [...unmatched].find(([own]) => sharesStem(own, parts[at] ?? "")) ?? [];
    if (word === undefined && at === start) return 0;
    if (word === undefined) continue;
    unmatched.delete(word);
    score += weight;
    gaps += at - last - 1;
    last = at;
  }
  const totalWeight = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  return score >= Math.min(MIN_MATCH.share * totalWeight, MIN_MATCH.weight) ? score - GAP_PENALTY * gaps : 0;
}
