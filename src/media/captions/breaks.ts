import type { UntimedWord } from "./split-words.ts";

const CLOSERS = String.raw`[\p{Pe}\p{Pf}"'“]{0,4}$`;
const SENTENCE_END = new RegExp(`[.!?…。！？｡؟۔।॥։።។။]${CLOSERS}`, "u");
const CLAUSE_END = new RegExp(`[,;:、，；：،؛—–]${CLOSERS}`, "u");
/** Abbreviations whose full stop does not end a sentence, such as "Dr." and "vs.". */
const TITLE =
  /^\p{P}?(?:mrs?|ms|mx|dra?|prof|sra?|srta|jr|st|mt|rev|hon|gen|col|capt|lt|sgt|sen|gov|mme|mlle|hr|fr|vs|cf|ca|approx|nr|bzw|vgl|ул|им)\.$/iu;
const INITIALS = /^\p{P}?(?:(?!I\.)\p{Lu}\.|(?:\p{L}{1,2}\.){2,})$/u;
/** Abbreviations that do not end a sentence when a number follows, as in "Fig. 3". */
const BEFORE_NUMBER = /^(?:no|fig|vol|pp?|ch|art|sec|jan|feb|mar|apr|aug|sept?|oct|nov|dec)\.$/i;
const ONLY_CLOSING = /^[\p{Pe}\p{Pf}.,;:!?…%、。，！？]+$/u;
const ONLY_OPENING = /^[\p{Ps}\p{Pi}¿¡\p{Sc}-]+$/u;

/** Articles, prepositions and the like, which belong with the word after them. */
const BINDS_TO_NEXT = new Set(
  `a an the of to in on at by for from with into and or but my your our their its his i we very than as
  el la los las un una del de en y con por para le les une des du et au aux dans pour
  der die das den dem ein eine einen einem und im zu zum zur mit von für il lo gli di um uma os em het een van
  в на с к и у о по из 在 把 被 从 和 很 この その あの どの お ご ของ ใน ที่ จาก กับ การ ความ`.split(/\s+/),
);
/** Words that begin a clause. */
const STARTS_CLAUSE = new Set(
  `and but or so because that which who when where while if unless until although
  pero porque que mais qui und aber weil dass но что 但是 因为 所以 แต่ และ เพราะ`.split(/\s+/),
);
/** Chinese, Japanese and Thai particles, which belong with the word before them. */
const BINDS_TO_PREVIOUS = /^(?:[的了着过吗呢吧们地得]|によって|により|について|として|という|ครับ|ค่ะ|คะ|นะ)\p{P}*$/u;

export function endsSentence(word: UntimedWord, next: UntimedWord | undefined): boolean {
  if (!SENTENCE_END.test(word.text.slice(-6))) return false;
  if (!next) return true;
  if (ONLY_CLOSING.test(next.text) || TITLE.test(word.text) || INITIALS.test(word.text)) return false;
  if (BEFORE_NUMBER.test(word.text) && /^\d/.test(next.text)) return false;
  // A lower-case letter after "etc.", "3." or an ellipsis means that the sentence continues.
  const ambiguous = /(?:\.\.|…|\d\.|["”»)]|^(?:etc|inc|ltd|co|usw|min|ft|oz|lbs?)\.)$/i.test(word.text);
  return !(ambiguous && /^\p{Ll}/u.test(next.text));
}

/** How badly a break between two words reads: 0 after a sentence, 1 at a plain space, and more inside a phrase. */
export function breakCost(word: UntimedWord, next: UntimedWord): number {
  if (ONLY_CLOSING.test(next.text) || ONLY_OPENING.test(word.text)) return 8;
  if (endsSentence(word, next)) return 0;
  if (CLAUSE_END.test(word.text.slice(-6))) return 0.1;
  if (TITLE.test(word.text) || INITIALS.test(word.text) || BINDS_TO_PREVIOUS.test(next.text)) return 4.5;
  if (BINDS_TO_NEXT.has(word.text.toLowerCase())) return 4;
  if (STARTS_CLAUSE.has(word.text.toLowerCase())) return 2;
  if (STARTS_CLAUSE.has(next.text.toLowerCase())) return 0.6;
  if (/\d$/.test(word.text)) return 1.8;
  if (next.joined) return 1.3;
  return BINDS_TO_NEXT.has(next.text.toLowerCase()) ? 0.85 : 1;
}
