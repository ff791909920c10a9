import { type SceneCandidate, scene } from "../plan/proposal.ts";
import { findKeyPhrase, type PhraseOptions, splitClauses, trimPunctuation } from "../text/key-phrase.ts";
import { wordClassOf } from "../text/languages.ts";
import { countSpokenWords, splitSentences } from "../text/sentences.ts";
import { capitalize } from "../text/shorten.ts";
import type { StoryLine } from "./story-file.ts";

const MAX = { items: 6, wordsAnItem: 5, wordsOfTitle: 4 };

interface Enumeration {
  /** The words before the first item. */
  lead: string;
  items: string[];
}

/** "Flour, water and salt" in a sentence. Nothing marks where it starts or ends, so those items are made like the others. */
function findEnumeration(text: string, locale: string): Enumeration | undefined {
  const is = (word: string | undefined, classes: RegExp): boolean => classes.test(wordClassOf(word ?? "", locale));
  const sentence = splitSentences(text).findLast((one) => /[,、]/.test(one)) ?? "";
  const colon = sentence.search(/[:：]/) + 1;
  const parts = sentence.slice(colon).split(/, |、/).map(trimPunctuation);
  const tail = (parts.pop() ?? "").split(" ");
  const and = tail.findIndex((word) => is(word, /and/));
  if (and < 0 && colon === 0) return undefined;
  const [head = [], ...middle] = [...parts.map((part) => part.split(" ")), ...(and > 0 ? [tail.slice(0, and)] : [])];
  const size = Math.max(0, ...middle.map(({ length }) => length));
  const end = tail.slice(and + 1);
  const stop = end.findIndex(
    (word, at) => at >= size && !/^(of|de)$/.test(word) && (is(word, /prepositions|joiners|others/) || word === "up"),
  );
  const rest = [...middle, end.slice(0, stop < 0 || colon > 0 ? undefined : stop)];
  const isItem = (item: string[]): boolean => item.length <= MAX.wordsAnItem && !is(item[0], /joiners|others/);
  if (middle.length === 0 || rest.length >= MAX.items || !rest.every(isItem)) return undefined;
  // "In May, Tom and Ann left" has a comma too.
  if (colon === 0 && head.length <= 3 && (is(head[0], /prepositions|joiners|others/) || /ly$/.test(head.join(" "))))
    return undefined;

  const opener = middle[0]?.[0];
  const alike = is(opener, /content/)
    ? -1
    : head.findLastIndex((word) => wordClassOf(word, locale) === wordClassOf(opener ?? "", locale));
  let from = colon > 0 ? 0 : alike >= 0 ? alike : Math.max(0, head.length - size);
  while (from < head.length - 1 && !is(head[from], /content|articles|negations/)) from++;
  const lead = sentence.slice(0, colon) + head.slice(0, from).join(" ");
  const negated = !is(opener, /negations/) && lead.split(" ").some((word) => is(word, /negations/));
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
  const led =
    countSpokenWords(lead) <= MAX.wordsOfTitle
      ? capitalize(lead)
      : announces && findKeyPhrase(found.lead, { ...phraseOptions, most: MAX.wordsOfTitle })?.text;
  const title = onScreen ?? heading ?? (led || undefined);
  const points = found.items.map(capitalize);
  return [
    scene("bullet-list", { title, items: points, marker: items ? "check" : "number" }),
    points.every((point) => countSpokenWords(point) <= 2) && scene("kinetic-phrases", { phrases: points }),
  ];
}
