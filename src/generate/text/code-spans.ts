/** The characters that the rules for prose cut at, strip, or read as references. In code they must be left alone. */
const PUNCTUATION = ` .,:;!?()[]-#@"'`;
/** The first of Unicode's noncharacters, which are reserved for a program's own use, so no text holds them. */
const FIRST_PLACEHOLDER = 0xfdd0;
/** Put before a masked span, so that its first letter is not capitalised. */
const SPAN_START = String.fromCharCode(FIRST_PLACEHOLDER + PUNCTUATION.length);

/**
 * Replaces the punctuation in code with placeholders, which the rules for prose ignore. unmaskCode and `scene` put it
 * back.
 */
export function maskCode(code: string): string {
  const placeholder = (sign: string): string =>
    PUNCTUATION.includes(sign) ? String.fromCharCode(FIRST_PLACEHOLDER + PUNCTUATION.indexOf(sign)) : sign;
  return SPAN_START + Array.from(code, placeholder).join("");
}

export function unmaskCode(text: string): string {
  return text.replace(/[\ufdd0-\ufdef]/g, (placeholder) =>
    PUNCTUATION.charAt(placeholder.charCodeAt(0) - FIRST_PLACEHOLDER),
  );
}

/** Masks each of `spans` wherever it appears in `text` as whole words. */
export function maskCodeSpans(text: string, spans: string[]): string {
  const patterns = spans
    .filter((span) => /[\p{L}\p{N}]/u.test(span))
    .toSorted((one, other) => other.length - one.length)
    .slice(0, 40)
    .map((span) => span.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (patterns.length === 0) return text;
  return text.replace(
    new RegExp(`(?<![\\p{L}\\p{N}\\ufdd0-\\ufdef])(?:${patterns.join("|")})(?![\\p{L}\\p{N}])`, "gu"),
    maskCode,
  );
}
