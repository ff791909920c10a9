import { diffArrays } from "diff";

/** An index in each of two lists. */
export type Match = [number, number];

const PHRASE = 3;
const WINDOW = 64;

/**
 * The places at which two lists of keys agree, in order. A full diff is quadratic in the differences, so phrases that
 * occur once in each list pin the two together first, and what lies between is compared a window at a time.
 */
export function matchWords(one: string[], other: string[]): Match[] {
  const others = solePhrases(other);
  const shared = [...solePhrases(one)].flatMap(([phrase, at]): Match[] => {
    const there = others.get(phrase) ?? -1;
    return at >= 0 && there >= 0 ? [[at, there]] : [];
  });
  const matches: Match[] = [];
  let from: Match = [0, 0];
  for (const pin of longestRising(shared)) {
    matchBetween(one, other, from, pin, matches);
    matches.push(pin);
    from = [pin[0] + 1, pin[1] + 1];
  }
  matchBetween(one, other, from, [one.length, other.length], matches);
  return matches;
}

/** Where each phrase begins, or -1 for one that repeats. */
function solePhrases(keys: string[]): Map<string, number> {
  const places = new Map<string, number>();
  for (let at = 0; at + PHRASE <= keys.length; at++) {
    const phrase = keys.slice(at, at + PHRASE).join(" ");
    places.set(phrase, places.has(phrase) ? -1 : at);
  }
  return places;
}

/** The longest selection in which the second index rises too, by patience sorting. */
export function longestRising(matches: Match[]): Match[] {
  type Link = { match: Match; before: Link | undefined };
  const tails: Link[] = [];
  for (const match of matches) {
    let [low, high] = [0, tails.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((tails[middle]?.match[1] ?? 0) < match[1]) low = middle + 1;
      else high = middle;
    }
    tails[low] = { match, before: tails[low - 1] };
  }
  const chain: Match[] = [];
  for (let link: Link | undefined = tails.at(-1); link; link = link.before) chain.push(link.match);
  return chain.reverse();
}

function matchBetween(one: string[], other: string[], from: Match, to: Match, matches: Match[]): void {
  let [here, there] = from;
  while (here < to[0] && there < to[1]) {
    const [left, right] = [to[0] - here, to[1] - there];
    const found = common(
      one.slice(here, here + Math.min(left, WINDOW)),
      other.slice(there, there + Math.min(right, WINDOW)),
    );
    const final = left <= WINDOW && right <= WINDOW;
    // Near a window's far edge a word's true partner may be out of sight.
    const sure = final ? found : found.filter(([a, b], index) => index === 0 || Math.max(a, b) < WINDOW / 2);
    for (const [a, b] of sure) matches.push([here + a, there + b]);
    if (final) return;
    const step = WINDOW / 2 / Math.max(left, right);
    const [a, b] = sure.at(-1) ?? [Math.round(left * step) - 1, Math.round(right * step) - 1];
    here += a + 1;
    there += b + 1;
  }
}

function common(one: string[], other: string[]): Match[] {
  // Words that the other side lacks cannot match, and are what makes a diff slow.
  const [ours, theirs] = [new Set(one), new Set(other)];
  const left = [...one.entries()].filter(([, key]) => theirs.has(key));
  const right = [...other.entries()].filter(([, key]) => ours.has(key));
  const matches: Match[] = [];
  let [here, there] = [0, 0];
  for (const { added, removed, count } of diffArrays(left, right, { comparator: (a, b) => a[1] === b[1] })) {
    for (let step = 0; step < count && !added && !removed; step++) {
      matches.push([left[here + step]?.[0] ?? 0, right[there + step]?.[0] ?? 0]);
    }
    if (!added) here += count;
    if (!removed) there += count;
  }
  return matches;
}
