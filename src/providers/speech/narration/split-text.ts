/** Where a text is best cut, in order: after a paragraph, a sentence, a clause or a word. */
const BREAK_PATTERNS = [/\n/g, /[.!?…]["'”’)]*\s|[。！？।]/g, /[,;:]\s|[、，；]/g, /\s/g];

/**
 * Normalises a line before it is spoken or looked up, so that a change of spacing is not paid for again. Returns "" if
 * the line has no words.
 */
export function normaliseSpokenText(text = ""): string {
  if (!/[\p{L}\p{N}\p{S}]/u.test(text)) return "";
  return text
    .normalize("NFC")
    .replace(/(?:[^\S\u00a0\u202f]|\p{Cc})+/gu, (space) => (/[\r\n]/.test(space) ? "\n" : " "))
    .replace(/\p{Cs}/gu, "")
    .trim();
}

/** Splits a text into parts of at most `maxLength` UTF-16 units. No provider counts more characters than that. */
export function splitText(text: string, maxLength: number): string[] {
  const parts: string[] = [];
  let rest = text;
  while (rest.length > maxLength) {
    // Aim at parts of equal length, so that no last word is left to be spoken by itself.
    const evenLength = Math.ceil(rest.length / Math.ceil(rest.length / maxLength));
    const head = rest.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "");
    const ends = BREAK_PATTERNS.map((cut) =>
      Array.from(head.matchAll(cut), (match) => match.index + match[0].length).filter((end) => end > evenLength / 2),
    ).find((found) => found.length > 0);
    const [end = head.length] =
      ends?.sort((one, other) => Math.abs(one - evenLength) - Math.abs(other - evenLength)) ?? [];
    parts.push(rest.slice(0, end).trim());
    rest = rest.slice(end).trim();
  }
  return [...parts, rest];
}
