/** Scripts that put no space between words, with their punctuation. */
export const UNSPACED_SCRIPT =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\u3001-\u303fー・\uff01-\uff65]/u;

const WIDE = /[\p{sc=Han}\p{sc=Hang}\u3000-\u30ff\uff01-\uff60\uffe0-\uffe6\p{Emoji_Presentation}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const ASCII = /^[ -~]*$/;

/** The pace of ordinary speech, for words that come with no times. */
export const MS_PER_LETTER = 65;

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** The width of a text in Latin letters. A wide character counts as two, and a combining mark as none. */
export function displayWidth(text: string): number {
  return ASCII.test(text) ? text.length : Array.from(text).length + count(text, WIDE) - count(text, ZERO_WIDTH);
}

/** How long a word takes to say, in Latin letters. A digit or an ideograph stands for a syllable or more. */
export function spokenLength(text: string): number {
  if (ASCII.test(text)) return 1 + count(text, /[a-z]/gi) + 4 * count(text, /[\d%$&]/g);
  const syllables = 2 * count(text, /[\p{sc=Han}\p{sc=Hang}]/gu) + count(text, /[\u3041-\u30ff]/g);
  return 1 + count(text, /[\p{L}\p{Mc}]/gu) + 4 * count(text, /[\p{N}%\p{Sc}]/gu) + syllables;
}

/** A key for comparing two spellings of one spoken word. It has no case, accents or punctuation. */
export function matchKey(text: string): string {
  return (
    text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}\p{M}]|[\u0300-\u036f]/gu, "") || text
  );
}

/** The last character, whole even where it is a surrogate pair. */
function lastCharacter(text: string): string {
  return Array.from(text.slice(-2)).at(-1) ?? "";
}

/** Whether two texts should be joined without a space, because both meet in a script such as Chinese. */
export function joinsWithoutSpace(before: string, after: string): boolean {
  return UNSPACED_SCRIPT.test(lastCharacter(before)) && UNSPACED_SCRIPT.test(Array.from(after.slice(0, 2))[0] ?? "");
}
