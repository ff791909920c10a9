/** The rules for prose cut at these signs, strip them or read them as references. */
const SIGNS = ` .,:;!?()[]-#@"'`;
/** Unicode keeps the code points from here on for a program's own use, so no text holds them. */
const FIRST = 0xfdd0;
/** Stands before a span, so that its first letter is not made a capital. */
const START = String.fromCharCode(FIRST + SIGNS.length);

/** Code with stand-ins for its signs, which the rules for prose pass over. `scene` puts the signs back. */
export function shield(code: string): string {
  const standIn = (sign: string): string =>
    SIGNS.includes(sign) ? String.fromCharCode(FIRST + SIGNS.indexOf(sign)) : sign;
  return START + Array.from(code, standIn).join("");
}

export function unshielded(text: string): string {
  return text.replace(/[\ufdd0-\ufdef]/g, (standIn) => SIGNS.charAt(standIn.charCodeAt(0) - FIRST));
}

/** Shields each of `spans` where it stands in `text` as words of its own. */
export function shielded(text: string, spans: string[]): string {
  const patterns = spans
    .filter((span) => /[\p{L}\p{N}]/u.test(span))
    .toSorted((one, other) => other.length - one.length)
    .slice(0, 40)
    .map((span) => span.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  if (patterns.length === 0) return text;
  return text.replace(
    new RegExp(`(?<![\\p{L}\\p{N}\\ufdd0-\\ufdef])(?:${patterns.join("|")})(?![\\p{L}\\p{N}])`, "gu"),
    shield,
  );
}
