import { random } from "../../page/api/random.ts";
import { isValidScene, type SceneCandidate, type SceneSpec, scene } from "../plan/proposal.ts";
import { findKeyWord, type PhraseOptions } from "../text/key-phrase.ts";
import { countSpokenWords, splitSentences } from "../text/sentences.ts";
import { capitalize, stripEndPunctuation, textWidth, truncate } from "../text/shorten.ts";
import { enumerationScenes } from "./enumerations.ts";
import { figureScenes, yearScenes } from "./figure-scenes.ts";
import {
  chooseScreenPhrase,
  listNumberScenes,
  outroScenes,
  parseListNumber,
  phraseScenes,
  questionScenes,
  shortSentenceScenes,
  spokenQuoteScenes,
  twoPhraseScenes,
} from "./line-scenes.ts";
import type { Story, StoryLine } from "./story-file.ts";

const MAX_HOOK_WORDS = 7;
/** A straight apostrophe looks wrong in large type, so it is replaced with a curly one. */
const APOSTROPHE = /(?<=\p{L})'(?=\p{L})/gu;

/**
 * The captions show every word, so the scene shows about half of them, which can be read well before the voice ends.
 */
function phraseOptionsFor({ narration }: StoryLine, locale: string): PhraseOptions {
  const count = countSpokenWords(narration);
  return {
    locale,
    maxWords:
      count <= 3 && textWidth(narration) <= 22
        ? count
        : Math.max(1, Math.min(6, count - 1, Math.max(3, Math.ceil(count / 2)))),
  };
}

/**
 * The opening title card: the story's title if it can be read while the first line is spoken, or else a first line that
 * is as short as a title.
 */
function hookScenes(title: string | undefined, line: StoryLine, { locale }: PhraseOptions): SceneCandidate[] {
  if (line.onScreen || line.items) return [];
  const spokenWords = countSpokenWords(line.narration);
  const isHeadline =
    spokenWords <= MAX_HOOK_WORDS && splitSentences(line.narration).length === 1 && !/\d/.test(line.narration);
  const text =
    title && countSpokenWords(title) <= spokenWords + 1 ? title : isHeadline && stripEndPunctuation(line.narration);
  const emphasisWithin = (words: string): string | undefined =>
    words.includes(line.emphasis ?? "") ? line.emphasis : undefined;
  return text
    ? [scene("title-card", { title: text, emphasis: emphasisWithin(text) ?? findKeyWord(text, locale) })]
    : [];
}

/**
 * Chooses a bank scene for each line from what it says: a quotation, a question, a figure, a list and so on. A type is
 * not used twice in a row if another fits.
 */
export function designScenes({ title, beats, locale = "en" }: Story): SceneSpec[] {
  const counts = beats.flatMap((line) => parseListNumber(line)?.number ?? []);
  const chosen: SceneSpec[] = [];
  for (const [index, line] of beats.entries()) {
    const phraseOptions = phraseOptionsFor(line, locale);
    const shown = chooseScreenPhrase(line, phraseOptions) ?? {
      text: capitalize(truncate(stripEndPunctuation(line.narration), 40)),
    };
    const specific = [
      ...(index === 0 ? hookScenes(title, line, phraseOptions) : []),
      ...(index === beats.length - 1 && index > 0 ? outroScenes(line, phraseOptions) : []),
      ...(counts.length > 1 ? listNumberScenes(line, phraseOptions, Math.max(...counts)) : []),
      ...(line.items ? enumerationScenes(line, phraseOptions) : []),
      ...(line.onScreen ? [] : scenesByMeaning(line, phraseOptions)),
    ].filter(isValidScene);
    const lastUse = ({ type }: SceneSpec): number => chosen.findLastIndex((other) => other.type === type);
    const generic = phraseScenes(shown, line)
      .filter(isValidScene)
      .map((option) => ({
        option,
        rank: index === 0 && option.type === "title-card" ? -2 : lastUse(option) + random(line.narration + option.type),
      }))
      .sort((one, other) => one.rank - other.rank)
      .map(({ option }) => option);
    const repeats = ({ type }: SceneSpec, times: number): boolean =>
      chosen.length >= times && chosen.slice(-times).every((other) => other.type === type);
    // A number below ten is not worth a second counter within three scenes.
    const isStale = ({ type, props }: SceneSpec): boolean =>
      type === "count-up" &&
      Number(props.value) < 10 &&
      !props.unit &&
      chosen.slice(-3).some((other) => other.type === type);
    const fresh = specific.filter((option) => !isStale(option));
    chosen.push(
      fresh.find((option) => option.type === "chapter-card" || !repeats(option, 1)) ??
        fresh.find((option) => !repeats(option, 2) && option.type !== "kinetic-phrases") ??
        generic[0] ??
        scene("title-card", { title: truncate(shown.text, 60) }),
    );
  }
  return chosen.map(({ type, props }) => ({ type, props: JSON.parse(JSON.stringify(props).replace(APOSTROPHE, "’")) }));
}

function scenesByMeaning(line: StoryLine, phraseOptions: PhraseOptions): SceneCandidate[] {
  const kinds = [
    spokenQuoteScenes,
    questionScenes,
    shortSentenceScenes,
    figureScenes,
    enumerationScenes,
    yearScenes,
    twoPhraseScenes,
  ];
  return kinds.flatMap((scenesOf) => scenesOf(line, phraseOptions));
}
