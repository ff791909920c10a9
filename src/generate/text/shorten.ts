const SENTENCES = new Intl.Segmenter("en", { granularity: "sentence" });
const ABBREVIATION = /(?:\b(?:e\.g|i\.e|vs|cf|approx|Mr|Mrs|Ms|Dr|Prof|St|Inc|No|[A-Z])\.\s*|[.!?])$/;
/**
 * Words that limit a claim, such as "unless". Cutting them off would make a sentence claim more than its author did.
 */
const QUALIFIER =
  /\b(but|unless|except|excluding|only|if|when|not|never|until|although|though|however|provided|assuming|experimental|beta|planned|soon)\b|n['’]t\b/i;
const DEPENDENT =
  /^(if|when|while|unless|although|though|because|since|once|after|before|as|to|for|in|with|whether)\b/i;
const DANGLING = /\b(a|an|the|of|to|for|with|and|or|is|are|be|that|following|like|as|in|on|by|includes?)$/i;
const CLAUSE =
  /; | [—–-]{1,2} |—|: |, (?=(?:which|so|and|with|including|such as|making|allowing|letting|giving|e\.g\.|for example|from|plus)\s)| (?=(?:so that|because|in order to)\s)|[；，]/g;
const MAX_SCANNED_CHARACTERS = 2000;

/** The text's length, with each Chinese, Japanese or Korean character counted twice, as it takes twice the room. */
export function textWidth(text: string): number {
  return text.length + (text.match(/[\u2e80-\ud7a3\uff00-\uffef]/g)?.length ?? 0);
}

export function wordCount(text: string): number {
  return Math.max(text.split(/\s+/).filter(Boolean).length, Math.floor((textWidth(text) - text.length) / 2));
}

/** The whole sentences within the text's first MAX_SCANNED_CHARACTERS, trimmed. */
export function leadingSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const { segment } of SENTENCES.segment(text.slice(0, MAX_SCANNED_CHARACTERS))) {
    const last = sentences.at(-1);
    sentences.push(last && ABBREVIATION.test(last) ? sentences.pop() + segment : segment);
  }
  if (text.length > MAX_SCANNED_CHARACTERS) sentences.pop();
  return sentences.map((sentence) => sentence.trim()).filter(Boolean);
}

/** The text without its closing full stop, colon or comma, as in a heading or a list. */
export function stripEndPunctuation(text: string): string {
  return text.replace(/(?<!\.)[.:;,。：]$/, "").trim();
}

/** Capitalises the first word, unless it may be a name from code, such as "useState". */
export function capitalize(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{Ll}'’]*(?:[ ,?!]|$))/u, (letter) => letter.toUpperCase());
}

/** The first sentence, or as much of it as can stand alone within `maxLength`. It is undefined if no part can. */
export function shorten(text: string, maxLength: number): string | undefined {
  const [sentence = ""] = leadingSentences(text);
  if (textWidth(sentence) <= maxLength) return sentence || undefined;
  const withoutAsides = sentence.replace(/ \([^()]*\)/g, (aside) => (QUALIFIER.test(aside) ? aside : ""));
  if (textWidth(withoutAsides) <= maxLength) return withoutAsides;
  if (DEPENDENT.test(withoutAsides)) return undefined;
  return Array.from(withoutAsides.matchAll(CLAUSE), ({ index }) => ({
    head: withoutAsides.slice(0, index),
    tail: withoutAsides.slice(index),
  }))
    .filter(({ head, tail }) => textWidth(head) <= maxLength && standsAlone(head, tail))
    .at(-1)?.head;
}

function standsAlone(head: string, tail: string): boolean {
  const count = (pattern: RegExp): number => head.match(pattern)?.length ?? 0;
  const balanced = count(/[([“]/g) === count(/[)\]”]/g) && count(/"/g) % 2 === 0;
  const insideList = /^, and/.test(tail) && head.includes(",");
  // "The cache, which is new, halves the time" has its verb after the aside.
  const insideAside = /^(, (?!so|and)| ?[—–])/.test(tail) && /[,—–]/.test(tail.slice(3)) && wordCount(head) < 7;
  const negatedCause = /^ because/.test(tail) && QUALIFIER.test(head);
  const broken = !balanced || insideList || insideAside || negatedCause || DANGLING.test(head);
  return wordCount(head) >= 3 && !broken && !QUALIFIER.test(tail);
}

/** As many whole sentences as fit, or else the first one shortened. */
export function excerpt(text: string, maxLength: number): string | undefined {
  let kept = "";
  for (const sentence of leadingSentences(text)) {
    if (textWidth(kept + sentence) >= maxLength) break;
    kept = `${kept} ${sentence}`.trim();
  }
  return kept || shorten(text, maxLength);
}

/**
 * Text for a heading, a label or an item, without its full stop. It is shortened if need be, and undefined if it cannot
 * be.
 */
export function fitLabel(text: string, maxLength: number): string | undefined {
  const kept = textWidth(text) <= maxLength ? text : shorten(text, maxLength);
  return (kept && stripEndPunctuation(kept)) || undefined;
}

/** Cuts text at a word and adds an ellipsis. It is for a name that must be shown however long it is. */
export function truncate(text: string, maxLength: number): string {
  if (textWidth(text) <= maxLength) return text;
  let kept = "";
  for (const { segment } of new Intl.Segmenter("en", { granularity: "word" }).segment(text.slice(0, maxLength * 2))) {
    if (textWidth(kept + segment) >= maxLength) break;
    kept += segment;
  }
  return `${
    kept.trimEnd() ||
    Array.from(text.slice(0, maxLength), String)
      .slice(0, Math.floor(maxLength / 2) - 1)
      .join("")
  }…`;
}

/** A key or a file's name as words: "topLanguages" and "top_languages" give "Top languages". */
export function humanize(name: string): string {
  if (/\s/.test(name.trim())) return capitalize(name.trim());
  const spaced = name.replace(/(?<=\p{L}\p{Ll})\p{Lu}(?=\p{Ll})/gu, (letter) =>
    /^\p{Ll}/u.test(name) ? ` ${letter.toLowerCase()}` : letter,
  );
  return capitalize(spaced.replace(/_+/g, " ").trim());
}

export function titleFromFileName(name: string): string {
  const parts = name
    .replace(/\.\w{1,8}$/, "")
    .replace(/(?: - (?:Sheet ?\d+|Copy)| \(\d\))+$/, "")
    .split(/(?<!\d) - | - (?!\d)/)
    .map((part) => humanize(part.includes(" ") ? part.replaceAll("_", " ") : part.replace(/(?<!\d)-+|-+(?!\d)/g, "_")));
  return parts.filter(Boolean).join(": ") || "Untitled";
}
