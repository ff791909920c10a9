import { type Candidate, scene } from "../planner/draft.ts";
import { capitalized, phrase } from "../planner/shorten.ts";
import { clausesOf, keyPhrase, keyWordOf, openingPhrase, type Phrase, trimmed, type Wanted } from "./key-phrase.ts";
import { classOf } from "./languages.ts";
import { allSentences, spokenWords } from "./sentences.ts";
import type { StoryBeat } from "./story-file.ts";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const CARDINALS = "one two three four five six seven eight nine ten".split(" ");
const COUNTED = new RegExp(
  String.raw`^(?:(?:and|the) )?(?:(${ORDINALS.join("|")})(?:ly)?[,:.]|(number|step|tip|rule|reason|fact|lesson|mistake|habit|myth|schritt|tipp|paso|consejo|étape)(?: number)? #?(\d{1,2}|${CARDINALS.join("|")})[,:.]?)\s+`,
  "i",
);
const QUESTION_LEAD =
  /^(?:(?:so|but|and|now|well),? )?(?:did you know,? (?:that )?|(?:have you )?ever wondered,? |¿sabías que |wusstest du, dass |saviez-vous que )?/i;
const LONGEST_QUESTION = 8;
const FOR_MORE = /^(\S+ ){1,2}(for more|für mehr|para más|pour plus)/i;
const QUOTED = /["“„«「]\s?([^"“”„«»「」]{6,})\s?["”“»」]/;
const NAME = String.raw`\p{Lu}[\p{L}.'’-]+(?: \p{Lu}[\p{L}'’-]+){0,2}`;
const SAID = "(?:once |later )?(?:said|says|wrote|writes|put it|told|warned|sagte|schrieb|dijo|escribió|disait|a dit)";
const CREDIT = new RegExp(`(?:As )?(${NAME}) ${SAID}|${SAID} (${NAME})`, "u");
const ADDRESS =
  /(?<![\w@])(?:@\w{2,}|(?:https?:\/\/)?(?:[a-z\d-]+\.)+(?:com|org|net|io|dev|app|co|ai|example|de|fr|es|uk)\b(?:\/[\w/-]*\w)?)/i;
const CALL =
  /(?<!\p{L})(follow|subscribe|sign up|visit|download|try (it|one|this)|share this|save this|comment|learn more|join|get started|thanks for|folge?|abonnier|síguenos|sígueme|suscríbete|abonne|подпи|フォロー|チャンネル登録|关注)/iu;

function headed({ text, emphasis }: Phrase): { title: string; emphasis?: string } {
  return { title: text, emphasis: spokenWords(text) > 1 ? emphasis : undefined };
}

/** The author's own words for the screen, or else the beat's key phrase. */
export function phraseOf({ narration, onScreen, emphasis }: StoryBeat, wanted: Wanted): Phrase | undefined {
  if (!onScreen) return keyPhrase(narration.replace(QUESTION_LEAD, ""), { ...wanted, marked: emphasis });
  return {
    text: onScreen,
    emphasis: emphasis && onScreen.includes(emphasis) ? emphasis : keyWordOf(onScreen, wanted.locale),
  };
}

/** The ways to set a phrase alone, each with another composition. */
export function phraseScenes(shown: Phrase, { heading, narration }: StoryBeat): Candidate[] {
  const kicker = heading && phrase(heading, 32);
  // Typing takes its time, and the text must then still be read.
  const hasTime = spokenWords(narration) >= 1.6 * spokenWords(shown.text) && spokenWords(shown.text) >= 3;
  return [
    !kicker && scene("statement", { text: shown.text, emphasis: shown.emphasis }),
    scene("title-card", { kicker, ...headed(shown), reveal: "word" }),
    hasTime && scene("typewriter", { kicker, text: shown.text, emphasis: shown.emphasis, font: "display" }),
  ];
}

/** A beat in two halves of about one length cuts from the phrase of the first to that of the second. */
export function turnScenes({ narration, heading, emphasis }: StoryBeat, { locale }: Wanted): Candidate[] {
  const sentences = allSentences(narration);
  const halves =
    sentences.length > 1 ? sentences : narration.split(/(?<=[;；]|, (?=(?:and|but|so|because|aber|pero|mais) ))/);
  const counts = halves.map(spokenWords);
  if (heading || emphasis || halves.length !== 2 || Math.min(...counts) < Math.max(4, 0.5 * Math.max(...counts)))
    return [];
  const phrases = halves.flatMap((half) => keyPhrase(half, { locale, most: 4 })?.text ?? []);
  const shortens = spokenWords(phrases.join(" ")) <= 0.8 * spokenWords(narration);
  return [phrases.length === 2 && shortens && scene("kinetic-phrases", { phrases })];
}

export function quoteScenes({ narration, quoting, emphasis }: StoryBeat, wanted: Wanted): Candidate[] {
  const said = quoting === undefined ? QUOTED.exec(narration)?.[1] : narration;
  if (!said || spokenWords(said) < 3) return [];
  const credit = CREDIT.exec(narration.replace(said, ""))?.slice(1).join("");
  const named = credit && classOf(credit, wanted.locale) === "content" ? credit : undefined;
  const [author, ...role] = (quoting || named)?.split(", ") ?? [];
  const whole = said.trim().replace(/,$/, "");
  const part = spokenWords(whole) > 12 ? keyPhrase(whole, { ...wanted, most: 8, marked: emphasis })?.text : undefined;
  const text = part
    ? `${whole.startsWith(part) ? part : `…${partOf(whole, part)}`}${trimmed(whole).endsWith(part.slice(1)) ? "" : "…"}`
    : whole;
  return [
    scene("quote", { text, author, role: role.join(", "), emphasis: emphasis ?? keyWordOf(text, wanted.locale) }),
  ];
}

/** A key phrase as its text has it, since it may have been given a capital. */
function partOf(whole: string, part: string): string {
  return whole.includes(part) ? part : part.charAt(0).toLowerCase() + part.slice(1);
}

/** The beat's place in a count, such as "Second," or "Tip 3:", and the rest of its words. */
export function countOf({ narration, number }: StoryBeat): { number: number; word?: string; rest: string } | undefined {
  const [lead, ordinal = "", word, cardinal = ""] = COUNTED.exec(narration) ?? [];
  if (!lead) return number === undefined ? undefined : { number, rest: narration };
  const said = ORDINALS.indexOf(ordinal.toLowerCase()) + CARDINALS.indexOf(cardinal.toLowerCase()) + 2;
  return { number: said || Number(cardinal), word: word && capitalized(word), rest: narration.slice(lead.length) };
}

export function countScenes(beat: StoryBeat, wanted: Wanted, total: number): Candidate[] {
  const count = countOf(beat);
  if (!count) return [];
  const [opener = ""] = allSentences(count.rest);
  const narration = beat.emphasis || spokenWords(opener) < 2 ? count.rest : opener;
  const title = phraseOf({ ...beat, narration }, { ...wanted, most: 6 })?.text;
  const props = { number: count.number, kicker: count.word ?? phrase(beat.heading ?? "", 32), title };
  return [scene("chapter-card", { ...props, total }), scene("chapter-card", props)];
}

/** Part of a question asks something else, so it is shown whole, or from its start, or not as a question. */
export function questionScenes({ narration, emphasis }: StoryBeat, wanted: Wanted): Candidate[] {
  const question = allSentences(narration).at(-1)?.trim() ?? "";
  const [mark] = /[?？؟]$/.exec(question) ?? [];
  if (!mark) return [];
  const core = question.replace(QUESTION_LEAD, "");
  const opening = /^(\S+ ){3,6}?\S+(?=,| (?:when|while|if|even|although|every|after|before)\b)/.exec(core)?.[0];
  const short = spokenWords(core) <= LONGEST_QUESTION ? core : opening && opening + mark;
  if (!short) return [];
  const text = (question.startsWith("¿") && !short.startsWith("¿") ? "¿" : "") + capitalized(short);
  const key = emphasis && text.includes(emphasis) ? emphasis : keyWordOf(text, wanted.locale);
  return [scene("title-card", { title: text, emphasis: key }), scene("statement", { text, emphasis: key })];
}

/** "No maps. No radio. No help." cuts from one to the next. */
export function staccatoScenes({ narration }: StoryBeat): Candidate[] {
  const phrases = allSentences(narration).map((sentence) => sentence.trim());
  const short = phrases.length >= 2 && phrases.every((sentence) => spokenWords(sentence) <= 3);
  return [short && scene("kinetic-phrases", { phrases })];
}

export function outroScenes(beat: StoryBeat, wanted: Wanted): Candidate[] {
  const link = ADDRESS.exec(beat.narration)?.[0];
  const clauses = clausesOf(link ? beat.narration.replace(link, ",") : beat.narration);
  const call = clauses.find((clause) => CALL.test(clause));
  if (!link && !call) return [];
  const asked = trimmed((call ? call.slice(call.search(CALL)) : clauses.at(-1)) ?? "").replace(
    link ? / (at|on|to|auf|en|sur)$/ : /^$/,
    "",
  );
  const opening =
    beat.onScreen ?? FOR_MORE.exec(asked)?.[0] ?? (spokenWords(asked) <= 5 ? asked : openingPhrase(asked, wanted));
  const text = opening ? capitalized(opening) : keyPhrase(clauses.join(", "), wanted)?.text;
  if (!text) return [];
  const title = headed({ text, emphasis: keyWordOf(text, wanted.locale) });
  return [link ? scene("outro", { ...title, link: link.replace(/^https?:\/\//, "") }) : scene("title-card", title)];
}
