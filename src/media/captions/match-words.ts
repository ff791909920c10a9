import { diffArrays } from "diff";

/** An index in each of two lists. */
export type IndexPair = [number, number];

const PHRASE_WORDS = 3;
const WINDOW_WORDS = 64;

/**
 * Finds the index pairs at which two lists of keys agree, in order. A full diff is quadratic in the number of
 * differences. So phrases that occur once in each list serve as anchors, and the gaps between anchors are diffed a
 * window at a time.
 */
export function matchWords(one: string[], other: string[]): IndexPair[] {
  const others = uniquePhrases(other);
  const shared = [...uniquePhrases(one)].flatMap(([phrase, at]): IndexPair[] => {
    const otherAt = others.get(phrase) ?? -1;
    return at >= 0 && otherAt >= 0 ? [[at, otherAt]] : [];
  });
  const matches: IndexPair[] = [];
  let from: IndexPair = [0, 0];
  for (const anchor of longestIncreasing(shared)) {
    matchBetween(one, other, from, anchor, matches);
    matches.push(anchor);
    from = [anchor[0] + 1, anchor[1] + 1];
  }
  matchBetween(one, other, from, [one.length, other.length], matches);
  return matches;
}

/** The index at which each phrase begins, or -1 for a phrase that occurs more than once. */
function uniquePhrases(keys: string[]): Map<string, number> {
  const positions = new Map<string, number>();
  for (let at = 0; at + PHRASE_WORDS <= keys.length; at++) {
    const phrase = keys.slice(at, at + PHRASE_WORDS).join(" ");
    positions.set(phrase, positions.has(phrase) ? -1 : at);
  }
  return positions;
}

/** The longest subsequence whose second indexes also increase, found by patience sorting. */
export function longestIncreasing(matches: IndexPair[]): IndexPair[] {
  type Link = { match: IndexPair; before: Link | undefined };
  const tails: Link[] = [];
  for (const match of matches) {
    let low = 0;
    let high = tails.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((tails[middle]?.match[1] ?? 0) < match[1]) low = middle + 1;
      else high = middle;
    }
    tails[low] = { match, before: tails[low - 1] };
  }
  const chain: IndexPair[] = [];
  for (let link: Link | undefined = tails.at(-1); link; link = link.before) chain.push(link.match);
  return chain.reverse();
}

function matchBetween(one: string[], other: string[], from: IndexPair, to: IndexPair, matches: IndexPair[]): void {
  let [oneAt, otherAt] = from;
  while (oneAt < to[0] && otherAt < to[1]) {
    const left = to[0] - oneAt;
    const right = to[1] - otherAt;
    const found = diffMatches(
      one.slice(oneAt, oneAt + Math.min(left, WINDOW_WORDS)),
      other.slice(otherAt, otherAt + Math.min(right, WINDOW_WORDS)),
    );
    const final = left <= WINDOW_WORDS && right <= WINDOW_WORDS;
    // A match late in the window is not trusted, because the word's true partner may lie beyond it.
    const reliable = final ? found : found.filter(([a, b], index) => index === 0 || Math.max(a, b) < WINDOW_WORDS / 2);
    for (const [a, b] of reliable) matches.push([oneAt + a, otherAt + b]);
    if (final) return;
    const step = WINDOW_WORDS / 2 / Math.max(left, right);
    const [a, b] = reliable.at(-1) ?? [Math.round(left * step) - 1, Math.round(right * step) - 1];
    oneAt += a + 1;
    otherAt += b + 1;
  }
}

function diffMatches(one: string[], other: string[]): IndexPair[] {
  // Words that the other list lacks cannot match, and slow the diff down, so they are removed first.
  const inOne = new Set(one);
  const inOther = new Set(other);
  const left = [...one.entries()].filter(([, key]) => inOther.has(key));
  const right = [...other.entries()].filter(([, key]) => inOne.has(key));
  const matches: IndexPair[] = [];
  let oneAt = 0;
  let otherAt = 0;
  for (const { added, removed, count } of diffArrays(left, right, { comparator: (a, b) => a[1] === b[1] })) {
    for (let step = 0; step < count && !added && !removed; step++) {
      matches.push([left[oneAt + step]?.[0] ?? 0, right[otherAt + step]?.[0] ?? 0]);
    }
    if (!added) oneAt += count;
    if (!removed) otherAt += count;
  }
  return matches;
}
