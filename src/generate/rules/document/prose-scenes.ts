import { type SceneCandidate, scene } from "../../plan/proposal.ts";
import { maskCodeSpans, unmaskCode } from "../../text/code-spans.ts";
import type { RichText } from "../../text/inline-markdown.ts";
import {
  excerpt,
  fitLabel,
  leadingSentences,
  shorten,
  stripEndPunctuation,
  textWidth,
  wordCount,
} from "../../text/shorten.ts";

const FIGURE =
  /(?<![^\s(])([$€£¥])?([1-9]\d{0,2}(?:,\d{3})+|(?:0|[1-9]\d{0,11})(?:\.\d{1,2})?)(%|[x×+]|[kKM]\+?| ?(?:ms|[kKMGT]B|fps|km|kg)| (?:million|billion|percent|times))?(?=[.,;!)]?(?:\s|$))/g;
const RANGE = /(?<!\S)\d{1,3}[x×%]?[-–]\d{1,3}[x×%](?!\w)/;
const NAMES_A_THING = /(?:\b(?:version|node|port|line|step|page|error|status|code|or|and)|\d|\d to) $/i;
/**
 * Matches a sentence that depends on the page around it, such as "See the table below", and so makes no sense in a
 * video.
 */
const NEEDS_CONTEXT =
  /https?:|www\.|\b(below|above|following|click|see|documentation|available on|hosted on|this (section|document|readme|file|page|example|repo\w*)|for (more )?(details|information|example)|e\.g\.)|^(see|read|check|refer|please|note|or|and|but|then|also|however|otherwise|here|these|those|that|this (is|will|means|can|allows)|if|for)\b|\b(here|then)\b|^\(|[:：]$|[{}<>|=]|\w\(/i;
const WEAK_WORD =
  /^(about|after|again|before|being|every|from|have|into|other|should|that|their|there|these|they|this|using|what|when|where|which|with|without|would|your|between|through|because)$/i;

export interface ProseFigure {
  text: string;
  before: string;
  after: string;
  props: { value: number; prefix?: string; unit?: string; decimals: number; compact: false };
}

/** The first amount in a sentence that is worth showing. A year, a version and one end of a range are not. */
export function findFigure(sentence: string): ProseFigure | undefined {
  for (const match of sentence.matchAll(FIGURE)) {
    const [text, prefix, digits = "", unit] = match;
    const before = sentence.slice(0, match.index);
    const after = sentence.slice(match.index + text.length);
    const value = Number(digits.replaceAll(",", ""));
    const isPartOfName =
      NAMES_A_THING.test(before) || /\S \p{Lu}\S* $/u.test(before) || /^ (\d|to \d|or\b|and\b)/.test(after);
    const isCount = value >= 10 && !/^(19|20)\d\d$/.test(digits) && /^ (\p{Ll}+ )?(\p{Ll}{2,}s|people)\b/u.test(after);
    const hasUnit = prefix || (unit && unit !== "+");
    if (hasUnit || (!isPartOfName && (isCount || digits.includes(","))))
      return {
        text,
        before,
        after,
        props: { value, prefix, unit, decimals: digits.split(".")[1]?.length ?? 0, compact: false },
      };
  }
  return undefined;
}

/** The words to emphasise: those that the author made bold, or else a figure. */
export function findEmphasis(text: string, bold: string[] = []): string | undefined {
  const hasEmphasis = bold
    .filter((words) => !text.includes(`${stripEndPunctuation(words)}:`))
    .map(stripEndPunctuation)
    .find((words) => words && words.length <= 32 && text.includes(words));
  return hasEmphasis && hasEmphasis.length < stripEndPunctuation(text).length
    ? hasEmphasis
    : (findFigure(text)?.text ?? RANGE.exec(text)?.[0]);
}

/**
 * The word for a statement scene to enlarge. The scene's default is the last word, which may be "it". Long words near
 * the end win.
 */
function chooseKeyWord(text: string): string | undefined {
  const words = (text.match(/(?<= )\p{Lu}\p{L}+ \p{Lu}\p{L}+|\p{L}[\p{L}\p{N}’'.-]*\p{L}/gu) ?? []).filter(
    (word) => !WEAK_WORD.test(word) && word.length <= 16,
  );
  const scored = words.map((word, index) => ({ word, score: Math.min(word.length, 8) + (4 * index) / words.length }));
  return scored.sort((one, other) => other.score - one.score)[0]?.word;
}

export interface KeySentence {
  text: string;
  bold: string[];
  /** Whether it has a figure or bold words. */
  hasEmphasis: boolean;
}

/** The sentences of a paragraph that could stand alone on a screen. */
export function findKeySentences({ text, bold, spans }: RichText, maxLength = 120): KeySentence[] {
  if (spans.join("").length > text.length * 0.25) return [];
  return leadingSentences(maskCodeSpans(text, spans)).flatMap((sentence) => {
    if (NEEDS_CONTEXT.test(unmaskCode(sentence))) return [];
    const shorter = unmaskCode(shorten(sentence, 80) ?? "");
    const longer = unmaskCode(shorten(sentence, maxLength) ?? "");
    const short = shorter && longer && findEmphasis(shorter, bold) === findEmphasis(longer, bold) ? shorter : longer;
    if (!short || wordCount(short) < 3) return [];
    return [{ text: short, bold, hasEmphasis: findEmphasis(short, bold) !== undefined }];
  });
}

export function sentenceScenes({ text, bold }: KeySentence, heading = ""): SceneCandidate[] {
  const figure = findFigure(text);
  const emphasis = findEmphasis(text, bold);
  const kicker = fitLabel(heading, 32);
  // The words before and after the number stay in their order, so the screen reads as the sentence did.
  const label = stripEndPunctuation(figure?.after ?? "").trim();
  const isCount = figure && /^ \p{L}/u.test(figure.after) && textWidth(label) <= 70 && !figure.before.includes("(");
  const headline = scene("title-card", { kicker, title: text, emphasis, reveal: "word" });
  const statement = scene("statement", { text, emphasis: emphasis ?? chooseKeyWord(text) });
  return [
    isCount && scene("count-up", { ...figure.props, kicker: figure.before.trim() || kicker, label }),
    ...(emphasis || !kicker ? [statement, headline] : [headline, statement]),
    scene("bullet-list", { title: fitLabel(heading, 60), items: [text] }),
  ];
}

export function quoteScenes({ text, bold }: RichText, credit = ""): SceneCandidate[] {
  const words = excerpt(text, 190);
  if (!words) return [];
  const [author = "", ...role] = credit.split(/, /);
  const props = { text: words, author: fitLabel(author, 60), emphasis: findEmphasis(words, bold) };
  return [scene("quote", { ...props, role: fitLabel(role.join(", "), 60) }), scene("quote", props)];
}
