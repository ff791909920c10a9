const byGrapheme = new Intl.Segmenter("en", { granularity: "grapheme" });
const byWord = new Intl.Segmenter("en", { granularity: "word" });

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const JOINED =
  /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Gurmukhi}\p{sc=Tamil}\p{sc=Mongolian}]/u;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
const OPENING = /^[\p{Ps}\p{Pi}]+$/u;
const SHORT_KANA = /^\p{sc=Hiragana}{1,2}$/u;
/**
 * A word of letters and hyphens, with any quotes or punctuation around it. Numbers, command-line flags, addresses and
 * file names do not match.
 */
const COMPOUND = /^[\p{Ps}\p{Pi}"'¿¡]*\p{L}[\p{L}\p{M}'’‐-]*[\p{Pe}\p{Pf}"'.,:;!?…]*\s*$/u;
const BETWEEN_LONG_WORDS = /(?<=(?:\p{L}[\p{M}'’]*){6}[‐-])(?=(?:\p{L}[\p{M}'’]*){6})/u;
const DATE_RANGE =
  /^\P{L}*(?:(?:january|february|august|september|october|november|december|(?:mon|tues|wednes|thurs|fri|satur|sun)day)\P{L}*){2,}$/iu;

/**
 * Splits text into the characters that a reader sees, so that a flag or a family emoji stays whole.
 *
 * @example
 * graphemes("Hi🇫🇷"); // => ["H", "i", "🇫🇷"]
 */
export function graphemes(text: string): string[] {
  return Array.from(byGrapheme.segment(text), ({ segment }) => segment);
}

/**
 * Splits text where a line may break, in any script.
 * Each piece keeps its trailing space, so joining the pieces gives the text back.
 *
 * @example
 * words("Made to last"); // => ["Made ", "to ", "last"]
 */
export function words(text: string): string[] {
  const spaced = text.match(/[ \t\n]*[^ \t\n]+[ \t\n]*/g) ?? [];
  return spaced.flatMap((piece) => (UNSPACED.test(piece) ? splitUnspaced(piece) : [piece]));
}

/**
 * Splits a word after each hyphen that has six letters or more on both sides. Joining the parts gives the word back.
 */
export function splitAtHyphens(word: string): string[] {
  return COMPOUND.test(word) && !DATE_RANGE.test(word) ? word.split(BETWEEN_LONG_WORDS) : [word];
}

/**
 * Splits text in a script that has no spaces. Punctuation and Japanese particles stay with the word before them, and
 * opening brackets with the word after.
 */
function splitUnspaced(text: string): string[] {
  const pieces: string[] = [];
  for (const { segment, isWordLike } of byWord.segment(text)) {
    const last = pieces.at(-1);
    const particle = SHORT_KANA.test(segment) && (last?.length ?? 0) < 6;
    const latin = !UNSPACED.test(segment) && !UNSPACED.test(last ?? "");
    const starts = OPENING.test(segment) || (isWordLike && !particle && !latin);
    if (last === undefined || (starts && !OPENING.test(last))) pieces.push(segment);
    else pieces[pieces.length - 1] = last + segment;
  }
  return pieces;
}

/**
 * Whether the letters of a text connect, as in Arabic, so that it must not be split or spaced letter by letter.
 *
 * @example
 * const typedPieces = (text: string) => (isJoinedScript(text) ? words(text) : graphemes(text));
 */
export function isJoinedScript(text: string): boolean {
  return JOINED.test(text);
}

/**
 * Whether a text reads from right to left, going by its first letter as `dir="auto"` does.
 *
 * @example
 * isRightToLeft("2026 שלום"); // => true
 */
export function isRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? "");
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

export function mixesDirections(text: string): boolean {
  return hasRightToLeft(text) && (text.match(/\p{L}/gu) ?? []).some((letter) => !RIGHT_TO_LEFT.test(letter));
}
