import { words } from "../../page/text/segmentation.ts";
import { hasWordList, type WordClass, wordClassOf } from "./languages.ts";
import { countSpokenWords } from "./sentences.ts";
import { capitalize } from "./shorten.ts";

interface ScoredWord {
  /** With its punctuation and the space after it. */
  text: string;
  kind: WordClass;
  /** How much meaning the word carries. It is 0 for a function word. */
  weight: number;
}

export interface KeyPhrase {
  text: string;
  emphasis?: string;
}

export interface PhraseOptions {
  locale: string;
  maxWords: number;
  /** Words that the phrase should hold. */
  mustInclude?: string;
}

const CLAUSE = /(?<=[.!?…,;:]["”’»)]?\s|[。！？，、；：،؟])|\s*[—–]\s+|—| - |[()]/;
const NUMERAL = /\d|^(two|three|four|five|six|seven|eight|nine|ten|\w+teen|\w+ty|hundred|thousand|\w+illion)$/i;
const VAGUE_WORD =
  /^(things?|something|way|ways|people|time|times|make|makes|made|get|gets|got|go|goes|went|take|takes|took|know|think|said|says|say|want|need|use|used|called|come|came|more|much|other|out|up|down|off|back|away|again|same|own|next|today)$/i;
const OPENER = /^(now|well|finally|suddenly|actually|also)\b/i;
/** A clause that starts with one of these is a condition or a time, and not something that the speaker claims. */
const SUBORDINATE = /^(if|unless|whether|when|before|after|until|wenn|ob|si|se)\b/i;
/** The score for starting a phrase in mid-clause, by the class of its first word. */
const START_SCORES: Record<WordClass, number> = {
  articles: 0.2,
  negations: -6,
  content: -0.2,
  prepositions: -0.9,
  others: -2.5,
  joiners: -1.5,
  and: -9,
};
/** The score for ending a phrase, by the class of the word that follows it. */
const END_SCORES: Record<WordClass, number> = {
  joiners: 0.6,
  and: 0,
  prepositions: -0.2,
  others: -0.8,
  negations: -0.8,
  articles: -3,
  content: -4,
};

/** The text without the punctuation at its ends, and without quotation marks if they do not pair up. */
export function trimPunctuation(text: string): string {
  const inner = text.replace(/^[^\p{L}\p{N}\p{Sc}#@]+|[^\p{L}\p{M}\p{N}\p{Sc}%+°]+$/gu, "");
  return (inner.match(/["“”„«»「」]/g)?.length ?? 0) % 2 === 0 ? inner : inner.replace(/["“”„«»「」]/g, "");
}

export function splitClauses(text: string): string[] {
  return text.split(CLAUSE).filter((clause) => /[\p{L}\p{N}]/u.test(clause));
}

function scoreWords(clause: string, locale: string): ScoredWord[] {
  return words(clause).map((text, index, all) => {
    // In "before you start", "before" opens a clause and is not a preposition.
    const joins = /^(before|after|as) (I|you|he|she|it|we|they) /i.test(text + all[index + 1]);
    const bare = trimPunctuation(text);
    const kind = joins ? "joiners" : wordClassOf(text, locale);
    const isName = index > 0 && /^\p{Lu}/u.test(bare);
    const length = bare.length + (bare.match(/[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0) * 2;
    const weight =
      VAGUE_WORD.test(bare) || /^\p{sc=Hiragana}+$/u.test(bare)
        ? 0.3
        : 0.5 + Math.min(length, 9) / 12 + (isName || NUMERAL.test(bare) ? 0.3 : 0);
    return { text, kind, weight: kind === "content" && bare ? weight : 0 };
  });
}

function joinWords(run: ScoredWord[]): string {
  return trimPunctuation(run.map(({ text }) => text).join(""));
}

/** The word of a phrase to enlarge. Later words are favoured, because a phrase usually ends on its point. */
export function findKeyWord(text: string, locale: string): string | undefined {
  const [best] = scoreWords(text, locale)
    .map((word, index, all) => ({ word, score: word.weight && word.weight + (0.6 * index) / all.length }))
    .filter(({ word, score }) => score > 0 && trimPunctuation(word.text).length <= 20)
    .sort((one, other) => other.score - one.score);
  // A Japanese word is segmented with its particles, which should not be enlarged.
  return best && joinWords([best.word]).replace(/(?<=[\p{sc=Han}\p{sc=Katakana}ー])[はがをにのもでと]+$/u, "");
}

/**
 * Scores the clause's words from `from` up to `to` as a phrase. It is undefined if they would be broken or say the
 * opposite.
 */
function scorePhrase(clause: ScoredWord[], from: number, to: number, locale: string): number | undefined {
  const run = clause.slice(from, to);
  const last = run.at(-1);
  const after = clause[to];
  if (!last || run.every(({ weight }) => weight === 0)) return undefined;
  const negation = clause.findIndex(({ kind }) => kind === "negations");
  const clauseEnd = clause.findIndex(({ kind }, at) => at >= to && (kind === "joiners" || kind === "and"));
  const isSubject =
    to <= negation &&
    after?.kind !== "content" &&
    run.every(({ kind }) => kind !== "others") &&
    locale.startsWith("en");
  const negated = negation >= 0 && (clauseEnd < 0 || negation < clauseEnd);
  // "They don't fail because of money" does not say that they don't fail.
  const losesCause = /^(because|until|unless|without|weil|porque|parce)\b/.test(clause[clauseEnd]?.text ?? "");
  if (negated && !isSubject && (losesCause || run.every(({ kind }) => kind !== "negations"))) return undefined;

  const joinersInside = run.slice(1).filter(({ kind }) => kind === "joiners" || kind === "and").length;
  const weight = run.reduce((sum, word) => sum + word.weight, 0);
  const edges = startScore(clause, from, locale) + endScore(last, after, locale);
  return edges + 0.75 * weight - 0.15 * run.length - 0.9 * joinersInside - (run.length === 1 ? 2.2 : 0);
}

/** The start of a clause scores best, because it brings a subject and its verb. */
function startScore(clause: ScoredWord[], from: number, locale: string): number {
  const before = clause[from - 1];
  const first = clause[from];
  const second = clause[from + 1];
  if (!first || first.kind === "and") return START_SCORES.and;
  const lead = clause.slice(0, from);
  if (lead.every(({ kind, text }) => kind === "joiners" || kind === "and" || OPENER.test(text))) {
    if (/^(even|especially|including)\b/.test(first.text)) return -1;
    return (
      { joiners: -0.6, prepositions: -0.4 }[String(first.kind)] ?? (SUBORDINATE.test(before?.text ?? "") ? 0.5 : 1.4)
    );
  }
  if (before?.kind === "joiners" || before?.kind === "and")
    return first.kind === "joiners" || SUBORDINATE.test(before.text) ? -0.6 : 0.5;
  if (before?.kind === "content" && first.kind === "content") return hasWordList(locale) ? -3 : -0.5;
  const isGenitive = /^de[rs] /.test(first.text) && /^\p{Lu}/u.test(before?.text ?? "");
  if (isGenitive || (/^(this|these|those|her) /.test(first.text) && second?.kind === "articles")) return -3;
  if (before?.kind === "articles" || /^(I|you|he|she|it|we|they|to) $/i.test(before?.text ?? ""))
    return Math.min(-1.5, START_SCORES[first.kind]);
  // "Never afraid again" stands alone once its "was" is gone.
  return first.kind === "negations" && before?.kind === "others" ? START_SCORES.content : START_SCORES[first.kind];
}

function endScore(last: ScoredWord, after: ScoredWord | undefined, locale: string): number {
  const isUnfinished = last.kind !== "content" && !/^most\b/.test(last.text);
  if (!after) return isUnfinished ? 0 : 0.8;
  if (isUnfinished) return -9;
  if (!hasWordList(locale) || /^(of|than|de|als)\s*$/.test(after.text)) return -2;
  if (/^(used|wants?|needs?|tried|began|going|able) to $/.test(last.text + after.text)) return -9;
  if (/^(every|each)\b/.test(after.text)) return 0.3;
  return END_SCORES[after.kind] - (/^(up|out|off|down|back)\s*$/.test(last.text) ? 1 : 0);
}

/**
 * A few consecutive words that can stand for a text on screen: a short clause, or the phrase that ends one. They are
 * never reworded, and never separated from a negation.
 */
export function findKeyPhrase(text: string, { locale, maxWords, mustInclude }: PhraseOptions): KeyPhrase | undefined {
  const clauses = splitClauses(text).map((clause) => scoreWords(clause, locale));
  const all = countSpokenWords(text);
  let best: { text: string; score: number } | undefined;
  for (const [clauseIndex, clause] of clauses.entries()) {
    for (const from of clause.keys()) {
      for (let to = from + 1; to <= Math.min(clause.length, from + maxWords + 2); to++) {
        const phraseScore = scorePhrase(clause, from, to, locale);
        const phrase = joinWords(clause.slice(from, to));
        if (phraseScore === undefined || phrase.length > 70 || (to - from >= all && all > maxWords)) continue;
        // A short first clause, such as "One night,", only leads in to the point.
        const leadsIn = clauseIndex === 0 && clauses.length > 1 && clause.length <= 3 && !/^[^,、，]*[.!。]/.test(text);
        const score =
          phraseScore +
          (mustInclude && phrase.includes(mustInclude) ? 6 : 0) -
          (leadsIn ? 2 : 0) -
          0.8 * Math.max(0, to - from - maxWords);
        if (!best || score > best.score) best = { text: phrase, score };
      }
    }
  }
  if (!best) return undefined;
  const shown = capitalize(best.text);
  return {
    text: shown,
    emphasis: mustInclude && best.text.includes(mustInclude) ? mustInclude : findKeyWord(shown, locale),
  };
}

/**
 * The phrase that a text starts with. After a figure, it says what is counted: "loaves a day" in "300 loaves a day".
 */
export function findOpeningPhrase(text: string, { locale, maxWords }: PhraseOptions): string | undefined {
  if (/^\s*[.,;:!?—–。、，]/.test(text)) return undefined;
  const clause = scoreWords(splitClauses(text)[0] ?? "", locale);
  const stop = clause.findIndex(
    ({ kind, text }) => kind === "joiners" || kind === "and" || trimPunctuation(text) === "between",
  );
  const run = clause.slice(0, stop < 0 ? undefined : stop);
  const edges = run.flatMap(({ kind }, at) => {
    const next = run[at + 1];
    const closes = !next || (/^(prepositions|others)$/.test(next.kind) && next.text.trim() !== "of");
    return kind === "content" && closes && at < maxWords ? [at + 1] : [];
  });
  const first = run.findIndex(({ kind }) => kind === "content");
  const kept = run.slice(0, edges.at(-1) ?? (first < maxWords ? first + 1 : 0));
  const dropsNegation = run.slice(kept.length).some(({ kind }) => kind === "negations");
  return dropsNegation ? undefined : joinWords(kept) || undefined;
}
