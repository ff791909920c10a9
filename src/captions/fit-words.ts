import type { Word } from "../manifest/captions.ts";
import { breakCost } from "./breaks.ts";
import { inOrder } from "./fill-times.ts";
import { shareTime, splitWords } from "./split-words.ts";
import { spokenLength } from "./writing.ts";

/** One way to have shared the first `count` words among the spans so far. */
interface Fit {
  count: number;
  cost: number;
  before?: Fit;
}

/** The variance of a phrase's length about what its letters predict, in square seconds for each second. */
const VARIANCE = 0.04;
/** The fits that are kept after each span, and the most words by which a span may differ from its share. */
const BEAM = 24;
const REACH = 30;

/**
 * Times a known text from the stretches of sound between pauses, given in seconds. Pauses go to the text's punctuation
 * where the lengths allow it. Within a stretch the times are estimates. With no spans there are no words.
 */
export function fitWords(text: string, spans: readonly { start: number; end: number }[]): Word[] {
  const words = splitWords(text);
  const heard = spans.filter(({ start, end }) => end > start);
  if (words.length === 0 || heard.length === 0) return [];
  const said = [0];
  for (const word of words) said.push((said.at(-1) ?? 0) + spokenLength(word.text));
  const letters = said.at(-1) ?? 1;
  let remaining = heard.reduce((sum, { start, end }) => sum + end - start, 0);
  const pace = remaining / letters;
  const seconds = (from: number, to: number): number => ((said[to] ?? letters) - (said[from] ?? letters)) * pace;
  const misfit = (actual: number, expected: number): number =>
    (actual - expected) ** 2 / (VARIANCE * (actual + expected + 0.2));
  const partings = words.map((word, index) => {
    const next = words[index + 1];
    return next ? Math.min(1.5, breakCost(word, next)) : 0;
  });

  let fits: Fit[] = [{ count: 0, cost: 0 }];
  for (const [index, { start, end }] of heard.entries()) {
    const next = heard[index + 1];
    // A long pause is nearly always at punctuation, and a short one may be a mere consonant.
    const weight = next ? Math.min(6, 1 + 10 * (next.start - end)) : 0;
    remaining = Math.max(0, remaining - (end - start));
    const reached = new Map<number, Fit>();
    for (const before of fits) {
      let share = before.count;
      while (share < words.length && seconds(before.count, share) < end - start) share++;
      const [least, most] = next
        ? [Math.max(before.count, share - REACH), share + REACH]
        : [words.length, words.length];
      for (let count = least; count <= Math.min(most, words.length); count++) {
        const parting = weight * (partings[count - 1] ?? 0) + (count === before.count ? 1 : 0);
        const cost = before.cost + misfit(end - start, seconds(before.count, count)) + parting;
        if (cost < (reached.get(count)?.cost ?? Number.POSITIVE_INFINITY)) reached.set(count, { count, cost, before });
      }
    }
    const outlook = (fit: Fit): number => fit.cost + misfit(remaining, seconds(fit.count, words.length));
    fits = [...reached.values()].sort((one, other) => outlook(one) - outlook(other)).slice(0, BEAM);
  }

  const parts: Word[][] = [];
  let [fit] = fits;
  for (const { start, end } of heard.toReversed()) {
    parts.push(shareTime(words.slice(fit?.before?.count, fit?.count), start * 1000, end * 1000));
    fit = fit?.before;
  }
  return inOrder(parts.reverse().flat());
}
