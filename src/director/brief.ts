const COUNTS: Record<string, number> = {
  a: 1,
  one: 1,
  two: 2,
  three: 3,
  four: 4,
  five: 5,
  ten: 10,
  fifteen: 15,
  twenty: 20,
  thirty: 30,
  forty: 40,
  sixty: 60,
  ninety: 90,
  "half a": 0.5,
  "forty-five": 45,
};
const LENGTH = new RegExp(
  String.raw`(?<![\w.'’])(\d+(?:\.\d+)?|${Object.keys(COUNTS)
    .sort((one, other) => other.length - one.length)
    .join("|")})[ -]?(seconds?|secs?|s|minutes?|mins?)\b(?=(.{0,40}))`,
  "gi",
);
const A_VIDEO =
  /^\W*(?:[\w-]+\W+){0,3}?(long|video|reel|short|clip|teaser|explainer|promo|trailer|ad|intro|story|recap|summary|tiktok|film|animation|overlay|third)\b/i;

/** The seconds that a brief asks for. "Ready in 5 minutes" is content, so a length must stand with a word for the video, or alone. */
export function lengthAskedFor(brief: string): number | undefined {
  for (const match of brief.matchAll(LENGTH)) {
    const [, count = "", unit = "", after = ""] = match;
    // "As" and "a second video" are no lengths.
    if (/^[a-z]/i.test(count) && (unit.length === 1 || (/^a$/i.test(count) && /^s/i.test(unit)))) continue;
    const before = brief.slice(0, match.index);
    const alone =
      /(^|[,;(]|\b(lasts?|lasting|length|keep it( to| under)?|make it|about|under|around))\W*$/i.test(before) &&
      /^\s*($|[,;.)])/.test(after);
    // "80s" and "90s" are more often a look than a length.
    if (/^[5-9]0s$/.test(match[0]) && !alone) continue;
    if (alone || A_VIDEO.test(after))
      return (COUNTS[count.toLowerCase()] ?? Number(count)) * (/^m/i.test(unit) ? 60 : 1);
  }
  return undefined;
}
