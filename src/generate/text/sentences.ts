import { words } from "../../page/text/segmentation.ts";

export const ENDS_SENTENCE = /[.!?…:。！？：؟।]["'”’»«“」』)*_]*$/;

const SENTENCES = new Intl.Segmenter("en", { granularity: "sentence" });
const ABBREVIATION =
  /(?<![\p{L}'’])(?:e\.g|i\.e|vs|approx|Mrs?|Ms|Dr|Prof|St|Mt|Sra?|Mme|bzw|ca|Nr|z\. ?B|(?!I\b)\p{Lu})\.\s*$/u;
const GERMAN_DATE = [
  /\b\d{1,2}\.\s*$/,
  /^(Januar|Februar|März|April|Mai|Juni|Juli|August|\w+[bm]er|Jahrhundert)\b/,
] as const;
const CLAUSE_END = /[;:—–；，、] *|, +(?=(?:and|but|so|which|while|because|until|und|aber|y|pero|et|mais)\s)/g;
/**
 * The length of a story's line. A shorter one is over before its scene has settled, and a longer one leaves it standing
 * still.
 */
const LINE_WORDS = { min: 5, max: 28 };

export function countSpokenWords(text: string): number {
  return words(text).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}

function isInQuotes(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/["“”„«»「」]/g) % 2 === 1 && countSpokenWords(text) < LINE_WORDS.max;
}

/** Every sentence, with its trailing space. Joined, they give the text back. */
export function splitSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const { segment } of SENTENCES.segment(text)) {
    const last = sentences.at(-1);
    const continues =
      last &&
      (ABBREVIATION.test(last) ||
        isInQuotes(last) ||
        /^\p{Ll}/u.test(segment) ||
        !/[\p{L}\p{N}]/u.test(last) ||
        !/[\p{L}\p{N}]/u.test(segment) ||
        (GERMAN_DATE[0].test(last) && GERMAN_DATE[1].test(segment)));
    sentences.push(continues ? sentences.pop() + segment : segment);
  }
  return sentences;
}

/** Splits a long sentence where a speaker would breathe, nearest its middle. */
function splitLongSentence(sentence: string): string[] {
  if (countSpokenWords(sentence) <= LINE_WORDS.max) return [sentence];
  const endsOf = (pattern: RegExp): number[] =>
    Array.from(sentence.matchAll(pattern), (match) => match.index + match[0].length)
      .filter(
        (at) =>
          Math.min(countSpokenWords(sentence.slice(0, at)), countSpokenWords(sentence.slice(at))) > LINE_WORDS.min,
      )
      .sort((one, other) => Math.abs(one - sentence.length / 2) - Math.abs(other - sentence.length / 2));
  const unbroken = countSpokenWords(sentence) > 1.5 * LINE_WORDS.max;
  const at = endsOf(CLAUSE_END)[0] ?? endsOf(/, +/g)[0] ?? (unbroken ? endsOf(/ +/g)[0] : undefined);
  return at ? [...splitLongSentence(sentence.slice(0, at)), ...splitLongSentence(sentence.slice(at))] : [sentence];
}

/**
 * Splits text into story lines. A paragraph gives one for each sentence, with short sentences joined. In a script that
 * is already written line by line, a line stays whole unless it is long.
 */
export function splitIntoLines(text: string, isParagraph: boolean): string[] {
  if (!isParagraph && countSpokenWords(text) <= 0.75 * LINE_WORDS.max) return [text];
  const lines: string[][] = [];
  for (const sentence of splitSentences(text).flatMap(splitLongSentence)) {
    const current = lines.at(-1) ?? [];
    const isShort = (one: string): boolean => countSpokenWords(one) < LINE_WORDS.min;
    const isQuestion = /[?？؟]\s*$/.test(current.at(-1) ?? "") && countSpokenWords(current.join("")) > 2;
    const joins = isShort(sentence)
      ? current.every(isShort) && current.length < 4
      : countSpokenWords(current.join("")) <= 2;
    if (current.length > 0 && joins && !isQuestion) current.push(sentence);
    else lines.push([sentence]);
  }
  return lines.map((sentences) => sentences.join("").trim());
}
