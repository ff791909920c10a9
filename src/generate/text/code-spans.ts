/** The rules for prose cut at these signs, strip them or read them as references. */
const PUNCTUATION = ` .,:;!?()[]-#@"'`;
/** Unicode keeps the code points from here on for a program's own use, so no text holds them. */
const FIRST_PLACEHOLDER = 0xfdd0;
/** Stands before a span, so that its first letter is not made a capital. */
const SPAN_START = String.fromCharCode(FIRST_PLACEHOLDER + PUNCTUATION.length);

/** Code with stand-ins for its signs, which the rules for prose pass over. `scene` puts the signs back. */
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

/** Shields each of `spans` where it stands in `text` as words of its own. */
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
