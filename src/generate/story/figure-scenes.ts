import { type SceneCandidate, scene } from "../plan/proposal.ts";
import {
  findKeyPhrase,
  findOpeningPhrase,
  type PhraseOptions,
  splitClauses,
  trimPunctuation,
} from "../text/key-phrase.ts";
import { wordClassOf } from "../text/languages.ts";
import { countSpokenWords } from "../text/sentences.ts";
import { capitalize } from "../text/shorten.ts";
import { findSpokenFigures, findYears, type SpokenFigure } from "./spoken-figures.ts";
import type { StoryLine } from "./story-file.ts";

const MAX_LEAD_IN_WORDS = 4;
const ROUGHLY = /^(about|around|roughly|etwa|rund|unos|unas|environ|около|約|约)$/i;

type LabelledFigure = SpokenFigure & { label?: string; kicker?: string };

/**
 * Finds the label and the kicker for a figure. It returns nothing if the figure is negated, or if no words explain it.
 */
function labelFigure(
  figure: SpokenFigure,
  heading: string | undefined,
  phraseOptions: PhraseOptions,
): LabelledFigure[] {
  const { locale } = phraseOptions;
  const clause = /[,.;:]\s*$/.test(figure.before) ? [] : (splitClauses(figure.before).at(-1) ?? "").trim().split(" ");
  if (clause.some((word) => wordClassOf(word, locale) === "negations")) return [];
  const leadIn = clause
    .slice(clause.findLastIndex((word) => /and|joiners/.test(wordClassOf(word, locale))) + 1)
    .join(" ");
  const after = findOpeningPhrase(figure.after, phraseOptions);
  // If few words follow the figure, the words before it say what it is. The screen then reads in the sentence's order.
  const showsLeadIn =
    countSpokenWords(leadIn) <= MAX_LEAD_IN_WORDS &&
    countSpokenWords(after ?? "") <= (countSpokenWords(leadIn) > 2 ? 1 : 0);
  // "Revenue grew by" can become the label beneath its figure, less its "by". "Revenue fell to" cannot.
  const leadInLabel = trimPunctuation(leadIn).replace(/ by$/, "");
  if (
    showsLeadIn &&
    !after &&
    !figure.hedge &&
    leadInLabel &&
    wordClassOf(leadInLabel.split(" ").at(-1) ?? "", locale) === "content"
  )
    return [{ ...figure, label: capitalize(leadInLabel), kicker: heading }];
  const isRough = !showsLeadIn && !figure.props.prefix && ROUGHLY.test(figure.hedge ?? "");
  const kicker = (showsLeadIn && trimPunctuation(leadIn)) || (isRough ? heading : (figure.hedge ?? heading));
  const props = isRough ? { ...figure.props, prefix: "~" } : figure.props;
  const label =
    after ?? (showsLeadIn ? undefined : findKeyPhrase(leadIn, { locale, maxWords: MAX_LEAD_IN_WORDS })?.text);
  return label || kicker ? [{ ...figure, props, label, kicker: kicker && capitalize(kicker) }] : [];
}

export function figureScenes({ narration, heading }: StoryLine, phraseOptions: PhraseOptions): SceneCandidate[] {
  const figures = findSpokenFigures(narration, phraseOptions.locale).flatMap((figure) =>
    labelFigure(figure, heading, phraseOptions),
  );
  const weight = ({ props }: LabelledFigure): number =>
    props.unit || /\p{Sc}/u.test(String(props.prefix)) ? 20 : Math.log10(props.value);
  const [first] = figures.toSorted((one, other) => weight(other) - weight(one));
  if (!first) return [];
  const { props, label, kicker } = first;
  const stats = figures.filter((one) => one.label && !one.hedge).map((one) => ({ ...one.props, label: one.label }));
  const isShare = props.unit === "%" && props.value <= 100 && label !== undefined && first.hedge === undefined;
  return [
    stats.length >= 2 && countSpokenWords(narration) > 3 * stats.length && scene("stat-row", { stats }),
    scene("count-up", { ...props, label, kicker }),
    isShare && scene("progress-ring", { value: props.value, kicker, label }),
  ];
}

export function yearScenes({ narration }: StoryLine, phraseOptions: PhraseOptions): SceneCandidate[] {
  const [first] = findYears(narration);
  if (!first) return [];
  const before = narration.slice(0, first.at);
  const lead = /\b(by|since|until|before|after|seit|bis|desde|depuis) $/i.exec(before)?.[1];
  const after = narration.slice(first.at + first.year.length).replace(/^[年년]/, "");
  const what = findKeyPhrase(`${before.replace(/\S+ $/, "")}, ${after}`, phraseOptions)?.text;
  return [
    scene("statement", {
      text: [lead && capitalize(lead), first.year, what].filter(Boolean).join(" "),
      emphasis: first.year,
    }),
    scene("title-card", { kicker: lead && capitalize(lead), title: first.year, emphasis: first.year, subtitle: what }),
  ];
}
