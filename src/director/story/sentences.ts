import { words } from "../../runtime/text-units.ts";

export const ENDS_SENTENCE = /[.!?…:。！？：؟।]["'”’»«“」』)*_]*$/;

const SENTENCES = new Intl.Segmenter("en", { granularity: "sentence" });
const ABBREVIATION =
  /(?<![\p{L}'’])(?:e\.g|i\.e|vs|approx|Mrs?|Ms|Dr|Prof|St|Mt|Sra?|Mme|bzw|ca|Nr|z\. ?B|(?!I\b)\p{Lu})\.\s*$/u;
const GERMAN_DATE = [
  /\b\d{1,2}\.\s*$/,
  /^(Januar|Februar|März|April|Mai|Juni|Juli|August|\w+[bm]er|Jahrhundert)\b/,
] as const;
const CLAUSE_END = /[;:—–；，、] *|, +(?=(?:and|but|so|which|while|because|until|und|aber|y|pero|et|mais)\s)/g;
/** In words. A beat of fewer is gone before its scene has settled, and one of more stands still. */
const BEAT = { least: 5, most: 28 };

export function spokenWords(text: string): number {
  return words(text).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}

function isInQuotes(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/["“”„«»「」]/g) % 2 === 1 && spokenWords(text) < BEAT.most;
}

/** Every sentence, with its trailing space. Joined, they give the text back. */
export function allSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const { segment } of SENTENCES.segment(text)) {
    const last = sentences.at(-1);
    const goesOn =
      last &&
      (ABBREVIATION.test(last) ||
        isInQuotes(last) ||
        /^\p{Ll}/u.test(segment) ||
        !/[\p{L}\p{N}]/u.test(last) ||
        !/[\p{L}\p{N}]/u.test(segment) ||
        (GERMAN_DATE[0].test(last) && GERMAN_DATE[1].test(segment)));
    sentences.push(goesOn ? sentences.pop() + segment : segment);
  }
  return sentences;
}

/** A long sentence is cut where a speaker would breathe, nearest its middle. */
function inBreaths(sentence: string): string[] {
  if (spokenWords(sentence) <= BEAT.most) return [sentence];
  const endsOf = (pattern: RegExp): number[] =>
    Array.from(sentence.matchAll(pattern), (match) => match.index + match[0].length)
      .filter((at) => Math.min(spokenWords(sentence.slice(0, at)), spokenWords(sentence.slice(at))) > BEAT.least)
      .sort((one, other) => Math.abs(one - sentence.length / 2) - Math.abs(other - sentence.length / 2));
  const unbroken = spokenWords(sentence) > 1.5 * BEAT.most;
  const at = endsOf(CLAUSE_END)[0] ?? endsOf(/, +/g)[0] ?? (unbroken ? endsOf(/ +/g)[0] : undefined);
  return at ? [...inBreaths(sentence.slice(0, at)), ...inBreaths(sentence.slice(at))] : [sentence];
}

/** A paragraph has a beat for each sentence, and short ones go together. A line among others stays whole if it can. */
export function beatTexts(text: string, isParagraph: boolean): string[] {
  if (!isParagraph && spokenWords(text) <= 0.75 * BEAT.most) return [text];
  const beats: string[][] = [];
  for (const sentence of allSentences(text).flatMap(inBreaths)) {
    const open = beats.at(-1) ?? [];
    const isShort = (one: string): boolean => spokenWords(one) < BEAT.least;
    const asks = /[?？؟]\s*$/.test(open.at(-1) ?? "") && spokenWords(open.join("")) > 2;
    const joins = isShort(sentence) ? open.every(isShort) && open.length < 4 : spokenWords(open.join("")) <= 2;
    if (open.length > 0 && joins && !asks) open.push(sentence);
    else beats.push([sentence]);
  }
  return beats.map((sentences) => sentences.join("").trim());
}
