import { type SceneCandidate, scene } from "../plan/proposal.ts";
import { findKeyPhrase, type PhraseOptions, splitClauses, trimPunctuation } from "../text/key-phrase.ts";
import { wordClassOf } from "../text/languages.ts";
import { countSpokenWords, splitSentences } from "../text/sentences.ts";
import { capitalize } from "../text/shorten.ts";
import type { StoryLine } from "./story-file.ts";

const MAX = { items: 6, itemWords: 5, titleWords: 4 };

interface Enumeration {
  /** The words before the first item. */
  lead: string;
  items: string[];
}

/**
 * Finds a list such as "flour, water and salt" in a sentence. Nothing marks where the first item starts or the last one
 * ends, so they are cut to resemble the items between them.
 */
function findEnumeration(text: string, locale: string): Enumeration | undefined {
  const hasClass = (word: string | undefined, classes: RegExp): boolean =>
    classes.test(wordClassOf(word ?? "", locale));
  const sentence = splitSentences(text).findLast((one) => /[,、]/.test(one)) ?? "";
  const colon = sentence.search(/[:：]/) + 1;
  const parts = sentence.slice(colon).split(/, |、/).map(trimPunctuation);
  const tail = (parts.pop() ?? "").split(" ");
  const andIndex = tail.findIndex((word) => hasClass(word, /and/));
  if (andIndex < 0 && colon === 0) return undefined;
  const [head = [], ...middle] = [
    ...parts.map((part) => part.split(" ")),
    ...(andIndex > 0 ? [tail.slice(0, andIndex)] : []),
  ];
  const longestItem = Math.max(0, ...middle.map(({ length }) => length));
  const end = tail.slice(andIndex + 1);
  const stop = end.findIndex(
    (word, at) =>
      at >= longestItem && !/^(of|de)$/.test(word) && (hasClass(word, /prepositions|joiners|others/) || word === "up"),
  );
  const rest = [...middle, end.slice(0, stop < 0 || colon > 0 ? undefined : stop)];
  const isItem = (item: string[]): boolean => item.length <= MAX.itemWords && !hasClass(item[0], /joiners|others/);
  if (middle.length === 0 || rest.length >= MAX.items || !rest.every(isItem)) return undefined;
  // "In May, Tom and Ann left" has a comma and an "and", but is not a list.
  if (
    colon === 0 &&
    head.length <= 3 &&
    (hasClass(head[0], /prepositions|joiners|others/) || /ly$/.test(head.join(" ")))
  )
    return undefined;

  const opener = middle[0]?.[0];
  const sameClassIndex = hasClass(opener, /content/)
    ? -1
    : head.findLastIndex((word) => wordClassOf(word, locale) === wordClassOf(opener ?? "", locale));
  let from = colon > 0 ? 0 : sameClassIndex >= 0 ? sameClassIndex : Math.max(0, head.length - longestItem);
  while (from < head.length - 1 && !hasClass(head[from], /content|articles|negations/)) from++;
  const lead = sentence.slice(0, colon) + head.slice(0, from).join(" ");
  const negated = !hasClass(opener, /negations/) && lead.split(" ").some((word) => hasClass(word, /negations/));
  const items = [head.slice(from), ...rest];
  return negated || !items.every(isItem) ? undefined : { lead, items: items.map((item) => item.join(" ")) };
}

export function enumerationScenes(
  { narration, items, heading, onScreen }: StoryLine,
  phraseOptions: PhraseOptions,
): SceneCandidate[] {
  const found = items
    ? { lead: narration.slice(0, Math.max(0, narration.indexOf(items[0] ?? ""))), items }
    : findEnumeration(narration, phraseOptions.locale);
  if (!found) return [];
  const lead = trimPunctuation(splitClauses(found.lead).at(-1) ?? "");
  const announces = /[:：]\s*$/.test(found.lead);
  const leadTitle =
    countSpokenWords(lead) <= MAX.titleWords
      ? capitalize(lead)
      : announces && findKeyPhrase(found.lead, { ...phraseOptions, maxWords: MAX.titleWords })?.text;
  const title = onScreen ?? heading ?? (leadTitle || undefined);
  const points = found.items.map(capitalize);
  return [
    scene("bullet-list", { title, items: points, marker: items ? "check" : "number" }),
    points.every((point) => countSpokenWords(point) <= 2) && scene("kinetic-phrases", { phrases: points }),
  ];
}
