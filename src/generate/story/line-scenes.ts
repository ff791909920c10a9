import { type SceneCandidate, scene } from "../plan/proposal.ts";
import {
  findKeyPhrase,
  findKeyWord,
  findOpeningPhrase,
  type KeyPhrase,
  type PhraseOptions,
  splitClauses,
  trimPunctuation,
} from "../text/key-phrase.ts";
import { wordClassOf } from "../text/languages.ts";
import { countSpokenWords, splitSentences } from "../text/sentences.ts";
import { capitalize, fitLabel } from "../text/shorten.ts";
import type { StoryLine } from "./story-file.ts";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const CARDINALS = "one two three four five six seven eight nine ten".split(" ");
const COUNTED = new RegExp(
  String.raw`^(?:(?:and|the) )?(?:(${ORDINALS.join("|")})(?:ly)?[,:.]|(number|step|tip|rule|reason|fact|lesson|mistake|habit|myth|schritt|tipp|paso|consejo|étape)(?: number)? #?(\d{1,2}|${CARDINALS.join("|")})[,:.]?)\s+`,
  "i",
);
const QUESTION_LEAD =
  /^(?:(?:so|but|and|now|well),? )?(?:did you know,? (?:that )?|(?:have you )?ever wondered,? |¿sabías que |wusstest du, dass |saviez-vous que )?/i;
const MAX_QUESTION_WORDS = 8;
const FOR_MORE = /^(\S+ ){1,2}(for more|für mehr|para más|pour plus)/i;
const QUOTED = /["“„«「]\s?([^"“”„«»「」]{6,})\s?["”“»」]/;
const NAME = String.raw`\p{Lu}[\p{L}.'’-]+(?: \p{Lu}[\p{L}'’-]+){0,2}`;
const SAID = "(?:once |later )?(?:said|says|wrote|writes|put it|told|warned|sagte|schrieb|dijo|escribió|disait|a dit)";
const CREDIT = new RegExp(`(?:As )?(${NAME}) ${SAID}|${SAID} (${NAME})`, "u");
const ADDRESS =
  /(?<![\w@])(?:@\w{2,}|(?:https?:\/\/)?(?:[a-z\d-]+\.)+(?:com|org|net|io|dev|app|co|ai|example|de|fr|es|uk)\b(?:\/[\w/-]*\w)?)/i;
const CALL_TO_ACTION =
  /(?<!\p{L})(follow|subscribe|sign up|visit|download|try (it|one|this)|share this|save this|comment|learn more|join|get started|thanks for|folge?|abonnier|síguenos|sígueme|suscríbete|abonne|подпи|フォロー|チャンネル登録|关注)/iu;

function titleProps({ text, emphasis }: KeyPhrase): { title: string; emphasis?: string } {
  return { title: text, emphasis: countSpokenWords(text) > 1 ? emphasis : undefined };
}

/** The words to show for a line: the author's `onScreen`, or else the line's key phrase. */
export function chooseScreenPhrase(
  { narration, onScreen, emphasis }: StoryLine,
  phraseOptions: PhraseOptions,
): KeyPhrase | undefined {
  if (!onScreen)
    return findKeyPhrase(narration.replace(QUESTION_LEAD, ""), { ...phraseOptions, mustInclude: emphasis });
  return {
    text: onScreen,
    emphasis: emphasis && onScreen.includes(emphasis) ? emphasis : findKeyWord(onScreen, phraseOptions.locale),
  };
}

/** The scenes that can show a phrase by itself. */
export function phraseScenes(phrase: KeyPhrase, { heading, narration }: StoryLine): SceneCandidate[] {
  const kicker = heading && fitLabel(heading, 32);
  // A typewriter scene needs time to type the text, and then time for it to be read.
  const hasTime =
    countSpokenWords(narration) >= 1.6 * countSpokenWords(phrase.text) && countSpokenWords(phrase.text) >= 3;
  return [
    !kicker && scene("statement", { text: phrase.text, emphasis: phrase.emphasis }),
    scene("title-card", { kicker, ...titleProps(phrase), reveal: "word" }),
    hasTime && scene("typewriter", { kicker, text: phrase.text, emphasis: phrase.emphasis, font: "display" }),
  ];
}

/** For a line with two halves of similar length, a scene that cuts from the first half's key phrase to the second's. */
export function twoPhraseScenes(
  { narration, heading, emphasis }: StoryLine,
  { locale }: PhraseOptions,
): SceneCandidate[] {
  const sentences = splitSentences(narration);
  const halves =
    sentences.length > 1 ? sentences : narration.split(/(?<=[;；]|, (?=(?:and|but|so|because|aber|pero|mais) ))/);
  const counts = halves.map(countSpokenWords);
  if (heading || emphasis || halves.length !== 2 || Math.min(...counts) < Math.max(4, 0.5 * Math.max(...counts)))
    return [];
  const phrases = halves.flatMap((half) => findKeyPhrase(half, { locale, maxWords: 4 })?.text ?? []);
  const shortens = countSpokenWords(phrases.join(" ")) <= 0.8 * countSpokenWords(narration);
  return [phrases.length === 2 && shortens && scene("kinetic-phrases", { phrases })];
}

export function spokenQuoteScenes(
  { narration, quoting, emphasis }: StoryLine,
  phraseOptions: PhraseOptions,
): SceneCandidate[] {
  const said = quoting === undefined ? QUOTED.exec(narration)?.[1] : narration;
  if (!said || countSpokenWords(said) < 3) return [];
  const credit = CREDIT.exec(narration.replace(said, ""))?.slice(1).join("");
  const named = credit && wordClassOf(credit, phraseOptions.locale) === "content" ? credit : undefined;
  const [author, ...role] = (quoting || named)?.split(", ") ?? [];
  const quotation = said.trim().replace(/,$/, "");
  const part =
    countSpokenWords(quotation) > 12
      ? findKeyPhrase(quotation, { ...phraseOptions, maxWords: 8, mustInclude: emphasis })?.text
      : undefined;
  const text = part
    ? `${quotation.startsWith(part) ? part : `…${restoreCase(quotation, part)}`}${trimPunctuation(quotation).endsWith(part.slice(1)) ? "" : "…"}`
    : quotation;
  return [
    scene("quote", {
      text,
      author,
      role: role.join(", "),
      emphasis: emphasis ?? findKeyWord(text, phraseOptions.locale),
    }),
  ];
}

/** A key phrase as the quotation spells it. findKeyPhrase may have capitalised its first letter. */
function restoreCase(quotation: string, part: string): string {
  return quotation.includes(part) ? part : part.charAt(0).toLowerCase() + part.slice(1);
}

/** The number of a line that starts like "Second," or "Tip 3:", and the rest of its words. */
export function parseListNumber({
  narration,
  number,
}: StoryLine): { number: number; word?: string; rest: string } | undefined {
  const [lead, ordinal = "", word, cardinal = ""] = COUNTED.exec(narration) ?? [];
  if (!lead) return number === undefined ? undefined : { number, rest: narration };
  const said = ORDINALS.indexOf(ordinal.toLowerCase()) + CARDINALS.indexOf(cardinal.toLowerCase()) + 2;
  return { number: said || Number(cardinal), word: word && capitalize(word), rest: narration.slice(lead.length) };
}

export function listNumberScenes(line: StoryLine, phraseOptions: PhraseOptions, total: number): SceneCandidate[] {
  const count = parseListNumber(line);
  if (!count) return [];
  const [opener = ""] = splitSentences(count.rest);
  const narration = line.emphasis || countSpokenWords(opener) < 2 ? count.rest : opener;
  const title = chooseScreenPhrase({ ...line, narration }, { ...phraseOptions, maxWords: 6 })?.text;
  const props = { number: count.number, kicker: count.word ?? fitLabel(line.heading ?? "", 32), title };
  return [scene("chapter-card", { ...props, total }), scene("chapter-card", props)];
}

/**
 * Scenes for a line that ends in a question. A fragment would ask something else, so a question is shown whole or from
 * its start, or else gets none of these scenes.
 */
export function questionScenes({ narration, emphasis }: StoryLine, phraseOptions: PhraseOptions): SceneCandidate[] {
  const question = splitSentences(narration).at(-1)?.trim() ?? "";
  const [mark] = /[?？؟]$/.exec(question) ?? [];
  if (!mark) return [];
  const core = question.replace(QUESTION_LEAD, "");
  const opening = /^(\S+ ){3,6}?\S+(?=,| (?:when|while|if|even|although|every|after|before)\b)/.exec(core)?.[0];
  const short = countSpokenWords(core) <= MAX_QUESTION_WORDS ? core : opening && opening + mark;
  if (!short) return [];
  const text = (question.startsWith("¿") && !short.startsWith("¿") ? "¿" : "") + capitalize(short);
  const key = emphasis && text.includes(emphasis) ? emphasis : findKeyWord(text, phraseOptions.locale);
  return [scene("title-card", { title: text, emphasis: key }), scene("statement", { text, emphasis: key })];
}

/** For a line such as "No maps. No radio. No help.", a scene that cuts from each short sentence to the next. */
export function shortSentenceScenes({ narration }: StoryLine): SceneCandidate[] {
  const phrases = splitSentences(narration).map((sentence) => sentence.trim());
  const short = phrases.length >= 2 && phrases.every((sentence) => countSpokenWords(sentence) <= 3);
  return [short && scene("kinetic-phrases", { phrases })];
}

export function outroScenes(line: StoryLine, phraseOptions: PhraseOptions): SceneCandidate[] {
  const link = ADDRESS.exec(line.narration)?.[0];
  const clauses = splitClauses(link ? line.narration.replace(link, ",") : line.narration);
  const call = clauses.find((clause) => CALL_TO_ACTION.test(clause));
  if (!link && !call) return [];
  const callText = trimPunctuation((call ? call.slice(call.search(CALL_TO_ACTION)) : clauses.at(-1)) ?? "").replace(
    link ? / (at|on|to|auf|en|sur)$/ : /^$/,
    "",
  );
  const opening =
    line.onScreen ??
    FOR_MORE.exec(callText)?.[0] ??
    (countSpokenWords(callText) <= 5 ? callText : findOpeningPhrase(callText, phraseOptions));
  const text = opening ? capitalize(opening) : findKeyPhrase(clauses.join(", "), phraseOptions)?.text;
  if (!text) return [];
  const title = titleProps({ text, emphasis: findKeyWord(text, phraseOptions.locale) });
  return [link ? scene("outro", { ...title, link: link.replace(/^https?:\/\//, "") }) : scene("title-card", title)];
}
