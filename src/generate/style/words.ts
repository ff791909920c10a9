/** A word of a brief. A colour literal, such as `rgb(0, 0, 0)`, is one word. */
export interface BriefWord {
  /** In lower case and American spelling, with no accents or apostrophes. */
  text: string;
  raw: string;
  /** The text, and each word that it may be an inflection of. */
  forms: string[];
  clause: number;
  negated: boolean;
  /** Set once the word has been understood, so that it is not read twice. */
  consumed: boolean;
}

/** Some words of the brief, and the effect that they had on the style. */
export interface WordEffect {
  words: string;
  effect: string;
}

const TOKEN =
  /(?:rgba?|hsla?|oklch)\([^()]*\)|#[\p{L}\p{N}]+|\d+:\d+|b[&/]w\b|[\p{L}\p{N}][\p{L}\p{N}\p{M}]*(?:['’‘ʼ]\p{L}+)?|[,;.!?()\n—–&+]|\s-\s/giu;
const BREAK = /^(?:[,;.!?()\n—–]|\s-\s)$/;

/** The platform, as in "for X" and "an X post", and not the letter of "X-ray", "the x axis" or "for X Corp". */
const PLATFORM_X =
  /(?<=\b(?:[Ff]or|[Oo]n|to|and|or) )[Xx](?=\s*(?:$|[,;:!?()/\n—–]|\.(?!\w))| (?:and|or|with|in|about|from|that|using|announcing|on|of|-) )|\b[Xx](?= (?:post|video|clip|feed)\b|\.com\b)/y;

const SPELLINGS: [RegExp, string][] = [
  [/['’‘ʼ]s$|['’‘ʼ]|\p{M}/gu, ""],
  [/^[&+]$/, "and"],
  [/^b[&/]w$/, "monochrome"],
  [/colour/, "color"],
  [/grey/, "gray"],
  [/^centred$/, "centered"],
  [/^centre/, "center"],
  [/^cosy$/, "cozy"],
];
const ENDINGS = ["s", "es", "ing", "ed", "er", "est", "ly", "ish", "ness"];
const NOT_INFLECTED = wordSet("lighting lightly fasting hardly flatter slides tanning news shorts warming futures");

const NEGATORS = wordSet(
  "no not never none nothing neither nor non anti without dont doesnt isnt shouldnt cant wont avoid avoiding hate dislike skip except less minus",
);
const NEGATING_PAIRS = new Set(["instead of", "rather than", "anything but"]);
const HARMLESS_PAIRS = new Set(["not only", "not just", "nothing but", "no nonsense", "no background", "dont mind"]);
/** Words that end a negation and go on to what is wanted, as "for" does in "nothing flashy for my gaming channel". */
const TURNS = wordSet("and with for on in just only use keep make more prefer instead please");
/** A negation ends after one of these, even with no comma, as in "no glow yellow and black". */
const WHOLE_THINGS = wordSet("glow shadow shadows blur bounce serifs italics caps gradients outlines");
const LEAD_INS = wordSet("want need like use make go it to be too any a the");

export function wordSet(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

export function tokenize(brief: string): BriefWord[] {
  const words: BriefWord[] = [];
  const hyphenated = new Set<BriefWord>();
  let clause = 0;
  for (const { 0: raw, index } of brief.matchAll(TOKEN)) {
    if (BREAK.test(raw)) {
      clause += 1;
      continue;
    }
    PLATFORM_X.lastIndex = index;
    const plain = PLATFORM_X.test(brief) ? "twitter" : raw.toLowerCase().normalize("NFD");
    const text = SPELLINGS.reduce((word, [from, to]) => word.replace(from, to), plain);
    const word = { text, raw, forms: formsOf(text), clause, negated: false, consumed: false };
    if (brief[index + raw.length] === "-") hyphenated.add(word);
    words.push(word);
  }
  for (const index of words.keys()) negateFrom(words, index, hyphenated);
  return words;
}

function formsOf(text: string): string[] {
  if (NOT_INFLECTED.has(text)) return [text];
  const stems = ENDINGS.filter((ending) => text.endsWith(ending)).flatMap((ending) => {
    const stem = text.slice(0, -ending.length);
    if (stem.length < 3) return [];
    return ending === "s" ? [stem] : [stem, `${stem}e`, stem.replace(/i$/, "y"), stem.replace(/(.)\1$/, "$1")];
  });
  return [text, ...stems];
}

function negateFrom(words: BriefWord[], index: number, hyphenated: Set<BriefWord>): void {
  const before = words[index - 1];
  const word = words[index];
  const next = words[index + 1];
  if (!word) return;
  if (word.text === "free" && before && hyphenated.has(before)) before.negated = word.consumed = true;
  const pair = `${word.text} ${next?.text}`;
  const paired = NEGATING_PAIRS.has(pair);
  if (HARMLESS_PAIRS.has(pair) || !(paired || NEGATORS.has(word.text))) return;
  word.consumed = true;

  const rest = words.slice(index + (paired ? 2 : 1)).filter(({ clause }) => clause === word.clause);
  const attached = word.text === "non" || (hyphenated.has(word) && next?.text !== "too" && next?.text !== "so");
  let refused = false;
  for (const [at, each] of (attached ? rest.slice(0, 1) : rest).entries()) {
    // "without glow and shadows" negates both, but "no glow and a blue accent" negates only the glow.
    const endsList = at === rest.length - 2 && !["no", "not"].includes(word.text);
    const joins = each.text === "and" && (endsList || `${rest[at - 1]?.text} ${rest[at + 1]?.text}` === "black white");
    if (each.text === "but" || (refused && TURNS.has(each.text) && !joins)) return;
    each.negated = true;
    if (WHOLE_THINGS.has(each.text) && !["or", "nor", "and"].includes(rest[at + 1]?.text ?? "")) return;
    refused ||= !LEAD_INS.has(each.text);
  }
}

/** The unconsumed words at `index`, if they spell `phrase` within one clause, in any inflection. */
export function phraseAt(words: BriefWord[], index: number, phrase: string[]): BriefWord[] | undefined {
  const fits = phrase.every((part, at) => {
    const word = words[index + at];
    return word && !word.consumed && word.clause === words[index]?.clause && word.forms.includes(part);
  });
  return fits && phrase.length > 0 ? words.slice(index, index + phrase.length) : undefined;
}

/** Marks words as understood, and gives them back as the user wrote them. */
export function consumeWords(span: BriefWord[]): string {
  for (const word of span) word.consumed = true;
  return span.map(({ raw }) => raw).join(" ");
}
