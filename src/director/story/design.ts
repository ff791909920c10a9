import { random } from "../../runtime/random.ts";
import { type Candidate, fits, type Scene, scene } from "../planner/draft.ts";
import { capitalized, clipped, unstopped, widthOf } from "../planner/shorten.ts";
import {
  countOf,
  countScenes,
  outroScenes,
  phraseOf,
  phraseScenes,
  questionScenes,
  quoteScenes,
  staccatoScenes,
  turnScenes,
} from "./beat-scenes.ts";
import { listScenes } from "./enumerations.ts";
import { figureScenes, yearScenes } from "./figure-scenes.ts";
import { keyWordOf, type Wanted } from "./key-phrase.ts";
import { allSentences, spokenWords } from "./sentences.ts";
import type { Story, StoryBeat } from "./story-file.ts";

const LONGEST_HOOK = 7;
/** A typewriter's apostrophe looks wrong in display type. */
const APOSTROPHE = /(?<=\p{L})'(?=\p{L})/gu;

/** The captions hold every word, so the screen shows about half, which is read well before the voice is done. */
function wantedFor({ narration }: StoryBeat, locale: string): Wanted {
  const count = spokenWords(narration);
  return {
    locale,
    most:
      count <= 3 && widthOf(narration) <= 22
        ? count
        : Math.max(1, Math.min(6, count - 1, Math.max(3, Math.ceil(count / 2)))),
  };
}

/** The title, if it can be read while the first beat is spoken, or else a first sentence that is as short as one. */
function hookScenes(title: string | undefined, beat: StoryBeat, { locale }: Wanted): Candidate[] {
  if (beat.onScreen || beat.items) return [];
  const spoken = spokenWords(beat.narration);
  const isHeadline = spoken <= LONGEST_HOOK && allSentences(beat.narration).length === 1 && !/\d/.test(beat.narration);
  const text = title && spokenWords(title) <= spoken + 1 ? title : isHeadline && unstopped(beat.narration);
  const marked = (words: string): string | undefined =>
    words.includes(beat.emphasis ?? "") ? beat.emphasis : undefined;
  return text ? [scene("title-card", { title: text, emphasis: marked(text) ?? keyWordOf(text, locale) })] : [];
}

/** A scene of the bank for each beat, by what its words are doing. No composition comes twice running if another fits. */
export function designScenes({ title, beats, locale = "en" }: Story): Scene[] {
  const counts = beats.flatMap((beat) => countOf(beat)?.number ?? []);
  const chosen: Scene[] = [];
  for (const [index, beat] of beats.entries()) {
    const wanted = wantedFor(beat, locale);
    const shown = phraseOf(beat, wanted) ?? { text: capitalized(clipped(unstopped(beat.narration), 40)) };
    const special = [
      ...(index === 0 ? hookScenes(title, beat, wanted) : []),
      ...(index === beats.length - 1 && index > 0 ? outroScenes(beat, wanted) : []),
      ...(counts.length > 1 ? countScenes(beat, wanted, Math.max(...counts)) : []),
      ...(beat.items ? listScenes(beat, wanted) : []),
      ...(beat.onScreen ? [] : byMeaning(beat, wanted)),
    ].filter(fits);
    const lastUse = ({ type }: Scene): number => chosen.findLastIndex((other) => other.type === type);
    const plain = phraseScenes(shown, beat)
      .filter(fits)
      .map((option) => ({
        option,
        rank: index === 0 && option.type === "title-card" ? -2 : lastUse(option) + random(beat.narration + option.type),
      }))
      .sort((one, other) => one.rank - other.rank)
      .map(({ option }) => option);
    const repeats = ({ type }: Scene, times: number): boolean =>
      chosen.length >= times && chosen.slice(-times).every((other) => other.type === type);
    // A small count is not worth a second counter so soon.
    const isStale = ({ type, props }: Scene): boolean =>
      type === "count-up" &&
      Number(props.value) < 10 &&
      !props.unit &&
      chosen.slice(-3).some((other) => other.type === type);
    const fresh = special.filter((option) => !isStale(option));
    chosen.push(
      fresh.find((option) => option.type === "chapter-card" || !repeats(option, 1)) ??
        fresh.find((option) => !repeats(option, 2) && option.type !== "kinetic-phrases") ??
        plain[0] ??
        scene("title-card", { title: clipped(shown.text, 60) }),
    );
  }
  return chosen.map(({ type, props }) => ({ type, props: JSON.parse(JSON.stringify(props).replace(APOSTROPHE, "’")) }));
}

function byMeaning(beat: StoryBeat, wanted: Wanted): Candidate[] {
  const kinds = [quoteScenes, questionScenes, staccatoScenes, figureScenes, listScenes, yearScenes, turnScenes];
  return kinds.flatMap((scenesOf) => scenesOf(beat, wanted));
}
