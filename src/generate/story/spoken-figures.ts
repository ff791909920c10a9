import type { JsonObject } from "../../core/json.ts";
import { parseAmount } from "../../media/tables/amounts.ts";
import { wordClassOf } from "../text/languages.ts";

export interface SpokenFigure {
  props: JsonObject & { value: number; unit?: string };
  /** A word such as "nearly", without which the figure claims too much. */
  hedge?: string;
  before: string;
  after: string;
}

const SMALL =
  "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(
    " ",
  );
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const NUMBER_WORD = `(?:${[...TENS, ...SMALL.toReversed(), "hundred", "thousand"].join("|")})\\b`;
const FIGURE = new RegExp(
  String.raw`(?<![\p{sc=Latin}\d#/:.,–-])([$€£¥])?(\d{1,3}(?:[ \u00a0\u202f]\d{3})+(?!\d)|\d+(?:[.,]\d+)*|(?:a (?=hundred|thousand|[mb]illion))(?:hundred|thousand)?|${NUMBER_WORD})((?:(?:[ -]|(?<=hundred) and )${NUMBER_WORD})*)( ?(?:%|％|€|°[CF]?|[万億亿])|[x×kKM]\b| ?(?:per ?cent|Prozent|por ciento|pour cent|[mb]illion(?:en|s)?|trillion|millones|Milliarden|milliards?|km|kg|mph)\b)?(?![\p{sc=Latin}\d]|[:/–-]\S)`,
  "giu",
);
const HEDGE =
  /(?:(?<!\p{L})|(?=[約约]))(about|around|roughly|nearly|almost|over|under|only|just|up to|at least|at most|(?:more|less|fewer) than|etwa|rund|fast|über|bis zu|mehr als|nur|casi|más de|hasta|unos|unas|solo|environ|près de|plus de|jusqu'à|около|более|почти|約|约) ?$/iu;
const NAMES_A_THING =
  /(?:\b(?:number|no\.|step|tip|rule|part|chapter|day|page|version|room|at|between|from)|(?:\d|\b(?:one|two|three|four|five)) (?:to|or|and|in|out of)|(?<=\p{Ll} )\p{Lu}\p{L}+) $/u;
const RISE =
  /(?<=(?:rose|fell|grew|dropped|went|jumped|climbed|increased|decreased) )from [$€£¥]?(\d[\d,.]*)(?:%| percent)? to $/;
const YEAR = /(?<![\d$€£¥.,])(?:1\d|20)\d\d(?![\d%]|[.,]\d|s\b)/g;
const BEFORE_A_YEAR =
  /(?<!\p{L})(in|by|since|until|from|of|year|im jahre?|seit|en|desde|depuis|nel|em|в|\p{Lu}\p{L}+( \d+,)?) $/iu;

function parseNumberWords(text: string): number {
  let total = 0;
  let group = 0;
  for (const word of text.toLowerCase().split(/[ -]/)) {
    if (word === "hundred") group = (group || 1) * 100;
    else if (word === "thousand") {
      total += (group || 1) * 1000;
      group = 0;
    } else group += SMALL.indexOf(word) + 1 + (TENS.includes(word) ? (TENS.indexOf(word) + 2) * 10 : 0);
  }
  return total + group || 1;
}

/** The years in a text, with the offset of each. */
export function findYears(text: string): { year: string; at: number }[] {
  return Array.from(text.matchAll(YEAR), (match) => ({ year: match[0], at: match.index })).filter(
    ({ at }) => BEFORE_A_YEAR.test(text.slice(0, at)) || /^\d{4}(年|년|,|\.|$)/.test(text.slice(at)),
  );
}

/** The amounts in a line, in digits or in English words. Years, dates, ranges and the numbers in names are left out. */
export function findSpokenFigures(text: string, locale: string): SpokenFigure[] {
  const years = findYears(text).map(({ at }) => at);
  const decimalMark = new Intl.NumberFormat(locale).format(1.5).includes(",") ? "," : ".";
  return Array.from(text.matchAll(FIGURE)).flatMap((match) => {
    const [matched, prefix, digits = "", more = "", suffix = ""] = match;
    // For "rose from 2% to 5%", the counter starts at 2.
    const before = text.slice(0, match.index).replace(RISE, "to ");
    const after = text.slice(match.index + matched.length);
    const [, start = ""] = RISE.exec(text.slice(0, match.index)) ?? [];
    const spelled = !/\d/.test(digits);
    if (spelled && (!locale.startsWith("en") || /^(\w+teen|twenty) \w+(ty|teen)/i.test(digits + more))) return [];
    const digitValue = parseAmount(digits.replace(/\s/g, " "), decimalMark)?.value;
    const value = spelled
      ? parseNumberWords(digits + more)
      : digitValue && digitValue * (more ? parseNumberWords(more) : 1);
    const unit = /cent|zent|ciento|[%％]/i.test(suffix) ? "%" : suffix.replace(/^ ?(?=\p{sc=Latin}{2})/u, " ");
    const next = /^ ?(\p{L}[\p{L}'’-]*)/u.exec(after)?.[1] ?? "";
    const countsThings =
      next &&
      wordClassOf(next, locale) === "content" &&
      !/^(o['’]clock|thirds|quarters|fifths|tenths|[ap]m?|uhr|[月日時](?![間]).*)$/i.test(next) &&
      (!locale.startsWith("en") || /^\p{Ll}/u.test(next));
    const isRange = /^ (to|or|and|in|out of|bis|a|à) (\d|two|three|four|five|ten)/.test(after);
    const isPartOfName = NAMES_A_THING.test(before.replace(/^\p{Lu}/u, (letter) => letter.toLowerCase()));
    const hasUnit = Boolean(prefix || unit);
    if (!value || isRange || years.includes(match.index) || /\d%? (to|or|and) $/.test(before)) return [];
    if (!hasUnit && (!countsThings || value < 2 || (isPartOfName && locale.startsWith("en")))) return [];
    const decimals = String(value).split(".")[1]?.length ?? 0;
    const from = !/[a-z]/i.test(unit) ? parseAmount(start, decimalMark)?.value : undefined;
    const props = { value, from, prefix, unit: unit || undefined, decimals: decimals || undefined };
    return [{ props, hedge: HEDGE.exec(before)?.[1], before, after }];
  });
}
