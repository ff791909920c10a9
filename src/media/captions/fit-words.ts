import type { Word } from "../../core/model/captions.ts";
import { breakCost } from "./breaks.ts";
import { makeMonotonic } from "./fill-times.ts";
import { distributeTime, splitWords } from "./split-words.ts";
import { spokenLength } from "./writing-systems.ts";

/** One candidate in the beam search: the first `count` words are assigned to the spans so far. */
interface WordAssignment {
  count: number;
  cost: number;
  before?: WordAssignment;
}

/** How far a phrase's length varies from what its letters predict, in square seconds for each second. */
const VARIANCE = 0.04;
/** How many candidates are kept after each span. */
const BEAM_WIDTH = 24;
/** A span may get this many words more or fewer than its length predicts. */
const MAX_WORD_OFFSET = 30;

/**
 * Times a known text without a transcriber, from the spans of sound between pauses (in seconds). A beam search puts the
 * pauses at the text's punctuation where the lengths allow it. Within a span the times are estimates. With no spans
 * there are no words.
 */
export function fitWords(text: string, spans: readonly { start: number; end: number }[]): Word[] {
  const words = splitWords(text);
  const sounds = spans.filter(({ start, end }) => end > start);
  if (words.length === 0 || sounds.length === 0) return [];
  const lettersBefore = [0];
  for (const word of words) lettersBefore.push((lettersBefore.at(-1) ?? 0) + spokenLength(word.text));
  const letters = lettersBefore.at(-1) ?? 1;
  let remaining = sounds.reduce((sum, { start, end }) => sum + end - start, 0);
  const secondsPerLetter = remaining / letters;
  const seconds = (from: number, to: number): number =>
    ((lettersBefore[to] ?? letters) - (lettersBefore[from] ?? letters)) * secondsPerLetter;
  const lengthCost = (actual: number, expected: number): number =>
    (actual - expected) ** 2 / (VARIANCE * (actual + expected + 0.2));
  const breakCosts = words.map((word, index) => {
    const next = words[index + 1];
    return next ? Math.min(1.5, breakCost(word, next)) : 0;
  });

  let beam: WordAssignment[] = [{ count: 0, cost: 0 }];
  for (const [index, { start, end }] of sounds.entries()) {
    const next = sounds[index + 1];
    // A long pause is nearly always at punctuation, and a short one may be a mere consonant.
    const weight = next ? Math.min(6, 1 + 10 * (next.start - end)) : 0;
    remaining = Math.max(0, remaining - (end - start));
    const reached = new Map<number, WordAssignment>();
    for (const before of beam) {
      let expectedCount = before.count;
      while (expectedCount < words.length && seconds(before.count, expectedCount) < end - start) expectedCount++;
      const [minCount, maxCount] = next
        ? [Math.max(before.count, expectedCount - MAX_WORD_OFFSET), expectedCount + MAX_WORD_OFFSET]
        : [words.length, words.length];
      for (let count = minCount; count <= Math.min(maxCount, words.length); count++) {
        const pauseCost = weight * (breakCosts[count - 1] ?? 0) + (count === before.count ? 1 : 0);
        const cost = before.cost + lengthCost(end - start, seconds(before.count, count)) + pauseCost;
        if (cost < (reached.get(count)?.cost ?? Number.POSITIVE_INFINITY)) reached.set(count, { count, cost, before });
      }
    }
    const estimatedCost = (assignment: WordAssignment): number =>
      assignment.cost + lengthCost(remaining, seconds(assignment.count, words.length));
    beam = [...reached.values()].sort((one, other) => estimatedCost(one) - estimatedCost(other)).slice(0, BEAM_WIDTH);
  }

  const parts: Word[][] = [];
  let [assignment] = beam;
  for (const { start, end } of sounds.toReversed()) {
    parts.push(distributeTime(words.slice(assignment?.before?.count, assignment?.count), start * 1000, end * 1000));
    assignment = assignment?.before;
  }
  return makeMonotonic(parts.reverse().flat());
}
